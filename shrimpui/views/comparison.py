"""Pinned scenarios beside the current one."""

import math
from dataclasses import dataclass

from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.decisions.advice import Advice, advise
from shrimpcore.decisions.closures import Outcome
from shrimpcore.scenarios import data
from shrimpcore.scenarios.fields import Amounts, Choice, Day, Number
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact, number, percent, weeks
from shrimpui.display.markup import Answer, Grid
from shrimpui.display.units import Units
from shrimpui.figures import yields
from shrimpui.views import controls
from shrimpui.views.closures import change_text, outcomes, season
from shrimpui.views.controls import TextBox
from shrimpui.views.parts import PER_RECRUIT, Action, Parts, assumptions, view

ASSUMPTIONS = (
    PER_RECRUIT,
    "Every scenario is judged by the measure chosen in the sidebar, with the prices and fishing hours now in use.",
    "Scenarios that differ in M, F or growth are different views of nature. Only those that differ in the starting "
    "age, the effort or the closure are choices that a manager can make.",
)


def field_label(key: str, units: Units) -> str:
    field = SCENARIO_FIELDS[key]
    return f"{field.label} ({units.shown(field).unit})" if isinstance(field, Number) and field.unit else field.label


def field_text(scenario: Scenario, key: str, units: Units) -> str:
    field, value = SCENARIO_FIELDS[key], getattr(scenario, key)
    if isinstance(field, Choice):
        return field.options[value]
    if isinstance(field, Number):
        return year.day_name(value) if isinstance(field, Day) else exact(value * units.factor(field))
    return field.write(value).replace("_", ", ") if isinstance(field, Amounts) else field.write(value)


@dataclass(frozen=True)
class _Result:
    """`year` is today's and the plan's, or None where there is no fishing to close."""

    advice: Advice
    year: tuple[Outcome, Outcome] | None

    def closure_effect(self, quantity: str) -> str:
        return change_text(*(getattr(each, quantity) for each in self.year)) if self.year else "No fishing to close"


@data.remembered
def _result(tables: data.Data, scenario: Scenario, measure: str) -> _Result:
    workspace = Workspace(scenario.changed(measure=measure), data=tables)
    advice = advise(workspace.model)
    try:
        return _Result(advice, outcomes(workspace, season(workspace)))
    except InputError:
        return _Result(advice, None)


def _pin(workspace: Workspace) -> Workspace:
    return workspace.pin(workspace.text("pin_name"), workspace.scenario).edit(pin_name="")


def _pins(workspace: Workspace) -> Parts:
    yield from (TextBox("pin_name"), Action("Pin", _pin, icon="push_pin", primary=True))
    if workspace.pinned:
        yield (chosen := controls.menu(workspace, "pin_chosen", list(workspace.pinned)))
        yield Action("Load into the sliders", lambda now: now.use(now.pinned[chosen.value]))
        yield Action("Remove", lambda now: now.unpin(chosen.value))


@view("compare", "Scenarios compared")
def compare(workspace: Workspace) -> Parts:
    yield from _pins(workspace)
    units = Units.of(workspace)
    scenarios = dict(workspace.pinned)
    if workspace.scenario not in scenarios.values():
        current = "Current sliders"
        while current in scenarios:
            current += " (now)"
        scenarios = {current: workspace.scenario, **scenarios}
    results = {name: _result(workspace.data, each, workspace.scenario.measure) for name, each in scenarios.items()}
    advices = {name: result.advice for name, result in results.items()}
    noun, unit = yields.noun(workspace.model), yields.unit(workspace.model, units)
    effects = {
        f"{noun.capitalize()} per recruit at its chosen start ({unit})": [
            number(a.chosen.catch) for a in advices.values()
        ],
        "Best start": [
            f"{weeks(a.best.age)}, {units.count(a.best.weight)}" if a.fished else "No fishing" for a in advices.values()
        ],
        "Gain from waiting": [percent(a.gain, signed=True) for a in advices.values()],
        "Given up by its chosen start": [percent(a.given_up) for a in advices.values()],
        f"Closure plan: mean F before it ({units.per})": [
            units.bare_rate(r.year[0].weekly_F.mean()) if r.year else "0" for r in results.values()
        ],
    }
    for label, quantity in (("yield", "weight"), ("value", "value"), ("spawning biomass", "spawning_biomass")):
        effects[f"Closure plan: change in {label}"] = [result.closure_effect(quantity) for result in results.values()]
    differing = [key for key in SCENARIO_FIELDS if len({getattr(each, key) for each in scenarios.values()}) > 1]
    tables = [Grid("What it does", ("", *scenarios), [(label, *cells) for label, cells in effects.items()])]
    if differing:
        rows = [
            (field_label(key, units), *(field_text(each, key, units) for each in scenarios.values()))
            for key in differing
        ]
        tables.append(Grid("What differs", ("", *scenarios), rows))
    chart = yields.scenarios({name: workspace.model_of(each) for name, each in scenarios.items()}, units, advices)
    answer = _answer(results, noun, unit)
    if not workspace.pinned:
        answer = Answer(
            "Nothing is pinned yet.",
            "Name the current scenario and pin it. Then move the sliders to see the two together.",
        )
    yield from [answer, chart, *tables, *assumptions(*ASSUMPTIONS)]


def _leaders(scores: dict[str, float]) -> list[str]:
    return [name for name, score in scores.items() if math.isclose(score, max(scores.values()), rel_tol=1e-6)]


def _quoted(names: list[str]) -> str:
    return " and ".join(f"“{name}”" for name in names)


def _answer(results: dict[str, _Result], noun: str, unit: str) -> Answer:
    """Rank by the starting age's catch or, where that is a tie, by the closure plan's."""
    top = _leaders({name: result.advice.chosen.catch for name, result in results.items()})
    if len(top) < len(results):
        waiting = sum(result.advice.waiting_pays for result in results.values())
        most = number(results[top[0]].advice.chosen.catch)
        return Answer(
            f"Waiting pays in {waiting} of these {len(results)} scenarios.",
            f"The most {noun} at the chosen start, {most} {unit} per recruit, comes from {_quoted(top)}.",
        )
    quantity = "weight" if noun == "yield" else "value"
    top = _leaders({name: getattr(result.year[1], quantity) if result.year else 0 for name, result in results.items()})
    if len(top) == len(results):
        return Answer(f"There is no difference in {noun} to show yet.", "Move a slider, or change the closure plan.")
    effects = [results[top[0]].closure_effect(each) for each in ("weight", "value", "spawning_biomass")]
    return Answer(
        f"The closure plan with most {noun} is that of {_quoted(top)}.",
        "It changes yield by {}, value by {} and spawning biomass by {}. Without closures, the scenarios tie.".format(
            *effects
        ),
    )
