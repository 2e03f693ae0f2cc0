"""The visit that this run belongs to, and widgets that show its values."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from shrimpcore.scenarios.workspace import Workspace
from shrimpui.frame.visit import Visit

T = TypeVar("T")
# By widget, the value that `bound` last replaced; and those of them whose successors have not been sent yet.
_REPLACED, _UNSENT = "replaced_values", "unsent_values"


def visit() -> Visit:
    """The link is read once, when the visit begins. From then on the address bar follows the workspace."""
    current: Visit | None = st.session_state.get("visit")
    if current is None:
        run = get_script_run_ctx()
        current = Visit(session=run.session_id if run else "")
        current.open_link(st.query_params.to_dict())
        st.session_state["visit"] = current
    return current


def workspace() -> Workspace:
    return visit().workspace


def edit(key: str, value: Any) -> None:
    visit().change(lambda workspace: workspace.edit(**{key: value}))


def bound(key: str, value: T, apply: Callable[[T], None]) -> dict[str, Any]:
    """The arguments that make one of Streamlit's widgets show `value` and pass its changes to `apply`."""
    if key not in st.session_state or st.session_state[key] != value:
        if key in st.session_state:
            for record in (_UNSENT, _REPLACED):
                st.session_state.setdefault(record, {})[key] = st.session_state[key]
        st.session_state[key] = value

    def changed() -> None:
        # Until the browser has taken up a new value, it sends the old one back as if it were a change. That happens
        # if the run that set it was cut short, or if a script asks for the next run at once. A widget that has just
        # left the page does the same.
        by_script = st.session_state.get("echo", {}).get("catch_up")
        old = st.session_state.get(_REPLACED if by_script else _UNSENT, {}).get(key, value)
        if st.session_state[key] not in (old, value):
            st.session_state.get(_REPLACED, {}).pop(key, None)
            apply(st.session_state[key])

    return {"key": key, "on_change": changed}


def end_run() -> None:
    """Every value that `bound` has set is now on its way to the browser."""
    st.session_state.pop(_UNSENT, None)
