"""Fifty-two weekly cohorts through a year that repeats. Here the time unit is the week."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shrimpcore.common import validate
from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.common.year import WEEKS
from shrimpcore.yields.integrals import gauss_points
from shrimpcore.yields.model import Model
from shrimpcore.yields.stock import Stock, checked_model

_LONGEST_LIFE = 20_000


@dataclass(frozen=True)
class SeasonalYield:
    """Yield per recruit over the year, and the share of it (same unit) taken in each of the 52 weeks."""

    yield_per_recruit: float
    catch_by_week: Floats


class SeasonalLife:
    """The life of a recruit of one sex, cut at every week's end and at every kink, ready to meet any weekly F.

    F is constant within a week, so survival is exact at each quadrature point, and each piece is smooth
    and short enough for its points to integrate it to better than one part in 10⁸.
    """

    def __init__(self, model: Model, highest_F: float, cuts: ArrayLike = ()) -> None:
        self._model = model
        starts = model.t_recruit + np.arange(math.ceil(model.t_max - model.t_recruit))
        fastest = max(float(model.M + model.K) + highest_F, 1.0)
        refinements = np.append(0.0, 1.5 ** np.arange(1, math.log(fastest, 1.5)) / fastest)
        after_changes = np.add.outer(np.append(starts, model.t_capture), refinements).ravel()
        edges = np.concatenate([after_changes, model.kinks(), np.ravel(cuts), [model.t_max]])
        self.ages, weights = gauss_points(np.unique(np.clip(edges, model.t_recruit, model.t_max)))
        self._week = np.searchsorted(starts, self.ages, side="right") - 1
        exposure = model.exposure(np.append(starts, model.t_max))
        self.weekly_exposure = np.diff(exposure)
        self._exposure_in_week = model.exposure(self.ages) - exposure[self._week]
        self._unfished = weights * np.exp(-model.M * (self.ages - model.t_recruit))

    def standing(self, weekly_F: Floats, recruitment: Floats) -> Floats:
        """Shrimp-weeks lived per recruit, by calendar week (rows) and quadrature age (columns)."""
        calendar, life = np.arange(WEEKS)[:, None], np.arange(len(self.weekly_exposure))
        fishing = weekly_F[(calendar + life) % WEEKS] * self.weekly_exposure
        escaped = recruitment[:, None] * np.exp(fishing - np.cumsum(fishing, axis=1))
        at_week_start = escaped[(calendar - life) % WEEKS, life]
        within = np.exp(-weekly_F[:, None] * self._exposure_in_week)
        return np.asarray(at_week_start[:, self._week] * within * self._unfished)

    def caught(self, weekly_F: Floats, standing: Floats) -> Floats:
        """Shrimp caught per recruit, laid out as `standing` is."""
        return standing * weekly_F[:, None] * self._model.selectivity(self.ages)

    def unfished(self, each: Floats) -> float:
        """`each`, one value for each of `ages`, summed over a recruit's life with no fishing."""
        return float(self._unfished @ each)

    def catch_per_F(self, worths: Floats, rates: Floats) -> Floats:
        """A week's catch over its F, for a recruit not fished before it: by row of `worths`, rate and week of life."""
        each = worths * self._unfished * self._model.selectivity(self.ages)
        within = each[:, None] * np.exp(np.outer(-rates, self._exposure_in_week))
        return np.asarray(np.add.reduceat(within, np.flatnonzero(np.diff(self._week, prepend=-1)), axis=-1))


def _year(name: str, values: ArrayLike) -> Floats:
    year = validate.series(name, values, at_least=0)
    if len(year) != WEEKS:
        raise InputError(f"{name} needs {WEEKS} values, one for each week, but it has {len(year)}.")
    return year


def seasonal_yield(
    stock: Stock, weekly_F: ArrayLike, t_capture: float, recruitment: ArrayLike | None = None
) -> SeasonalYield:
    """Yield per recruit when F changes through the year. Rates are per week and ages in weeks.

    A cohort enters at age `t_recruit` at the start of each of the 52 weeks. `recruitment` gives their
    relative sizes, and is even if left out.
    """
    rates = _year("weekly_F", weekly_F)
    shares = np.ones(WEEKS) if recruitment is None else _year("recruitment", recruitment)
    if not shares.any():
        raise InputError("recruitment is 0 in every week. Give at least one week some recruits.")
    model = checked_model(stock, 0.0, validate.number("t_capture", t_capture))
    if not rates.any():
        return SeasonalYield(0.0, np.zeros(WEEKS))
    # Beyond this age fewer than one recruit in 10¹³ is left.
    end = min(stock.t_max, t_capture + WEEKS + 30 / (stock.M + float(rates.mean())))
    if end - stock.t_recruit > _LONGEST_LIFE:
        raise InputError(f"Mortality is so low that a cohort outlives {_LONGEST_LIFE:,} weeks. Give a smaller t_max.")
    life = SeasonalLife(model.but(t_max=end), float(rates.max()))
    by_week = life.caught(rates, life.standing(rates, shares / shares.sum())) @ model.weight(life.ages)
    return SeasonalYield(float(by_week.sum()), by_week)
