"""The briefing: one HTML file that needs no network, and the workbook that goes with it."""

from itertools import chain

from shrimpcore.common import datasets
from shrimpcore.reading import KINDS
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.markup import Answer, Grid
from shrimpui.display.units import Units
from shrimpui.reports import exports, workbook
from shrimpui.reports.document import Document
from shrimpui.views import catalogue
from shrimpui.views.comparison import field_label, field_text
from shrimpui.views.parts import PER_RECRUIT, Content

QUESTION, TITLE = "When, and how hard, should shrimp be fished?", "Shrimp yield briefing"
_USUAL = ("evidence", "uncertainty", "closures")


def choices() -> dict[str, str]:
    """The views that can follow the answer, with their names."""
    views = catalogue.views().items()
    return {key: page.name_of(view) for key, (page, view) in views if key not in ("home", "briefing", "your_data")}


def chosen(workspace: Workspace) -> tuple[str, ...]:
    usual = (*_USUAL, "compare") if workspace.pinned else _USUAL
    return tuple(key for key in workspace.settings.get("briefing_views", usual) if key in choices())


def sections(workspace: Workspace) -> dict[str, Content]:
    """By heading. One that cannot be worked out says why."""
    made = {}
    for key in ("home", *chosen(workspace)):
        content = catalogue.views()[key][1](workspace)
        if content.error:
            content.answer = Answer("This could not be worked out.", content.error)
        made[choices().get(key, "Does waiting pay?")] = content
    return made


def parameters(workspace: Workspace) -> Grid:
    """Every value in force, and where it comes from."""
    scenario, units = workspace.scenario, Units.of(workspace)
    unused = {"preset"}
    unused |= set() if scenario.measure == "curve" else {"V_inf", "K_value"}
    unused |= set() if scenario.recruitment == "peak" else {"peak_day", "peak_spread"}
    unused |= set() if scenario.recruitment == "monthly" else {"monthly_recruits"}
    unused |= set() if scenario.closure == "on" else {"closure_start", "closure_end", "displaced"}
    unused |= set() if scenario.M_from == "range" else {"M_low", "M_high"}
    unused |= {"experiment"} if "tag_returns" in workspace.data.in_use else set()

    rows = [
        (field_label(key, units), field_text(scenario, key, units), workspace.origin(key))
        for key in SCENARIO_FIELDS
        if key not in unused
    ]
    return Grid("", ("Parameter", "Value", "Source"), rows)


def _premise(workspace: Workspace) -> str:
    scenario, preset = workspace.scenario, PRESETS[workspace.scenario.preset]
    as_published = (preset.value("M"), preset.value("F")) == (scenario.M, scenario.F)
    whose = f"the values of {preset.name}" if as_published else "the author's values"
    units = Units.of(workspace)
    M, F = units.set_rate(scenario.M), units.set_rate(scenario.F)
    return f"If natural mortality is {M} a {units.period} and fishing mortality is {F} ({whose})"


def _own_data(workspace: Workspace) -> list[str]:
    """The user's tables that the briefing draws on."""
    tables = workspace.data.in_use
    kinds = [kind for kind in ("monthly_effort", "tag_returns", "prices") if kind in tables]
    return [f"{KINDS[kind].title}: {tables[kind].name} ({len(tables[kind].frame):,} rows)" for kind in kinds]


def to_html(workspace: Workspace, link: str) -> bytes:
    (_, front), *rest = sections(workspace).items()
    points = {"What it rests on": [f"{_premise(workspace)}.", *_own_data(workspace), PER_RECRUIT]}
    appendix: dict[str, Grid | list[str]] = {
        "Parameters and their sources": parameters(workspace),
        "Caveats": [text for _, content in rest for text in content.assumptions],
        "The papers": [source.citation for source in datasets.sources().values()],
    }
    title = workspace.text("briefing_title") or TITLE
    return Document(title, QUESTION, front, points, dict(rest), appendix).html(link)


def to_workbook(workspace: Workspace) -> bytes:
    """The parameters, then the tables, then the numbers behind each chart."""
    sheets = (sheet for content in sections(workspace).values() for sheet in exports.sheets(content))
    return workbook.to_workbook(chain([exports.grid_sheet("parameters", parameters(workspace))], sheets))
