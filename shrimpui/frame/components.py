"""Mounts the scripts in `static/` as Streamlit components."""

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer


def _component(name: str) -> ComponentRenderer:
    # Inline code travels with every run, so it is only this pointer to the file that `server` serves.
    # WebKit fails when two components import a module with a top-level `await` at once (its bug 242740).
    loader = f"""
        const script = import(new URL("shrimp-assets/{name}.js", document.baseURI));
        export default async (component) => (await script).default(component);
    """
    return st.components.v2.component(f"shrimp_{name}", js=loader, isolate_styles=False)


echo = _component("echo")
review = _component("review")
slot = _component("slot")
toolbar = _component("toolbar")
