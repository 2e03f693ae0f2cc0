"""The scenario's controls, made once for every page."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from shrimpcore.scenarios.presets import PRESETS, is_edited
from shrimpui import controls, markup, state


def _apply_preset(key: str) -> None:
    state.use(PRESETS[key].applied_to(state.scenario()))


def _reset() -> None:
    state.use(PRESETS[state.scenario().preset].scenario)
    # The estimators' sliders go back too. Their views and drop-downs, which hold text, stay as they are.
    state.visit().settings = {key: kept for key, kept in state.visit().settings.items() if isinstance(kept, str)}


def _present(on: bool) -> None:
    state.visit().presenting = on


def draw() -> DeltaGenerator:
    """Draw the sidebar. Returns the place for a page's own controls during a presentation."""
    visit = state.visit()
    scenario = visit.workspace.scenario
    with st.sidebar:
        slot = st.container()
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            controls.choice("preset", _apply_preset, place="sidebar")
            st.button("Reset", on_click=_reset, help="Back to the study's values. Pinned scenarios and your data stay.")
        controls.sliders("main", "M", "F", "K", "W_inf", "t_recruit", "t_capture", "area")
        more = st.expander("More", key="more", on_change="rerun")
        if more.open:
            with more:
                controls.sliders("more", "t0", "t_max", "b", "selection_width", "swept_per_hour")
        controls.choice("measure", place="sidebar")
        st.toggle("Presentation mode", **controls.bound("presenting", visit.presenting, _present))
        edited = "You have changed this study's values. " if is_edited(scenario) else ""
        about = markup.note(edited + PRESETS[scenario.preset].summary)
        if visit.workspace.data.in_use:
            about = (
                markup.notices(
                    ["Your own data is in use. A link cannot carry it: save a scenario file on the Compare page."],
                    "info",
                )
                + about
            )
        st.html(about)
    return slot
