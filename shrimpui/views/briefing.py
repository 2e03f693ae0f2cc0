"""The page that makes the briefing."""

from shrimpcore.scenarios.workspace import Workspace
from shrimpui.reports import briefing
from shrimpui.views.controls import Checklist, TextBox
from shrimpui.views.parts import Download, Fold, Note, Parts, view


def _parameters(workspace: Workspace) -> Parts:
    yield briefing.parameters(workspace)


@view("briefing", "Briefing")
def maker(workspace: Workspace) -> Parts:
    yield TextBox("briefing_title", briefing.TITLE)
    yield Checklist("briefing_views", briefing.choices(), briefing.chosen(workspace), "Only the appendix")
    yield from briefing.lead(workspace)
    yield Download("Download the briefing", "shrimp-briefing.html", briefing.to_html, primary=True)
    yield Download("All its numbers as Excel", "shrimp-briefing.xlsx", lambda now, _: briefing.to_workbook(now))
    yield Note(
        "The briefing is one file that opens offline and prints. Page one stands alone: this recommendation, two "
        "charts, how sure it is and what would change it. The views that you pick follow, and then an appendix."
    )
    yield Fold("Parameters and their sources", _parameters)
