"""The script that Streamlit runs for every page.

It lives here because beside a `pages/` folder Streamlit would skip it for a deep link on a cold server.
"""

import logging

import streamlit as st

from shrimpui import components, navigation, page, sidebar, state
from shrimpui.paths import stylesheet

current = navigation.current_page()
st.set_page_config(
    page_title=f"{current.title} · Shrimp Yield Explorer", page_icon="🦐", layout="wide", initial_sidebar_state=330
)
visit = state.visit()
sheets = ("content", "app", "presentation") if visit.presenting else ("content", "app")
st.html(f"<style>{stylesheet(*sheets)}</style>")

slot = sidebar.draw()
body = st.container(key=f"page_{current.url_path}")
try:
    with body:
        page.run(current.run, slot)
except Exception:
    # A fault of ours. The run must still end in its echo, or the sliders would wait for it.
    logging.getLogger("shrimpui").exception("The page %r failed", current.title)
    body.error("This page met a fault in the program, and the server's log has the details. Your work is safe.")

visit.runs += 1
components.echo(
    key="echo",
    data={"visit": visit.id, "run": visit.runs, "edit": visit.last_edit, "query": visit.query()},
    on_restore_change=lambda: state.restore(str(st.session_state.get("echo", {}).get("restore") or "")),
)
