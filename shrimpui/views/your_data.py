"""The user's own tables, and where each is used."""

from shrimpcore.reading import KINDS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.markup import Answer, Grid
from shrimpui.views import controls
from shrimpui.views.controls import Upload
from shrimpui.views.parts import Parts, view

USED_BY = {
    "monthly_effort": "Home, Closure planner, Briefing, Fishing pressure",
    "tag_returns": "Home, Evidence, Uncertainty, Briefing, Mark-recapture, Tagging without effort",
    "prices": "Every page that judges by value",
    "release_groups": "Tagging without effort",
    "trip_interviews": "Mark-recapture",
    "size_at_age": "Growth",
    "growth_increments": "Growth",
    "length_weight": "Growth",
    "length_frequency": "Mortality from size",
    "graded_landings": "Mortality from size",
    "zone_effort": "Fishing pressure",
    "vessels": "Effort and bycatch history",
    "bycatch_reference": "Effort and bycatch history",
    "trawl_samples": "This season",
    "weekly_catch": "This season",
}


@view("your_data", "Your data")
def your_data(workspace: Workspace) -> Parts:
    yield (kind := controls.menu(workspace, "table_kind", {kind: KINDS[kind].title for kind in USED_BY}))
    yield Upload(kind.value, always_open=True)
    data = workspace.data
    yield Answer(
        f"Your own tables in use: {len(data.in_use)}." if data.in_use else "Every page is using the papers' data.",
        "What you give stays in the server's memory, for this tab alone. A link cannot carry it: a scenario file does.",
    )
    rows = []
    for key, pages in USED_BY.items():
        table = data.tables.get(key)
        status = (
            f"{table.name}, {len(table.frame):,} rows{'' if table.in_use else ' (switched off)'}" if table else "None"
        )
        rows.append((KINDS[key].title, status, pages))
    yield Grid("Where each table is used", ("Kind", "Your table", "Pages"), rows)
