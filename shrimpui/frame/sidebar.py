"""The sidebar: the Study menu, the scenario's controls and the scenario file."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from shrimpcore.scenarios import saved
from shrimpcore.scenarios.parameters import CHOICES
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display import markup
from shrimpui.frame import state, widgets
from shrimpui.frame.renderer import Renderer
from shrimpui.frame.screen import SIDEBAR
from shrimpui.frame.uploads import panel
from shrimpui.views.controls import Menu

_OWN, _SHELVED = "own", "shelved"


def _study_menu(workspace: Workspace) -> None:
    """The studies, after the visitor's own fishery once it has a name."""
    field, scenario = CHOICES["preset"], workspace.scenario
    own = {_OWN: scenario.name, _SHELVED: workspace.shelved.name if workspace.shelved else ""}
    options = {key: name for key, name in own.items() if name} | field.options

    def pick(key: str) -> None:
        if key != _OWN:
            state.visit().change(
                lambda now: now.use(now.shelved or now.scenario) if key == _SHELVED else now.study(key)
            )

    binding = state.bound("study", _OWN if scenario.name else scenario.preset, pick)
    st.selectbox(field.name, list(options), format_func=options.__getitem__, help=field.help, **binding)


def _open_file() -> None:
    if file := st.session_state["scenario_file"]:
        state.visit().change(lambda _: saved.load(file.getvalue()))
        panel.clear_desks()


def _present(on: bool) -> None:
    state.visit().presenting = on


def draw(renderer: Renderer) -> DeltaGenerator:
    """Draw the sidebar. Returns the place for a page's own controls during a presentation."""
    visit, workspace = state.visit(), renderer.screen.workspace
    with st.sidebar:
        slot = st.container()
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            _study_menu(workspace)
            help = "Back to the study's values. Pinned scenarios and your data stay."
            st.button("Reset", on_click=visit.change, args=(Workspace.reset,), help=help)
        renderer.slot(SIDEBAR, "sliders")
        for each in renderer.screen.contents[SIDEBAR].controls:
            if isinstance(each, Menu):
                widgets.control(SIDEBAR, each, stretch=True)
        renderer.folds(SIDEBAR, stacked=True)
        with st.expander("Save or open"):
            widgets.download("Save scenario file", lambda: saved.dump(visit.workspace), "shrimp-scenarios.json")
            st.file_uploader("Open a scenario file", key="scenario_file", on_change=_open_file)
        st.toggle("Presentation mode", **state.bound("presenting", visit.presenting, _present))
        if workspace.data.in_use:
            st.html(markup.notices(["Your own data is in use. A link cannot carry it: a scenario file does."], "info"))
        renderer.slot(SIDEBAR, "tables")
    return slot
