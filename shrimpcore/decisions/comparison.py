"""Scenarios side by side: what each lands and leaves, and which of them are choices for the same shrimp."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.decisions import closures, fishing_year, totals
from shrimpcore.decisions.fishing_year import Closure
from shrimpcore.decisions.recommendation import matures
from shrimpcore.scenarios import data
from shrimpcore.scenarios.parameters.plan import TEXAS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace


def closure_chosen(scenario: Scenario) -> bool:
    """Whether somebody planned its closure.

    A short link that says nothing of closures gets the Texas dates. It also gets ranges that stay as they are set,
    whereas the menu starts with no closure and with ranges that follow.
    """
    unasked = (TEXAS, 0, "set", "on")
    has = (
        fishing_year.planned(scenario),
        scenario.displaced,
        scenario.ranges,
        PRESETS[scenario.preset].scenario.closure,
    )
    return scenario.closure == "on" and has != unasked


@dataclass(frozen=True)
class Result:
    """A scenario's plan: its mean F, weight and value per recruit, and share of the spawners left, if any mature.

    `unplanned` is the catch without the plan, which the scenario's totals rest on. `closure_gain` is against no closure
    at the same effort. `refusal` says why its year could not be worked out, so that steady fishing stands in.
    """

    workspace: Workspace
    F: float
    catch: Floats
    unplanned: Floats
    spawners: float | None
    closure: Closure = None
    closure_gain: Floats | None = None
    refusal: str = ""


@dataclass(frozen=True)
class Comparison:
    """The first of `results` is the baseline. They are `seasonal`, as in the planner, where a plan calls for that."""

    results: dict[str, Result]
    seasonal: bool
    with_closures: bool

    @property
    def alike(self) -> list[str]:
        """The scenarios whose shrimp and prices are the baseline's, so that they differ from it by choices alone."""
        natures = {name: self._nature(result.workspace) for name, result in self.results.items()}
        return [name for name, nature in natures.items() if nature == next(iter(natures.values()))]

    def _nature(self, workspace: Workspace) -> object:
        model = workspace.model.but(F=0.0, t_capture=0.0, selection_width=0.0, holds_size=True)
        recruits = fishing_year.recruit_shares(workspace.scenario).tolist() if self.seasonal else None
        return model, totals.worth_of(workspace), workspace.scenario.maturity_weight, recruits


def _closures_matter(scenarios: list[Scenario]) -> bool:
    """Where one was chosen, or two scenarios that began alike differ in theirs."""
    return any(map(closure_chosen, scenarios)) or any(
        a.ranges == b.ranges and fishing_year.planned(a) != fishing_year.planned(b)
        for a, b in combinations(scenarios, 2)
    )


@data.remembered
def _steady(tables: data.Data, scenario: Scenario) -> Result:
    workspace = Workspace(scenario, data=tables)
    model = workspace.model.but(F=scenario.F * np.array([1, scenario.effort_multiplier]))
    unplanned, catch = np.transpose([model.but(worth=each).catch() for each in (None, totals.worth_of(workspace))])
    mature = scenario.maturity_weight
    spawners = float(model.spawning_ratio(mature)[1]) if matures(model, mature) else None
    return Result(workspace, scenario.F * scenario.effort_multiplier, catch, unplanned, spawners)


@data.remembered
def _seasonal(tables: data.Data, scenario: Scenario, with_closures: bool) -> Result:
    workspace, effort = Workspace(scenario, data=tables), scenario.effort_multiplier
    try:
        season = fishing_year.season_of(workspace)
    except InputError as error:
        return replace(_steady(tables, scenario), refusal=str(error) if scenario.F else "")
    closure = (fishing_year.planned(scenario) if with_closures else None) or season.today
    today, unclosed, plan = closures.outcomes(season, scenario, [(season.today, 1), (None, effort), (closure, effort)])
    gain = closures.gains(unclosed.catch, plan.catch) if closure and unclosed.catch.min() > totals.NOTHING else None
    spawners = plan.spawners if matures(season.model, scenario.maturity_weight) else None
    return Result(workspace, float(plan.weekly_F.mean()), plan.catch, today.catch, spawners, closure, gain)


def compare(workspace: Workspace, scenarios: Mapping[str, Scenario]) -> Comparison:
    """Each is judged by the workspace's measure, with its tables."""
    judged = {name: each.changed(measure=workspace.scenario.measure) for name, each in scenarios.items()}
    with_closures = _closures_matter(list(judged.values()))
    seasonal = with_closures or any(each.effort_multiplier != 1 for each in judged.values())
    results = {
        name: _seasonal(workspace.data, each, with_closures) if seasonal else _steady(workspace.data, each)
        for name, each in judged.items()
    }
    return Comparison(results, seasonal, with_closures)
