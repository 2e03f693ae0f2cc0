"""The papers' figures beside ours, their tables, and the glossary."""

import pandas as pd

from shrimpcore.common import datasets
from shrimpcore.published import all_checks
from shrimpcore.published.check import Check
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.glossary import TERMS
from shrimpui.display.markup import Answer, Grid
from shrimpui.display.units import Units
from shrimpui.reports import exports
from shrimpui.views import controls
from shrimpui.views.parts import Download, Note, Parts, view


def _check_row(check: Check) -> tuple[str, ...]:
    ours = "None" if check.ours is None else f"{check.ours:,.{check.decimals + 1}f}"
    result = "Reproduced" if check.reproduced else "Cannot be computed" if check.ours is None else "Differs"
    return check.quantity, check.printed, ours, result, check.note


@view("checks", "Printed figures beside ours")
def checks(workspace: Workspace) -> Parts:
    everything = all_checks()
    same, missing = (sum(check.reproduced for check in everything), sum(check.ours is None for check in everything))
    yield Answer(
        f"Of {len(everything)} printed figures, {same} are reproduced to their last digit.",
        f"{len(everything) - same - missing} differ, many of them only by rounding, and {missing} "
        "cannot be computed from what is printed. Each is listed with the reason, where we know it.",
    )
    checked = {check.source: datasets.sources()[check.source] for check in everything}
    papers = {"all": "All five"} | {key: source.label for key, source in checked.items()}
    yield (paper := controls.menu(workspace, "paper", papers))
    yield controls.menu(workspace, "checks_shown")
    shown = [check for check in everything if workspace.text("checks_shown") == "all" or not check.reproduced]
    for key, source in checked.items():
        if paper.value in (key, "all"):
            rows = [_check_row(check) for check in shown if check.source == key]
            yield Grid(source.citation, ("Figure", "Printed", "Ours", "Result", "Note"), rows)


def _cell(value: object) -> str:
    return "" if pd.isna([value])[0] else f"{value:.10g}" if isinstance(value, float) else str(value)


@view("paper_tables", "The papers' tables")
def tables(workspace: Workspace) -> Parts:
    described = {name: datasets.describe(name) for name in datasets.table_names()}
    titles = sorted((f"{about.source.label}: {about.title}", name) for name, about in described.items())
    corrections = sum(len(about.corrections) for about in described.values())
    yield Answer(
        f"The app runs on {len(titles)} tables from five papers.",
        f"They were read from scans, with {corrections} recorded corrections.",
    )
    yield (chosen := controls.menu(workspace, "paper_table", {name: title for title, name in titles}))
    about, table = described[chosen.value], datasets.load(chosen.value)
    yield Note(f"{about.printed_as}, in: {about.source.citation}")
    yield Download("Download as CSV", f"{chosen.value}.csv", lambda *_: exports.to_csv(table))
    yield Grid("Columns", ("Name", "Meaning and unit"), list(about.columns.items()))
    remarks = [("Correction", text) for text in about.corrections] + [("Note", text) for text in about.notes]
    yield Grid("Corrections and notes", ("Kind", "What and why"), remarks or [("None", "The table is as printed.")])
    yield Grid(about.title, list(table.columns), [list(map(_cell, row)) for row in table.itertuples(index=False)])


@view("glossary", "Glossary")
def glossary(workspace: Workspace) -> Parts:
    units = Units.of(workspace)
    yield Answer(
        "The words and symbols that the pages use.",
        f"Rates are instantaneous, and {units.per} unless they say otherwise.",
    )
    yield Grid("Terms", ("Term", "Meaning"), list(TERMS.items()))
    rows = [(each.label, units.shown(each).unit, each.help) for each in NUMBERS.values()]
    yield Grid("Parameters", ("Parameter", "Unit", "Meaning"), rows)
