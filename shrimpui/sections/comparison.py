"""Pinned scenarios beside the current one."""

import math
from dataclasses import dataclass

from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.decisions.advice import Advice, advise
from shrimpcore.decisions.closures import Outcome
from shrimpcore.scenarios import data
from shrimpcore.scenarios.fields import Choice, Day, Number
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.figures import yields
from shrimpui.formats import count, exact, number, percent, weeks
from shrimpui.markup import Answer, Grid
from shrimpui.sections.closures import change_text, outcomes, season
from shrimpui.sections.section import PER_RECRUIT, Section

ASSUMPTIONS = (
    PER_RECRUIT,
    "Every scenario is judged by the measure chosen in the sidebar, with the prices and fishing hours now in use.",
    "Scenarios that differ in M, F or growth are different views of nature. Only those that differ in the starting "
    "age, the effort or the closure are choices that a manager can make.",
)


def field_label(key: str) -> str:
    field = SCENARIO_FIELDS[key]
    if isinstance(field, Number):
        return f"{field.label} ({field.unit})" if field.unit else field.label
    return field.name


def field_text(scenario: Scenario, key: str) -> str:
    field, value = SCENARIO_FIELDS[key], getattr(scenario, key)
    if isinstance(field, Choice):
        return field.options[value]
    if isinstance(field, Number):
        return year.day_name(value) if isinstance(field, Day) else exact(value)
    return field.write(value).replace("_", ", ")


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


def section(workspace: Workspace) -> Section:
    scenarios = dict(workspace.pinned)
    if workspace.scenario not in scenarios.values():
        current = "Current sliders"
        while current in scenarios:
            current += " (now)"
        scenarios = {current: workspace.scenario, **scenarios}
    results = {name: _result(workspace.data, each, workspace.scenario.measure) for name, each in scenarios.items()}
    advices = {name: result.advice for name, result in results.items()}
    noun, unit = yields.noun(workspace.model), yields.unit(workspace.model)
    effects = {
        f"{noun.capitalize()} per recruit at its chosen start ({unit})": [
            number(a.chosen.catch) for a in advices.values()
        ],
        "Best start": [
            f"{weeks(a.best.age)}, {count(a.best.count)}" if a.fished else "No fishing" for a in advices.values()
        ],
        "Gain from waiting": [percent(a.gain, signed=True) for a in advices.values()],
        "Given up by its chosen start": [percent(a.given_up) for a in advices.values()],
        "Closure plan: mean F before it (per week)": [
            number(r.year[0].weekly_F.mean()) if r.year else "0" for r in results.values()
        ],
    }
    for label, quantity in (("yield", "weight"), ("value", "value"), ("spawning biomass", "spawning_biomass")):
        effects[f"Closure plan: change in {label}"] = [result.closure_effect(quantity) for result in results.values()]
    differing = [key for key in SCENARIO_FIELDS if len({getattr(each, key) for each in scenarios.values()}) > 1]
    tables = [Grid("What it does", ("", *scenarios), [(label, *cells) for label, cells in effects.items()])]
    if differing:
        rows = [(field_label(key), *(field_text(each, key) for each in scenarios.values())) for key in differing]
        tables.append(Grid("What differs", ("", *scenarios), rows))
    chart = yields.scenarios({name: workspace.model_of(each) for name, each in scenarios.items()}, advices)
    answer = _answer(results, noun, unit)
    if not workspace.pinned:
        answer = Answer(
            "Nothing is pinned yet.",
            "Name the current scenario and pin it. Then move the sliders to see the two together.",
        )
    return Section(answer, [chart], ASSUMPTIONS, tables)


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
