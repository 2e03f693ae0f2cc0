"""When to close: weekly catches turned into numbers, their depletion, and the week of a trigger catch rate."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from shrimpcore.common import year
from shrimpcore.common.regression import Interval
from shrimpcore.common.validate import Floats
from shrimpcore.mortality.depletion import DepletionFit, fit_depletion, mean_survival, missing
from shrimpcore.scenarios.data import Data, remembered
from shrimpcore.season import simulated
from shrimpcore.yields.model import Model

WEEKS_AHEAD = 52
# A fortnight's mean weight this far below an earlier one's shows small shrimp arriving.
_LIGHTER = 0.88


@dataclass(frozen=True)
class Records:
    """Every week from the table's first to its last. One that it leaves out had no fishing.

    `catch` is in whole kg if `by_weight`, and else in numbers. `grams` is NaN where no mean weight is known.
    `first_day` is counted from 1970.
    """

    weeks: Floats
    effort: Floats
    catch: Floats
    by_weight: bool
    grams: Floats
    first_day: int | None
    gaps: int

    @property
    def rates(self) -> Floats:
        """Catch per unit of effort, and 0 without effort."""
        return self.catch / np.where(self.effort > 0, self.effort, np.inf)


@remembered
def records(data: Data) -> Records:
    """The user's weekly catches, or else the simulated example."""
    own = data.own("weekly_catch")
    frame = (simulated.weekly_catch() if own is None else own).astype({"week": int}).set_index("week")
    weeks = np.arange(frame.index.min(), frame.index.max() + 1)
    effort, kilograms, numbers, grams = (
        frame.reindex(index=weeks, columns=["effort", "catch_kg", "catch_number", "weight_g"]).to_numpy(np.float64).T
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        grams = np.where((kilograms > 0) & (numbers > 0), 1000 * kilograms / numbers, grams)
    if (known := np.flatnonzero(np.isfinite(grams))).size:
        grams[: known[-1]] = np.interp(np.arange(known[-1]), known, grams[known])
        if "catch_kg" not in frame:
            kilograms = numbers * np.where(np.isnan(grams), grams[known[-1]], grams) / 1000
    by_weight = "catch_kg" in frame or bool(known.size)
    first = pd.Timestamp(frame["date"].iloc[0]) if "date" in frame else None
    return Records(
        weeks=weeks.astype(np.float64),
        effort=np.nan_to_num(effort),
        catch=np.nan_to_num(kilograms if by_weight else numbers),
        by_weight=by_weight,
        grams=grams,
        first_day=None if first is None or pd.isna(first) else (first - pd.Timestamp(0)).days,
        gaps=len(weeks) - len(frame),
    )


def _grown(model: Model, grams: float, weeks: int) -> Floats:
    """The mean weight in this week and the next ones, of shrimp that weigh `grams` now."""
    sexes = [sex.weight(sex.age_at(grams) + np.arange(weeks)) for sex in model.growth_by_sex()]
    return np.asarray(np.maximum(sexes, grams).mean(axis=0))


@dataclass(frozen=True)
class Outlook:
    """The depletion, and the catch rate that it expects from its first week until a year after the last record.

    The first row of `rates` is the estimate, and the others lie round the 95 % region. `F` holds each recorded
    week's. `recruits_until` counts from the first week of the fit.
    """

    fit: DepletionFit
    weeks: Floats
    rates: Floats
    F: Floats
    effort_to_come: float
    declines: bool
    recruits_until: int | None

    @property
    def supported(self) -> bool:
        return self.declines and self.recruits_until is None

    @property
    def mean_F(self) -> tuple[float, Interval]:
        """Over the weeks of the fit."""
        effort, (low, high) = float(self.fit.effort.mean()), self.fit.catchability_interval
        return self.fit.catchability * effort, (low * effort, high * effort)

    def trigger_week(self, trigger: float) -> tuple[float, Interval]:
        """The week from which the expected rate stays at or below the trigger. It is infinite beyond the outlook."""
        above = self.rates > trigger
        after_last = np.where(above.any(axis=1), above.shape[1] - above[:, ::-1].argmax(axis=1), 0)
        weeks = np.append(self.weeks, math.inf)[after_last]
        return float(weeks[0]), (float(weeks.min()), float(weeks.max()))


def outlook(table: Records, span: tuple[int, int], model: Model, first_grams: float, effort_share: float) -> Outlook:
    """Fit the weeks of `span`. Recorded weeks after it keep their effort, and later ones get a share of the latest.

    Where the mean weights end they grow as the model's shrimp do. Without any, they start at `first_grams`.
    """
    first, end, M = span[0], span[1] + 1, float(model.M)
    weeks = table.weeks[first] + np.arange(len(table.weeks) - first + WEEKS_AHEAD)
    known = table.grams[np.isfinite(table.grams)]
    if not table.by_weight:
        each = np.ones(len(weeks))
    elif known.size:
        each = np.append(known[:-1], _grown(model, known[-1], first + len(weeks) - len(known) + 1))[first:] / 1000
    else:
        each = _grown(model, first_grams, len(weeks)) / 1000
    catch, effort = table.catch[first:end], table.effort[first:end]
    fit = fit_depletion(catch / each[: len(catch)], effort, M)
    declines = fit.catchability_interval[0] > 0
    until = fit.recruits_until if fit.recruits_until is not None else _lightest(known[first:end])
    # Assumed growth alone would make a steady catch rate into falling numbers, so the weights must fall too.
    if table.by_weight and not known.size and not (weighed := fit_depletion(catch, effort)).catchability_interval[0]:
        declines, until = False, weighed.recruits_until

    to_come = effort_share * float(table.effort[table.effort > 0][-3:].mean())
    efforts = np.append(table.effort[first:], np.full(WEEKS_AHEAD, to_come))
    best = [(fit.initial_abundance or 0) * fit.catchability, fit.catchability]
    first_rate, q = np.maximum(np.vstack([best, fit.plausible]), 0).T[:, :, None]
    Z = q * efforts + M
    at_start = np.maximum(first_rate * np.exp(-M * np.arange(len(catch) + 1)) - q * missing(fit.catch, M), 0)
    later = at_start[:, -1:] * np.exp(-np.cumsum(Z[:, len(catch) : -1], axis=1))
    rates = np.hstack([at_start, later]) * mean_survival(Z) * each
    return Outlook(fit, weeks, rates, fit.catchability * table.effort, to_come, declines, until)


def outdone_later(table: Records, span: tuple[int, int], found: Outlook) -> bool:
    """Whether the recorded weeks after the fit caught a quarter more than even the top of its band."""
    effort, fitted = table.effort[span[1] + 1 :], len(found.fit.F)
    most = found.rates[:, fitted : fitted + len(effort)].max(axis=0) @ effort
    return bool(table.catch[span[1] + 1 :] @ (effort > 0) > 1.25 * most)


def _lightest(grams: Floats) -> int | None:
    """The week in which the mean weight is furthest below an earlier one, if that is far."""
    if len(grams) < 3:
        return None
    fortnights = (grams[1:] + grams[:-1]) / 2
    shares = fortnights / np.maximum.accumulate(fortnights)
    return int(shares.argmin()) + 1 if shares.min() < _LIGHTER else None


def through_the_year(F: Floats, first_day: float) -> Floats:
    """Weekly F from this day of the year on, as the calendar's 52 weeks. The rest of the year has none.

    Where the weeks pass the same day twice, it gets their mean.
    """
    days = (int(first_day) - 1 + np.arange(7 * len(F))) % year.DAYS
    daily = np.bincount(days, np.repeat(F, 7), year.DAYS) / np.maximum(np.bincount(days, minlength=year.DAYS), 1)
    return year.weekly_mean(daily)
