"""The year that a closure is planned in: when the fleet fishes, when recruits arrive and what is closed already."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.decisions.totals import worth_of
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios import data
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model

# The first and last closed day, or None for no closure.
Closure = tuple[float, float] | None


@lru_cache(64)
def closed_shares(closure: Closure) -> Floats:
    """The share of each week that is closed."""
    shares = year.share_of_each_week(*closure) if closure else np.zeros(year.WEEKS)
    shares.flags.writeable = False
    return shares


@dataclass(frozen=True)
class Season:
    """What the planner takes as given. `model` prices the catch, and its own F is not used.

    `shape` is the relative fishing in each week with no closure. `F` is today's yearly mean, which already reflects
    the closure `today`, if there is one.
    """

    model: Model
    shape: tuple[float, ...]
    F: float
    today: Closure
    recruitment: tuple[float, ...]
    displaced_share: float

    def _closing(self, closed: Floats) -> Floats:
        """Displaced effort goes to the open weeks in proportion to the fishing that they already have."""
        still_open = np.array(self.shape) * (1 - closed)
        remaining = still_open.sum(axis=-1, keepdims=True)
        moved = self.displaced_share * (sum(self.shape) - remaining)
        return np.asarray(still_open * (1 + moved / np.where(remaining > 0, remaining, np.inf)))

    def weekly_F(self, closed: Floats, effort: float = 1) -> Floats:
        """Under plans that close these shares of each week (the last axis), at this multiple of today's effort."""
        return self._closing(closed) * (effort * self.F / float(self._closing(closed_shares(self.today)).mean()))


def planned(scenario: Scenario) -> Closure:
    return (scenario.closure_start, scenario.closure_end) if scenario.closure == "on" else None


def in_force(scenario: Scenario) -> Closure:
    return (scenario.closed_from, scenario.closed_to) if scenario.closed_today == "on" else None


def shape_in_force(workspace: Workspace) -> str:
    """The option of `season_shape` that counts: the user's own hours replace the assumption of an even year."""
    shape = workspace.scenario.season_shape
    return "hours" if shape == "even" and "monthly_effort" in workspace.data.in_use else shape


def uses_hours(workspace: Workspace) -> bool:
    return shape_in_force(workspace) == "hours" or workspace.scenario.season_level == "swept"


def season_of(workspace: Workspace) -> Season:
    scenario, today = workspace.scenario, in_force(workspace.scenario)
    shapes: dict[str, Floats] = {"even": np.ones(year.WEEKS), "weeks": np.array(scenario.weekly_F)}
    if uses_hours(workspace):
        fishing = data.fishing(workspace.data, scenario.area, scenario.swept_per_hour)
        shapes["hours"] = year.weekly_from_monthly(fishing.whole_year())
    F = float(shapes["hours"].mean()) if scenario.season_level == "swept" else scenario.F
    shape, closed = shapes[shape_in_force(workspace)], closed_shares(today)
    if not F or not shape.any():
        raise InputError("There is no fishing to close: F is 0 in every week. Raise F or give some fishing hours.")
    if not (fished := shape * (1 - closed)).any():
        raise InputError("Today's closure covers every week that is fished. Shorten it, or say that there is none.")
    # No record shows how weeks that are closed today would be fished, so they get the mean of the open weeks.
    shape = fished + closed * fished.sum() / (1 - closed).sum()
    worth: PriceTable | ValueCurve = worth_of(workspace)
    return Season(
        workspace.model.but(F=0.0, worth=worth),
        tuple((shape / shape.mean()).tolist()),
        F,
        today,
        tuple(recruit_shares(scenario).tolist()),
        scenario.displaced / 100,
    )


def peak_shares(day: float, spread: float) -> Floats:
    """A normal curve round a day, with a standard deviation of `spread` weeks."""
    days_off = (year.WEEK_STARTS - day + year.DAYS / 2) % year.DAYS - year.DAYS / 2
    shares = np.exp(-0.5 * (days_off / (7 * spread)) ** 2)
    return np.asarray(shares / shares.sum())


def recruit_shares(scenario: Scenario) -> Floats:
    """The share of the year's recruits that enters at the start of each week."""
    if scenario.recruitment == "peak":
        return peak_shares(scenario.peak_day, scenario.peak_spread)
    shares: Floats = np.ones(year.WEEKS)
    if scenario.recruitment == "monthly":
        shares = year.weekly_from_monthly_totals(np.array(scenario.monthly_recruits))
    return np.asarray(shares / shares.sum())
