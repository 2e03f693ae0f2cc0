"""The page that makes the briefing."""

from dataclasses import replace

from shrimpcore.decisions.advice import advise
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.units import Units
from shrimpui.reports import briefing
from shrimpui.views import overview
from shrimpui.views.controls import Checklist, TextBox
from shrimpui.views.parts import Download, Note, Parts, view


@view("briefing", "Briefing")
def maker(workspace: Workspace) -> Parts:
    model = workspace.model
    yield overview.verdict(model, Units.of(workspace), advise(model), overview.break_even_of(workspace))
    yield TextBox("briefing_title", briefing.TITLE)
    yield Checklist("briefing_views", briefing.choices(), briefing.chosen(workspace))
    yield Download("Download the briefing", "shrimp-briefing.html", briefing.to_html, primary=True)
    yield Download("All its numbers as Excel", "shrimp-briefing.xlsx", lambda now, _: briefing.to_workbook(now))
    yield Note(
        "The briefing is one file that opens offline and prints. It holds the answer and the views that you pick, "
        "with their charts, then the parameters below, the caveats and the link."
    )
    yield replace(briefing.parameters(workspace), caption="Parameters and their sources")
