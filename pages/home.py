from dataclasses import replace

import streamlit as st

from shrimpcore.scenarios import data
from shrimpui import controls, markup, page, state
from shrimpui.sections import overview

page.begin("When, and how hard, should shrimp be fished?")
workspace = state.workspace()
scenario = workspace.scenario
section = overview.section(workspace)
page.answer(section.answer)
page.assume(*section.assumptions)

columns = page.columns([1.3, 1, 1])
for column, chart, note in zip(columns, section.charts, section.notes, strict=True):
    with column:
        page.chart(replace(chart, height=460))
        st.html(markup.note(note))
with columns[1]:
    page.adopt(
        "Use the swept-area mean as F", F=data.fishing(workspace.data, scenario.area, scenario.swept_per_hour).mean
    )
if "tag_returns" not in workspace.data.in_use:
    with columns[2]:
        controls.choice("experiment", label_visibility="collapsed")
