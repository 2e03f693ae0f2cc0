"""Closing the grounds by the calendar. Years are only ever compared at the same effort."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from shrimpcore.biology.growth import weight_from_count
from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.decisions.advice import SMALL
from shrimpcore.decisions.fishing_year import Closure, Season, closed_shares, peak_shares
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.yields import many_years
from shrimpcore.yields.model import Model
from shrimpcore.yields.seasonal import SeasonalLife

# The headless counts per pound that divide Berry's grades, smallest shrimp first: over 67, 51–67, … under 15.
GRADE_LIMITS = (67.5, 50.5, 40.5, 30.5, 25.5, 20.5, 14.5)
LONGEST_WINDOW = 26
WEIGHT, VALUE = 0, 1
# Shares of F, halving at every third.
LIGHTER = 0.5 ** (np.arange(16) / 3)
HALF = 3
_NOTHING = 1e-200
_SHIFT_WEEKS = 4


@dataclass(frozen=True)
class Outcome:
    """A year's results per recruit. `catch` is its weight in grams and its value in cents.

    `spawners` is the females' spawning biomass as a share of its unfished level, or 0 where none matures.
    """

    weekly_F: Floats
    catch: Floats
    spawners: float
    weight_by_week: Floats
    weight_by_grade: Floats


def outcomes(season: Season, scenario: Scenario, plans: Sequence[tuple[Closure, float]]) -> list[Outcome]:
    """The year under each closure and multiple of today's effort. The scenario gives the grades and maturity."""
    weekly = {plan: season.weekly_F(closed_shares(plan[0]), plan[1]) for plan in plans}
    grades, mature = weight_from_count(GRADE_LIMITS, scenario.tail_factor), scenario.maturity_weight
    highest, recruits = max(float(F.max()) for F in weekly.values()), np.array(season.recruitment)
    lives = [
        (share, life := SeasonalLife(sex, highest, sex.age_reaching([*grades, mature])), _worths(sex, life))
        for share, sex in season.model.by_sex()
    ]

    def outcome(F: Floats) -> Outcome:
        catch, by_week, by_grade, spawners = np.zeros(2), np.zeros(year.WEEKS), np.zeros(len(grades) + 1), []
        for share, life, worths in lives:
            standing, weights = life.standing(F, recruits), worths[WEIGHT]
            caught = share * life.caught(F, standing)
            by_age, spawning = caught.sum(axis=0), weights * (weights >= mature)
            catch += worths @ by_age
            by_week += caught @ weights
            by_grade += np.bincount(np.searchsorted(grades, weights), by_age * weights, len(by_grade))
            spawners.append(float(standing.sum(axis=0) @ spawning) / max(life.unfished(spawning), 1e-300))
        return Outcome(F, catch, spawners[0], by_week, by_grade)

    found = {plan: outcome(F) for plan, F in weekly.items()}
    return [found[plan] for plan in plans]


def _worths(sex: Model, life: SeasonalLife) -> Floats:
    return np.array([sex.weight(life.ages), sex.worth_at(life.ages)])


def _catches(model: Model, plans: Floats, recruitment: Floats, measures: Sequence[int] = (WEIGHT, VALUE)) -> Floats:
    """Each of these measures (rows) for each year of weekly F."""
    lives = [(share, sex, SeasonalLife(sex, float(plans.max()))) for share, sex in model.by_sex()]
    priced = [(life, share * _worths(sex, life)[list(measures)]) for share, sex, life in lives]
    return many_years.catches(priced, plans, recruitment)


def gains(before: Floats, after: Floats) -> Floats:
    """Changes in catch, as shares of `before`."""
    if not (before > _NOTHING).all():
        raise InputError("The fleet catches next to nothing with these settings, so no closure can be judged.")
    return after / before - 1


def change(before: float, after: float) -> float | None:
    """The change as a share of `before`, or None where there was nothing before."""
    return after / before - 1 if before > _NOTHING else None


@dataclass(frozen=True)
class WindowMap:
    """The change from no closure, as a share, for closures of 1, 2, … weeks (rows) by first week."""

    change: Floats

    @property
    def most(self) -> float:
        return float(self.change.max())

    @property
    def any_dates(self) -> bool:
        """Whether the best length does as well whenever it starts, as in a year without seasons."""
        return bool(np.ptp(self.change[self.change.max(axis=1).argmax()]) < 1e-4)

    @property
    def best(self) -> Closure:
        """None where even the best gains next to nothing."""
        row = int(self.change.max(axis=1).argmax())
        first_week = 0 if self.any_dates else int(self.change[row].argmax())
        return year.days_of_weeks(first_week, row + 1) if self.most >= SMALL else None


@cache
def _every_window() -> Floats:
    """No closure, then each length from each first week."""
    weeks = np.arange(year.WEEKS)
    closed = (weeks - weeks[:, None]) % year.WEEKS < np.arange(1, LONGEST_WINDOW + 1)[:, None, None]
    return np.vstack([np.zeros(year.WEEKS), closed.reshape(-1, year.WEEKS)])


def window_map(season: Season, effort: float, measure: int) -> WindowMap:
    """Every closure of whole weeks up to half a year, judged by `WEIGHT` or `VALUE`."""
    (catches,) = _catches(
        season.model, season.weekly_F(_every_window(), effort), np.array(season.recruitment), [measure]
    )
    return WindowMap(gains(catches[:1], catches[1:]).reshape(LONGEST_WINDOW, year.WEEKS))


@dataclass(frozen=True)
class Sensitivity:
    """A closure's gain in weight and value if one assumption were otherwise.

    `seasons` has a row for each other recruitment season: the scenario's own four weeks sooner and later or, if it is
    even, a peak in each month. `lighter` has a row for each of `LIGHTER`.
    """

    none_moves: Floats
    all_moves: Floats
    even_recruits: Floats
    seasons: Floats
    lighter: Floats

    def loses_below(self, measure: int) -> float | None:
        """The share of the scenario's F below which a closure that gains would lose, if that is within `LIGHTER`."""
        gain = self.lighter[:, measure]
        if gain[0] <= 0 or gain[-1] >= 0:
            return None
        first = int(np.argmax(gain <= 0))
        return float(np.interp(0, gain[[first, first - 1]], LIGHTER[[first, first - 1]]))


def sensitivity(season: Season, scenario: Scenario, closure: Closure, against: Closure = None) -> Sensitivity:
    if scenario.recruitment == "even":
        others = [peak_shares(day + 14, scenario.peak_spread) for day in year.MONTH_STARTS]
    else:
        others = [np.roll(season.recruitment, shift) for shift in (-_SHIFT_WEEKS, _SHIFT_WEEKS)]
    closed, own = np.array([closed_shares(against), closed_shares(closure)]), np.array(season.recruitment)
    as_set, *moving = (
        replace(season, displaced_share=share).weekly_F(closed, scenario.effort_multiplier)
        for share in (season.displaced_share, 0, 1)
    )
    cases = [(pair, own) for pair in moving]
    cases += [(as_set, recruits) for recruits in (np.ones(year.WEEKS), *others)]
    cases += [(as_set * share, own) for share in LIGHTER]
    pairs, recruitments = zip(*cases, strict=True)
    catches = _catches(season.model, np.vstack(pairs), np.repeat(recruitments, 2, axis=0))
    found = gains(catches[:, ::2], catches[:, 1::2]).T
    return Sensitivity(found[0], found[1], found[2], found[3 : -len(LIGHTER)], found[-len(LIGHTER) :])
