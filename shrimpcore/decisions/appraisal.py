"""A scenario's closure and its effort, each judged apart from the other."""

from dataclasses import dataclass
from typing import Literal

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.decisions import closures, fishing_year
from shrimpcore.decisions.closures import VALUE, WEIGHT, Outcome, WindowMap
from shrimpcore.decisions.fishing_year import Closure, Season
from shrimpcore.scenarios import data
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model

Role = Literal["planned", "today", "best", "none"]


@dataclass(frozen=True)
class Appraisal:
    """`closure` is the one planned, or else the one in force today, or else the best, and `role` says which.

    `today` is the year that F and the landings describe. The other years are at the plan's effort: `effort_alone`
    changes nothing else, `open` has no closure, `closed` has `closure`, and `best` has the best window.
    A plan is judged against the closure that it `replaces`, if there is one, and otherwise against none.
    """

    season: Season
    measure: int
    windows: WindowMap
    closure: Closure
    role: Role
    today: Outcome
    effort_alone: Outcome
    open: Outcome
    closed: Outcome
    best: Outcome

    @property
    def replaces(self) -> Closure:
        return self.season.today if self.role == "planned" else None

    @property
    def before(self) -> Outcome:
        return self.effort_alone if self.replaces else self.open

    @property
    def gain(self) -> Floats:
        """What the closure adds to the weight and the value, as shares of those `before` it."""
        return closures.gains(self.before.catch, self.closed.catch)

    @property
    def gain_in_landings(self) -> Floats:
        """The same amounts, as shares of today's landings."""
        return (self.closed.catch - self.before.catch) / self.today.catch

    @property
    def gain_over_none(self) -> Floats:
        return closures.gains(self.open.catch, self.closed.catch)

    @property
    def best_over_none(self) -> Floats:
        return closures.gains(self.open.catch, self.best.catch)

    def against_today(self, year: Outcome) -> float:
        return float(closures.gains(self.today.catch, year.catch)[self.measure])


@data.remembered
def windows(_data: data.Data, season: Season, effort: float, measure: int) -> WindowMap:
    return closures.window_map(season, effort, measure)


@data.remembered
def steady_spawners(_data: data.Data, model: Model, maturity_weight: float) -> float:
    """The share of the spawners that is left where F is the same all year."""
    return float(model.spawning_ratio(maturity_weight))


def appraise(workspace: Workspace) -> Appraisal:
    scenario, season = workspace.scenario, fishing_year.season_of(workspace)
    effort, measure = scenario.effort_multiplier, WEIGHT if scenario.measure == "weight" else VALUE
    if not effort:
        raise InputError("There is no fishing to close: the effort multiplier is 0.")
    found = windows(workspace.data, season, effort, measure)
    closure = fishing_year.planned(scenario) or season.today or found.best
    role: Role = "planned" if scenario.closure == "on" else "best"
    if closure == season.today:
        role = "today" if closure else "none"
    plans = [(season.today, 1), (season.today, effort), (None, effort), (closure, effort), (found.best, effort)]
    today, *others = closures.outcomes(season, scenario, plans)
    closures.gains(today.catch, today.catch)  # Refuses a fishery that lands nothing today.
    return Appraisal(season, measure, found, closure, role, today, *others)
