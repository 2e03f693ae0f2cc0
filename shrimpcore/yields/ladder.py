"""Catch and spawners for every starting age at once, by one backward sum over a ladder of ages.

This is the fast way, good to a few parts in a thousand, for searches and random trials. `Model` is the exact one.
Ages run down the first axis of every array, and the model's own arrays broadcast over the rest.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from shrimpcore.common.validate import Floats
from shrimpcore.yields.model import Model, Values

Rungs = slice | Sequence[int]

# Where the last rungs stand between the ladder's top and the maximum age.
_TAIL = np.array([0.25, 1.0])
# Gauss–Legendre points on 0 to 1, drawn towards both ends for the tails of the logistic curve.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(7)
_QUANTILES, _SHARES = (2 + 3 * _POINTS - _POINTS**3) / 4, _WEIGHTS * 3 * (1 - _POINTS**2) / 4


class Scale:
    """Maps 0 to 1 onto `low` to `high`: evenly within `bend` of `low`, and by equal ratios beyond."""

    def __init__(self, low: float, high: float, bend: float) -> None:
        self.low, self.high, self.bend, self._rate = low, high, bend, math.log1p((high - low) / bend)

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
        M, to_come = self.model.M, self._worth.at(self.model.M + F)
        if not self.model.selection_width:
            return np.asarray((np.exp(-M * (self.ages - self.ages[0])) * to_come)[: len(self.starts)][rungs])
        edges, shares = self._knife_edges(F, rungs)
        return np.asarray(np.sum(shares * np.exp(-M * (edges - self.ages[0])) * _between(edges, self.ages, to_come), 0))

    def spawning_ratio(self, F: Values, maturity_weight: float, rungs: Rungs) -> Floats:
        model = self.model
        mature = np.clip(model.age_at(maturity_weight), self.ages[0], model.t_max)
        ages = np.maximum(self.ages, mature)
        biomass = _Sum(ages, model.weight(ages), model.K)
        unfished = biomass.at(model.M)
        lost = (unfished - biomass.at(model.M + F)) / np.where(mature < model.t_max, unfished[0], np.nan)
        left = 1 - np.exp(-model.M * (ages - mature)) * lost
        if not model.selection_width:
            return np.asarray((np.exp(-F * (ages - self.ages)) * left)[: len(self.starts)][rungs])
        edges, shares = self._knife_edges(F, rungs)
        young = np.exp(-F * np.maximum(mature - edges, 0))
        return np.asarray(np.sum(shares * young * _between(np.maximum(edges, mature), ages, left), 0))

    def _knife_edges(self, F: Values, rungs: Rungs) -> tuple[Floats, Floats]:
        """Logistic selectivity is exactly a mixture of knife edges: their ages and shares, along a new first axis.

        The share of edges beyond age t is the share of shrimp that have escaped the fleet and are not yet open to it.
        """
        scale = self.model.selection_width / math.log(19)
        start = np.minimum(self.starts[rungs], self.model.t_max + 40 * scale)
        at_first = (self.ages[0] - start) / scale
        exposure = np.logaddexp(0, at_first) - np.multiply.outer(np.log(_QUANTILES), [1 / (1 + F * scale)])
        later = start + scale * (exposure + np.log(-np.expm1(-exposure)))
        edges = np.concatenate([np.broadcast_to(self.ages[0], later[:1].shape), later])
        open_at_first = special.expit(at_first)
        return edges, np.concatenate([[open_at_first], np.multiply.outer(_SHARES, 1 - open_at_first)])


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
        for rung in range(len(growth) - 1, -1, -1):
            total[rung] = growth[rung] + surviving[rung] * total[rung + 1]
        return np.asarray(np.maximum(total + self._values, 0) / Z)


def _between(wanted: Floats, ages: Floats, values: Floats) -> Floats:
    """Interpolate down every column of `values` at once, by laying the columns end to end."""
    columns = values[0].size
    shift = (np.arange(columns) * (np.ptp(ages) + 1)).reshape(values.shape[1:])
    known = (ages + shift).reshape(-1, columns).T.ravel()
    asked = (np.minimum(wanted, ages[-1]) + shift).reshape(-1, columns).T
    return np.interp(asked, known, values.reshape(-1, columns).T.ravel()).T.reshape(wanted.shape)
