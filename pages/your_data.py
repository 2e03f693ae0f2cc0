import streamlit as st

from shrimpcore.reading import KINDS
from shrimpui import controls, own_data, page, state
from shrimpui.markup import Answer, Grid

USED_BY = {
    "monthly_effort": "Home, Closure planner, Briefing, Fishing pressure",
    "tag_returns": "Home, Evidence, Uncertainty, Briefing, Mark-recapture, Tagging without effort",
    "prices": "Every page that judges by value",
    "release_groups": "Tagging without effort",
    "trip_interviews": "Mark-recapture",
    "size_at_age": "Growth",
    "growth_increments": "Growth",
    "length_weight": "Growth",
    "trawl_samples": "This season",
    "weekly_catch": "This season",
    "length_frequency": "Mortality from size",
    "graded_landings": "Mortality from size",
    "zone_effort": "Fishing pressure",
    "vessels": "Effort and bycatch history",
    "bycatch_reference": "Effort and bycatch history",
}

page.begin("Your data")
kinds = {KINDS[kind].title: kind for kind in USED_BY}
with st.container(border=True):
    kind = kinds[controls.option("Kind of table", list(kinds))]
    top = st.container()
    own_data.panel(kind)
    if kind in state.workspace().data.tables:
        with top:
            own_data.switch(kind, "Use this table")

data = state.workspace().data
verdict = f"Your own tables in use: {len(data.in_use)}." if data.in_use else "Every page is using the papers' data."
page.answer(
    Answer(
        verdict,
        "What you give stays in the server's memory, for this tab alone. A link cannot carry it and a reload drops "
        "it, so save a scenario file on the Compare page.",
    )
)
rows = []
for kind, pages in USED_BY.items():
    table = data.tables.get(kind)
    status = f"{table.name}, {len(table.frame):,} rows{'' if table.in_use else ' (switched off)'}" if table else "None"
    rows.append((KINDS[kind].title, status, pages))
page.table(Grid("Where each table is used", ("Kind", "Your table", "Pages"), rows))
