"""The script that Streamlit runs for every page.

It lives here because beside a `pages/` folder Streamlit would skip it for a deep link on a cold server.
"""

import logging

import streamlit as st

from shrimpui.frame import components, navigation, renderer, sidebar, state
from shrimpui.frame.uploads import panel
from shrimpui.paths import stylesheet

page = navigation.current_page()
st.set_page_config(
    page_title=f"{page.title} · Shrimp Yield Explorer", page_icon="🦐", layout="wide", initial_sidebar_state=330
)
visit = state.visit()
sheets = ("content", "app", "presentation") if visit.presenting else ("content", "app")
st.html(f"<style>{stylesheet(*sheets)}</style>")

visit.address, visit.open_folds = page.address, renderer.open_folds()
panel.collect()
screen, echo = visit.compose()
drawer = renderer.Renderer(screen, echo["revision"])
body = st.container(key=f"page_{page.address}")
try:
    slot = sidebar.draw(drawer)
    with body:
        drawer.page(page, slot)
    panel.watch()
except Exception:
    # A fault of ours. The run must still end in its echo, or the sliders would wait for it.
    logging.getLogger("shrimpui").exception("The page %r failed", page.address)
    body.error("This page met a fault in the program, and the server's log has the details. Your work is safe.")

components.echo(
    key="echo",
    data=echo | {"visit": visit.id, "token": visit.token},
    on_restore_change=lambda: state.restore(str(st.session_state.get("echo", {}).get("restore") or "")),
    on_catch_up_change=lambda: None,
)
