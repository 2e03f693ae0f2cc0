"""The start that risks least, whichever of the weighed estimates is right."""

from dataclasses import dataclass

from shrimpcore.decisions.regret import DecisionTable, decision_table

from shrimpcore.evidence.estimates import RULES
from shrimpcore.evidence.weighing import SLIDERS, Evidence, only_limits
from shrimpcore.scenarios import data
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpui.display.formats import percent, weeks
from shrimpui.display.markup import Grid, Stat
from shrimpui.display.units import Units
from shrimpui.figures import yields
from shrimpui.views import totals
from shrimpui.views.controls import Checklist
from shrimpui.views.parts import Assumption, Doubt, Note, Parts


@dataclass(frozen=True)
class Weighing:
    """`views` holds the M and F behind each of the table's columns, by name."""

    views: dict[str, tuple[float, float]]
    table: DecisionTable
    only_limits: bool


@data.remembered
def _table(_data: data.Data, model: Model, views: tuple[tuple[float, float], ...]) -> DecisionTable:
    return decision_table(model, list(views))


def checklist(workspace: Workspace, evidence: Evidence) -> Checklist:
    options = {
        each.key: f"{each.label} ({'rule' if each.group == RULES else each.group})" for each in evidence.estimates
    } | {SLIDERS: "Your sliders"}
    ticked = tuple(key for key in workspace.value("studies") if key in options)
    return Checklist("studies", options, ticked, "The usual: your own data and the studies of your species")


def weigh(workspace: Workspace, evidence: Evidence) -> Weighing:
    """An estimate without an F of its own takes the scenario's, which must be above zero."""
    scenario, keys = (
        workspace.scenario,
        checklist(workspace, evidence).value or evidence.usually_weighed(workspace.scenario.M),
    )
    weighed = [each for each in evidence.estimates if each.key in keys]
    views = {each.label: (each.value, each.F or scenario.F) for each in weighed}
    views |= {"Your sliders": (scenario.M, scenario.F)} if SLIDERS in keys else {}
    table = _table(workspace.data, workspace.model.but(M=0.0, F=0.0), tuple(views.values()))
    return Weighing(views, table, only_limits(weighed) and SLIDERS not in keys)


def stats(workspace: Workspace, weighing: Weighing) -> tuple[Stat, Stat]:
    table, units, noun = weighing.table, Units.of(workspace), yields.noun(workspace.model)

    def risk(label: str, row: int) -> Stat:
        loss = percent(table.worst[row])
        detail = f"loses {'none' if loss == percent(0) else f'at most {loss}'} of the {noun} in the table"
        return Stat(label, units.count(table.weights[row]) + ("" if row else ", no wait"), detail)

    return risk("The start that risks least, spawners aside", table.safest), risk("Your start", table.chosen)


def _in_totals(workspace: Workspace, weighing: Weighing) -> Parts:
    table, model = weighing.table, workspace.model
    safest, chosen = table.catches[[table.safest, table.chosen]]
    if table.safest == table.chosen or chosen.min() < 1e-30:
        return
    changes = sorted(zip((safest / chosen - 1).tolist(), weighing.views, strict=True))
    ends = {
        name: totals.change(workspace, *((None, change) if model.worth else (change, None)))
        for change, name in (changes[0], changes[-1])
    }
    if all(ends.values()):
        outcomes = ", and ".join(f"{total} if “{name}” is right" for name, total in ends.items())
        start = Units.of(workspace).count(table.weights[table.safest])
        yield Note(f"Moving your start to {start} brings {outcomes}.")
        yield Assumption(totals.basis(workspace))


def losses(workspace: Workspace, weighing: Weighing) -> Parts:
    table, units, noun = weighing.table, Units.of(workspace), yields.noun(workspace.model)
    rows = [
        (
            f"{units.count(weight)} ({weeks(age) if row else 'no wait'}){', yours' * (row == table.chosen)}",
            percent(lost.max()) + ", the least" * (row == table.safest),
            *map(percent, lost),
        )
        for row, (age, weight, lost) in enumerate(zip(table.ages, table.weights, table.lost_share, strict=True))
    ]
    rates = (f"M\xa0{units.bare_rate(M, 2)}, F\xa0{units.bare_rate(F, 2)}" for M, F in weighing.views.values())
    columns = map("{} ({})".format, weighing.views, rates)
    caption = f"The share of the {noun} that each start gives up, if each estimate is right (rates {units.per})"
    yield Grid(caption, ("Start at", "Worst loss", *columns), rows, marked=table.safest)
    yield from _in_totals(workspace, weighing)
    yield Note(
        f"The table takes X from tags as M, which favours an early start, and judges the {noun} alone. "
        "Home also weighs the spawners, and how hard to fish."
    )
    if weighing.only_limits:
        yield Doubt("Only tags are weighed. They overstate M, so the start that risks least may be later.")
