"""Catch and spawners for every starting age at once, by one backward sum over a ladder of ages.

This is the fast way, good to about half a per cent, for searches and random trials. `Model` is the exact one.
Ages run down the first axis of every array, and the model's own arrays broadcast over the rest.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from shrimpcore.common.validate import Floats
from shrimpcore.yields.model import Model, Values

Rungs = slice | Sequence[int]

# Where the last rungs stand between the ladder's top and the maximum age.
_TAIL = np.array([0.25, 1.0])
# Gauss–Legendre points on 0 to 1, drawn towards both ends for the tails of the logistic curve.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(5)
_QUANTILES, _SHARES = (2 + 3 * _POINTS - _POINTS**3) / 4, _WEIGHTS * 3 * (1 - _POINTS**2) / 4


@dataclass(frozen=True)
class Scale:
    """Maps 0 to 1 onto `low` to `high`: evenly within `bend` of `low`, and by equal ratios beyond."""

    low: float
    high: float
    bend: float

    @property
    def _rate(self) -> float:
        return math.log1p((self.high - self.low) / self.bend)

    def at(self, places: Values) -> Floats:
        return np.asarray(np.minimum(self.low + self.bend * np.expm1(self._rate * places), self.high))

    def place_of(self, values: Values) -> Floats:
        return np.asarray(np.log1p((values - self.low) / self.bend) / self._rate)


def age_scale(model: Model) -> Scale:
    """The fishable life, in steps that are short while the shrimp grow fast."""
    return Scale(model.t_recruit, model.t_max, min(0.5 / float(np.max(model.K)), (model.t_max - model.t_recruit) / 8))


class Ladder:
    """`ages` are the females' starting ages, rising from recruitment. One that is never reached is infinite."""

    def __init__(self, model: Model, ages: Floats) -> None:
        females, *males = model.growth_by_sex()
        self._sexes = [_Sex(females, ages), *(_Sex(sex, sex.age_matching(females, ages)) for sex in males)]

    def exploitable(self, F: Values, rungs: Rungs = slice(None)) -> Floats:
        """The catch per unit of F, for a start at each of `rungs`."""
        return np.asarray(sum(sex.exploitable(F, rungs) for sex in self._sexes) / len(self._sexes))

    def spawning_ratio(self, F: Values, maturity_weight: float, rungs: Rungs = slice(None)) -> Floats:
        """NaN where no female matures."""
        return self._sexes[0].spawning_ratio(F, maturity_weight, rungs)


class _Sex:
    def __init__(self, model: Model, starts: Floats) -> None:
        self.model, self.starts = model, starts
        top = np.minimum(starts[-1], model.t_max)
        self.ages = np.minimum(np.concatenate([starts, top + np.multiply.outer(_TAIL, model.t_max - top)]), model.t_max)
        self._worth = _Sum(self.ages, model.worth_at(self.ages), model.as_weight().K)

    def exploitable(self, F: Values, rungs: Rungs) -> Floats:
        M, first = self.model.M, self.ages[0]
        return self._mixed(F, rungs, self._worth.at(M + F), lambda age: np.exp(M * (first - age)), self.ages)

    def spawning_ratio(self, F: Values, maturity_weight: float, rungs: Rungs) -> Floats:
        model = self.model
        mature = np.clip(model.age_at(maturity_weight), self.ages[0], model.t_max)
        ages = np.maximum(self.ages, mature)
        biomass = _Sum(ages, model.weight(ages), model.K)
        unfished = biomass.at(model.M)
        lost = (unfished - biomass.at(model.M + F)) / np.where(mature < model.t_max, unfished[0], np.nan)
        left = 1 - np.exp(-model.M * (ages - mature)) * lost
        return self._mixed(F, rungs, left, lambda age: np.exp(F * np.minimum(age - mature, 0)), ages)

    def _mixed(
        self, F: Values, rungs: Rungs, values: Floats, factor: Callable[[Floats], Floats], ages: Floats
    ) -> Floats:
        """A knife edge's result is `factor` of its age × `values`, which are given at `ages`.

        Logistic selectivity is exactly a mixture of knife edges: the share of them beyond any age is the share of
        shrimp that have escaped the fleet and are not yet open to it.
        """
        if not self.model.selection_width:
            return factor(self.ages[: len(self.starts)][rungs]) * values[: len(self.starts)][rungs]
        scale = self.model.selection_width / math.log(19)
        start = np.minimum(self.starts[rungs], self.model.t_max + 40 * scale)
        at_first = (self.ages[0] - start) / scale
        closed, between = special.expit(-at_first), _interpolation(ages, values)
        before, total = -np.log(closed), np.zeros(())
        for quantile, share in zip(_QUANTILES, _SHARES, strict=True):
            edge = start + scale * np.log(np.expm1(before - math.log(quantile) / (1 + F * scale)))
            total = total + share * factor(edge) * between(edge)
        return np.asarray(closed * total + special.expit(at_first) * factor(self.ages[0]) * values[0])


class _Sum:
    """∫ e^(−Z s) v(t + s) ds from each age t to the last. It is exact where v is straight in length between ages."""

    def __init__(self, ages: Floats, values: Floats, K: Values) -> None:
        self._values, self._K, self._steps = values, K, np.diff(ages, axis=0)
        self._not_grown = np.expm1(-K * self._steps)
        self._rises = K * np.diff(values, axis=0) / np.minimum(self._not_grown, -1e-300)

    def at(self, Z: Values) -> Floats:
        # By parts, Z × the integral is v(t) plus the growth still to come, less what is left at the end.
        surviving = np.exp(-Z * self._steps)
        growth = self._rises * (surviving * (1 + self._not_grown) - 1) / (Z + self._K)
        total = np.empty((len(growth) + 1, *growth.shape[1:]))
        total[-1] = -self._values[-1]
        later = total[-1]
        for rung in range(len(growth) - 1, -1, -1):
            total[rung] = later = growth[rung] + surviving[rung] * later
        return np.asarray(np.maximum(total + self._values, 0) / Z)


def _interpolation(ages: Floats, values: Floats) -> Callable[[Floats], Floats]:
    """Interpolates down every column of `values` at once, by laying the columns end to end."""
    columns = values[0].size
    shift = (np.arange(columns) * (np.ptp(ages) + 1)).reshape(values.shape[1:])
    known, flat = ((each.reshape(-1, columns).T.ravel()) for each in (ages + shift, values))

    def between(wanted: Floats) -> Floats:
        asked = (np.minimum(np.maximum(wanted, ages[0]), ages[-1]) + shift).reshape(-1, columns).T
        return np.asarray(np.interp(asked, known, flat)).T.reshape(wanted.shape)

    return between
