"""What the estimates of M advise, and the start that is safest whoever is right."""

from collections import Counter

from shrimpcore.biology import life_history
from shrimpcore.common.errors import InputError
from shrimpcore.decisions import evidence
from shrimpcore.decisions.evidence import Estimate
from shrimpcore.decisions.regret import DecisionTable, decision_table
from shrimpcore.scenarios import data
from shrimpcore.scenarios.presets import STUDIES
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpui.display.formats import percent, weeks
from shrimpui.display.markup import Answer, Grid
from shrimpui.display.units import Units
from shrimpui.figures import decisions, yields
from shrimpui.views.controls import Checklist
from shrimpui.views.overview import NO_FISHING, break_even_of
from shrimpui.views.parts import PER_RECRUIT, Fold, Parts, Uses, assumptions, doubts, view

VIEWS = {key: preset.name for key, preset in STUDIES.items()} | {"sliders": "Your sliders"}
ASSUMPTIONS = (
    PER_RECRUIT,
    "The break-even M follows your F and growth. "
    "Light fishing lowers it, because fewer of the spared shrimp are caught later.",
    "Tagging gives other loss, X, which adds emigration and lost marks to M. It errs towards “fish now”.",
    "Bars on our refits are 95 % intervals, widened for scatter. Bars on printed values span what the paper gives; "
    "a point without a bar has no stated uncertainty, which does not make it sure.",
    "The estimates are not independent: a refit uses the same shrimp as the printed value. "
    "Count them as views, not as votes.",
    "“From sizes” is total mortality from lengths, less F. Berry's method ignores that a large length class takes "
    "longer to grow through. “Corrected” allows for that.",
    f"{life_history.CAVEAT} They use your K, W∞ and maximum age, and are left out of the count.",
    "The table takes each study's M and F, with your growth, ages and prices. Phares studied white shrimp.",
)


def estimates(workspace: Workspace) -> tuple[list[Estimate], list[str]]:
    """The estimates, and the reason if the user's own tag returns give none."""
    found, notes = list(evidence.from_the_papers()), []
    if "tag_returns" in workspace.data.in_use:
        own = data.experiment(workspace.data, workspace.scenario.experiment)
        try:
            found.insert(0, evidence.from_tag_fit(own, data.tag_fit(workspace.data, workspace.scenario)))
        except InputError as error:
            notes.append(f"Your tag returns are not on the chart. {error}")
    return found + evidence.from_life_history(workspace.scenario), notes


def _listing(workspace: Workspace) -> Parts:
    even, units = break_even_of(workspace), Units.of(workspace)
    rows = [
        (
            e.label,
            e.species,
            e.method,
            units.bare_rate(e.value),
            " to ".join(units.bare_rate(end, 2) for end in e.limits or ()),
            e.says(even),
        )
        for e in estimates(workspace)[0]
    ]
    yield Grid("", ("Estimate", "Species", "Method", units.per.capitalize(), "Interval or range", "It says"), rows)


def _start(table: DecisionTable, units: Units, row: int) -> str:
    return f"{units.count(table.weights[row])} ({weeks(table.ages[row]) if row else 'no wait'})"


def _losses(table: DecisionTable, model: Model, units: Units) -> Grid:
    unit = yields.unit(model, units)
    rows = [
        (
            _start(table, units, row),
            percent(table.worst[row]) + (", the least" if row == table.safest else ""),
            *(
                f"{percent(share)} ({lost:.2f} {unit})"
                for share, lost in zip(table.lost_share[row], table.lost[row], strict=True)
            ),
        )
        for row in range(len(table.ages))
    ]
    caption = f"The {yields.noun(model)} per recruit that each starting size gives up, under each study's own M and F"
    return Grid(caption, ("Start at", "Worst loss", *table.views), rows, marked=table.safest)


@data.remembered
def _table(_data: data.Data, model: Model, views: tuple[tuple[str, tuple[float, float]], ...]) -> DecisionTable:
    return decision_table(model, dict(views))


@view("evidence", "What the evidence says")
def weighed(workspace: Workspace) -> Parts:
    studies, units = tuple(key for key in workspace.value("studies") if key in VIEWS), Units.of(workspace)
    yield Checklist("studies", VIEWS, studies, "All five studies")
    scenario, model, even = workspace.scenario, workspace.model, break_even_of(workspace)
    found, notes = estimates(workspace)
    rates = {key: (preset.value("M"), preset.value("F")) for key, preset in STUDIES.items()}
    rates |= {"sliders": (scenario.M, scenario.F)} if scenario.F else {}
    views = tuple((VIEWS[key], rates[key]) for key in [key for key in studies if key in rates] or STUDIES)
    table = _table(workspace.data, model.but(M=0.0, F=0.0, t_capture=0.0), views)
    says = Counter(each.says(even) for each in found if each.method != evidence.RULE)
    verdict = (
        f"waiting pays if natural mortality is below {units.rate(even)}" if even else "no wait pays, whatever M is"
    )
    answer = Answer(
        f"At your F of {units.set_rate(scenario.F)}, {verdict}.",
        f"Of {says.total()} estimates, {says[evidence.WAIT]} say wait, {says[evidence.FISH_NOW]} say fish now and "
        f"{says[evidence.CANNOT_TELL]} cannot tell. "
        f"Whichever study is right, starting at {_start(table, units, table.safest)} "
        f"risks least: at most {percent(table.worst[table.safest])} of the {yields.noun(model)}.",
    )
    yield answer if model.F else NO_FISHING
    yield from (decisions.estimates(found, units, even, scenario.M), _losses(table, model, units))
    yield from [*assumptions(*ASSUMPTIONS), *doubts(*notes), Uses("tag_returns")]
    yield Fold("Every estimate, as a table", _listing)
