"""The bar of pages."""

import streamlit as st

from shrimpui.frame import state
from shrimpui.paths import APP_FOLDER
from shrimpui.views import catalogue
from shrimpui.views.parts import Page


def _entry(address: str) -> st.Page:
    title = catalogue.page(address).title
    return st.Page(APP_FOLDER / "pages" / f"{address}.py", title=title, url_path=address, default=address == "home")


def current_page() -> Page:
    menus = {name: list(map(_entry, addresses)) for name, addresses in catalogue.MENUS.items()}
    current = st.navigation(menus, position="top")
    if address := st.session_state.pop("going_to", None):
        st.switch_page(_entry(address))
    return catalogue.page(current.url_path or "home")


def go_to(key: str) -> None:
    """Open a view, on whichever page it is, in the run that follows this callback."""
    page, _ = catalogue.views()[key]
    state.visit().change(lambda workspace: page.choose(workspace, key))
    if page.address != state.visit().address:
        st.session_state["going_to"] = page.address


def app_address() -> str:
    """The address of the home page as this visitor's browser knows it, sub-path included."""
    address = (st.context.url or "").rstrip("/")
    parent, _, last = address.rpartition("/")
    return f"{parent if last in catalogue.ADDRESSES else address}/"
