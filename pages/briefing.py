from dataclasses import replace
from functools import partial

import streamlit as st

from shrimpcore.decisions.advice import advise
from shrimpui import briefing, controls, exports, navigation, page, state
from shrimpui.sections import overview

page.begin("Briefing")
workspace = state.workspace()
page.answer(overview.verdict(workspace.model, advise(workspace.model), overview.break_even_of(workspace)))
link = f"{navigation.app_address()}?{replace(state.visit(), presenting=False).query()}"

with st.container(border=True):
    page.note(
        "The briefing is one file that opens offline and prints. It holds the answer, the evidence, the uncertainty, "
        "the closure plan and any pinned scenarios, with their charts, then the parameters below, the "
        "caveats and the link."
    )
    title = state.visit().settings.get("briefing_title", "")
    with page.row():
        binding = controls.bound("page_briefing_title", title, partial(state.change, "briefing_title"))
        st.text_input("Title", placeholder="Shrimp yield briefing", max_chars=120, **binding)
        page.download(
            "Download the briefing",
            partial(briefing.to_html, workspace, title, link),
            "shrimp-briefing.html",
            "text/html",
            primary=True,
        )
        page.download(
            "All its numbers as Excel",
            partial(briefing.to_workbook, workspace),
            "shrimp-briefing.xlsx",
            exports.XLSX_TYPE,
        )

if fold := page.fold("The link to this scenario"):
    fold.code(link, language=None, wrap_lines=True)
if not page.presenting():
    page.table(replace(briefing.parameters(workspace), caption="Parameters and their sources"))
