import streamlit as st

from shrimpcore.scenarios.scenario import UNCERTAIN
from shrimpui import controls, page, state
from shrimpui.sections import uncertainty

page.begin("How sure is the advice?")
page.assume(*uncertainty.ASSUMPTIONS)
workspace = state.workspace()
from_tags = workspace.scenario.M_from == "tags"

with page.panel():
    controls.choice("M_from")
    if from_tags and "tag_returns" not in workspace.data.in_use:
        controls.choice("experiment")
    ranged = UNCERTAIN[1:] if from_tags else UNCERTAIN
    controls.sliders("ranges", *(f"{key}_{end}" for key in ranged for end in ("low", "high")))
page.note("These ranges are assumptions. They replace the sidebar's M, F, K and W∞ in every trial.")

with st.spinner("Running the trials…"):
    section = uncertainty.section(workspace)
page.answer(section.answer)
page.charts(*section.charts)
page.notices(section.notes)
