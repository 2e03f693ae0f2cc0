from collections.abc import Callable
from functools import partial

import streamlit as st

from shrimpcore.common.errors import InputError
from shrimpcore.scenarios import saved
from shrimpcore.scenarios.workspace import LONGEST_NAME, Workspace
from shrimpui import own_data, page, state
from shrimpui.sections import comparison


def try_to(change: Callable[[], Workspace], done: str = "") -> bool:
    """Replace the workspace. If the change is refused, keep it and say why."""
    try:
        state.visit().workspace = change()
    except InputError as error:
        st.session_state["outcome"] = [f"{error} Your work is unchanged."], "error"
        return False
    st.session_state["outcome"] = [done] if done else [], "info"
    return True


def pin() -> None:
    if try_to(partial(state.workspace().pin, st.session_state["pin_name"], state.scenario())):
        st.session_state["pin_name"] = ""


def unpin(name: str) -> None:
    state.visit().workspace = state.workspace().unpin(name)


def open_file() -> None:
    file = st.session_state["scenario_file"]
    if file and try_to(partial(saved.load, file.getvalue()), f"Opened “{file.name}”."):
        own_data.clear_desks()


page.begin("Compare scenarios")
workspace = state.workspace()
section = comparison.section(workspace)
page.answer(section.answer)
page.assume(*section.assumptions)

with page.panel():
    with st.form("pin", border=False, width=420), page.row():
        st.text_input("Name the current scenario", key="pin_name", max_chars=LONGEST_NAME)
        st.form_submit_button("Pin", on_click=pin, type="primary", icon=":material/push_pin:")
    if workspace.pinned:
        name = st.selectbox("Pinned scenario", list(workspace.pinned), width=260)
        st.button("Load into the sliders", on_click=state.use, args=(workspace.pinned[name],))
        st.button("Remove", on_click=unpin, args=(name,))
page.notices(*st.session_state.pop("outcome", ([], "info")))
page.charts(*section.charts)
with st.container():
    for table in section.tables:
        page.table(table)

if not page.presenting():
    with st.container(border=True):
        save, load = st.columns(2, gap="medium")
        with save:
            page.note(
                "A scenario file holds the sliders, the pinned scenarios and your own data. Without one, pins and "
                "data last only until you close or reload this tab."
            )
            page.download(
                "Save scenario file", partial(saved.dump, workspace), "shrimp-scenarios.json", "application/json"
            )
        load.file_uploader(
            "Open a scenario file (it replaces the current work)", key="scenario_file", on_change=open_file
        )
