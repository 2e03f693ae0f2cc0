from functools import partial

import streamlit as st

from shrimpcore.scenarios.presets import PRESETS
from shrimpui import controls, page, state
from shrimpui.sections import evidence

page.begin("What the evidence says")
names = evidence.VIEWS
studies = list(state.visit().settings.get("studies", PRESETS))
section = evidence.section(state.workspace(), studies)
page.answer(section.answer)
page.assume(*section.assumptions)
page.charts(*section.charts)
page.notices(section.notes)
page.table(section.tables[0])
with page.panel():
    binding = controls.bound("page_studies", studies, partial(state.change, "studies"))
    st.multiselect(
        "Studies weighed in the table",
        list(names),
        format_func=names.__getitem__,
        placeholder="All five studies",
        **binding,
    )
if fold := page.fold("Every estimate, as a table"):
    fold.html(evidence.listing(state.workspace()).html())
