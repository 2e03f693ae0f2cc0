"""Closing the grounds by the calendar: seasonal fishing joined to the yield model."""

from dataclasses import dataclass

import numpy as np

from shrimpcore.biology.growth import weight_from_count
from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.yields.model import Model
from shrimpcore.yields.seasonal import SeasonalLife

# Berry's grades in headless shrimp per pound, smallest shrimp first, with the counts that divide them.
GRADES = ("over 67", "51–67", "41–50", "31–40", "26–30", "21–25", "15–20", "under 15")
_GRADE_LIMITS = (67.5, 50.5, 40.5, 30.5, 25.5, 20.5, 14.5)
LONGEST_WINDOW = 26


@dataclass(frozen=True)
class Season:
    """What the planner takes as given: 52 weeks of today's F and of recruits, and how the fleet responds."""

    model: Model
    weekly_F: tuple[float, ...]
    recruitment: tuple[float, ...]
    displaced_share: float
    effort_multiplier: float

    def planned_F(self, closed: Floats) -> Floats:
        """Weekly F under plans that close these shares of each week (the last axis).

        Displaced effort goes to the open weeks in proportion to the fishing that they already have.
        """
        today = np.array(self.weekly_F) * self.effort_multiplier
        still_open = today * (1 - closed)
        remaining = still_open.sum(axis=-1, keepdims=True)
        moved = self.displaced_share * (today.sum() - remaining)
        return np.asarray(still_open * (1 + moved / np.where(remaining > 0, remaining, np.inf)))


@dataclass(frozen=True)
class Outcome:
    """A year's results per recruit. Weights are grams, value is cents and spawning biomass is gram-weeks."""

    weekly_F: Floats
    weight: float
    value: float
    spawning_biomass: float
    weight_by_week: Floats
    weight_by_grade: Floats


@dataclass(frozen=True)
class WindowMap:
    """The change in catch from today, as a share, for closures of 1, 2, … weeks (rows) by first week."""

    change: Floats

    @property
    def best(self) -> tuple[int, int] | None:
        """The first week, counted from 0, and the length of the best window. None if none gains 0.005 %."""
        row, first_week = np.unravel_index(np.argmax(self.change), self.change.shape)
        return (int(first_week), int(row) + 1) if self.change.max() >= 5e-5 else None


def season_of(scenario: Scenario, prices: PriceTable, monthly_F: Floats) -> Season:
    """`monthly_F` is the weekly F of each calendar month, from swept area."""
    weekly = year.weekly_from_monthly(monthly_F)
    if scenario.season_level == "slider" and weekly.any():
        weekly = weekly * scenario.F / weekly.mean()
    if not weekly.any():
        raise InputError("There is no fishing to close: F is 0 in every week. Raise F or give some fishing hours.")
    # The planner takes F from the weeks, so the model's own is cleared.
    return Season(
        scenario.model(prices).but(F=0.0),
        tuple(weekly.tolist()),
        tuple(recruit_shares(scenario).tolist()),
        scenario.displaced / 100,
        scenario.effort_multiplier,
    )


def recruit_shares(scenario: Scenario) -> Floats:
    """The share of the year's recruits that enters at the start of each week."""
    shares: Floats = np.ones(year.WEEKS)
    if scenario.recruitment == "monthly":
        shares = year.weekly_from_monthly_totals(np.array(scenario.monthly_recruits))
    elif scenario.recruitment == "peak":
        days_off = (year.WEEK_STARTS - scenario.peak_day + year.DAYS / 2) % year.DAYS - year.DAYS / 2
        shares = np.exp(-0.5 * (days_off / (7 * scenario.peak_spread)) ** 2)
    return np.asarray(shares / shares.sum())


def closed_shares(scenario: Scenario) -> Floats:
    if scenario.closure == "off":
        return np.zeros(year.WEEKS)
    return year.share_of_each_week(scenario.closure_start, scenario.closure_end)


def before_and_after(
    season: Season, closed: Floats, worth: PriceTable | ValueCurve, maturity_weight: float
) -> tuple[Outcome, Outcome]:
    """Today's fishing, and the plan's. Spawning biomass is 0 where no shrimp reaches maturity."""
    model = season.model.but(worth=worth)
    plans = np.array([season.weekly_F, season.planned_F(closed)])
    grade_weights = weight_from_count(_GRADE_LIMITS)
    life = SeasonalLife(model, float(plans.max()), cuts=model.age_reaching([*grade_weights, maturity_weight]))
    weights, recruits = model.weight(life.ages), np.array(season.recruitment)

    def outcome(weekly_F: Floats) -> Outcome:
        standing = life.standing(weekly_F, recruits)
        caught = life.caught(weekly_F, standing)
        by_age = caught.sum(axis=0)
        by_grade = np.bincount(np.searchsorted(grade_weights, weights), by_age * weights, len(GRADES))
        return Outcome(
            weekly_F=weekly_F,
            weight=float(by_age @ weights),
            value=float(by_age @ model.worth_at(life.ages)),
            spawning_biomass=float(standing.sum(axis=0) @ (weights * (weights >= maturity_weight))),
            weight_by_week=caught @ weights,
            weight_by_grade=by_grade.astype(np.float64),
        )

    return outcome(plans[0]), outcome(plans[1])


def window_map(season: Season) -> WindowMap:
    """Try every closure of whole weeks, up to half a year, judged as the season's model judges catch."""
    weeks = np.arange(year.WEEKS)
    closed = (weeks - weeks[:, None]) % year.WEEKS < np.arange(1, LONGEST_WINDOW + 1)[:, None, None]
    plans = np.vstack([season.weekly_F, season.planned_F(closed.astype(np.float64)).reshape(-1, year.WEEKS)])
    totals = SeasonalLife(season.model, float(plans.max())).totals(plans, np.array(season.recruitment))
    if not totals[0] > 1e-200:
        raise InputError("Today's fishing catches next to nothing with these settings, so no change can be mapped.")
    return WindowMap(totals[1:].reshape(LONGEST_WINDOW, year.WEEKS) / totals[0] - 1)


def change(before: float, after: float) -> float | None:
    """The change as a share of `before`, or None where there was nothing before."""
    return after / before - 1 if before > 1e-200 else None
