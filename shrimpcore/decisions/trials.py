"""Draws of M, F, K and W∞, and the shrimp that each draw describes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from shrimpcore.common.validate import Floats
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.scenario import UNCERTAIN
from shrimpcore.yields.ladder import Ladder
from shrimpcore.yields.model import Model, Values

BAND = (5, 25, 50, 75, 95)
# Steps of these sizes round a circle fill it evenly, alone and together, however few are taken (a Kronecker sequence).
_STRIDES = ((5**0.5 - 1) / 2, 2**0.5, 13**0.5, 19**0.5)
# An assumption: sizes in the catch fix its mean weight to within this factor. So many draws are made for each trial.
SIZES_KNOWN_TO, POOL = 1.1, 6
_LIFETIMES, _LIFETIME_SHARES = np.polynomial.laguerre.laggauss(4)


@dataclass(frozen=True, eq=False)
class Spread:
    """A distribution, as the values at rising cumulative shares from 0 to 1, straight in between."""

    shares: Floats
    values: Floats

    def at(self, shares: Floats) -> Floats:
        return np.interp(shares, self.shares, self.values)


def log_uniform(low: float, high: float) -> Spread:
    """Every doubling within the range is equally likely."""
    shares = np.arange(201) / 200
    return Spread(shares, low * (high / low) ** shares)


def from_weights(values: Floats, weights: Floats) -> Spread:
    """A density given at evenly spaced values."""
    cumulative = np.append(0.0, np.cumsum(weights[1:] + weights[:-1]))
    return Spread(cumulative / cumulative[-1], values)


def of_draws(values: Floats) -> Spread:
    return Spread(np.linspace(0, 1, len(values)), np.sort(values))


def draw(spreads: dict[str, Spread], count: int) -> dict[str, Floats]:
    """Independent draws, which cover the ranges more evenly than random ones would."""
    steps = np.arange(count)
    return {key: spread.at((0.5 + steps * _STRIDES[UNCERTAIN.index(key)]) % 1) for key, spread in spreads.items()}


def swung(spreads: dict[str, Spread]) -> dict[str, Floats]:
    """Three draws for each input, at the ends and middle of `BAND`, with the others at their medians."""
    shares, rows = np.array([BAND[0], 50, BAND[-1]]) / 100, np.arange(len(spreads))[:, None]
    return {key: each.at(np.where(rows == row, shares, 0.5)).ravel() for row, (key, each) in enumerate(spreads.items())}


@dataclass(frozen=True, eq=False)
class Trials:
    """`model` is the sliders'. `values` has M, F, K and W_inf for each trial."""

    model: Model
    values: dict[str, Floats]

    @classmethod
    def of(cls, model: Model, draws: dict[str, Floats]) -> Self:
        """Inputs that are not drawn keep the model's values. Shrimp that never recruit make no trial."""
        count = len(next(iter(draws.values())))
        values = {key: draws.get(key, np.full(count, getattr(model, key))) for key in UNCERTAIN}
        values["M"] = np.maximum(values["M"], NUMBERS["M"].limits[0])
        every = cls(model, values)
        return every._only(every._ages(np.array([model.t_recruit])).ravel() < model.t_max - 0.5)

    def _only(self, which: NDArray[np.bool_ | np.intp] | slice) -> Self:
        return replace(self, values={key: each[which] for key, each in self.values.items()})

    def fitting_sizes(self, effort: float, age: float) -> Self:
        """Those that catch shrimp of about the sliders' size, at this multiple of the effort and this starting age.

        Sizes fix total mortality against growth, which independent draws ignore. Where under one in `POOL` fits,
        the nearest stand in.
        """
        drawn = _mean_weight(self.drawn, effort, self._ages(np.array([age])).ravel())
        misses = np.abs(np.log(drawn / _mean_weight(self.model, effort, age)))
        nearest = self.count // POOL
        return self._only(misses <= max(np.log(SIZES_KNOWN_TO), np.partition(misses, nearest)[nearest]))

    def led_by(self, count: int) -> Self:
        """The same trials, of which the first `count` run evenly from light fishing to heavy, against their growth."""
        order, step = np.argsort(self.values["F"] / self.values["K"]), max(self.count // count, 1)
        return self._only(order[np.argsort(np.arange(self.count) % step != step // 2, kind="stable")])

    @property
    def count(self) -> int:
        return len(self.values["M"])

    @property
    def drawn(self) -> Model:
        """Its ages are still the sliders'."""
        return self.model.growing(self.values["K"], self.values["W_inf"]).but(M=self.values["M"], F=self.values["F"])

    def blocks(self, size: int) -> Iterator[Self]:
        for start in range(0, self.count, size):
            yield self._only(slice(start, start + size))

    def valued(self, worth: PriceTable | ValueCurve | None) -> Self:
        return replace(self, model=self.model.but(worth=worth))

    def ladder(self, ages: Floats) -> Ladder:
        """For starts at these ages of the sliders' shrimp. Results run by start, level of F, and trial."""
        return Ladder(self.drawn, self._ages(ages))

    def _ages(self, ages: Floats) -> Floats:
        """When each trial's shrimp are as large as the sliders' are at these ages, unless it is the ages that hold."""
        ages = ages[:, None, None]
        return self.drawn.age_matching(self.model, ages) if self.model.holds_size else ages + np.zeros(self.count)


def _mean_weight(model: Model, effort: float, start: Values) -> Floats:
    """Of the females caught, with a knife edge and no maximum age: quick, and good enough to compare trials by."""
    return np.asarray(_LIFETIME_SHARES @ model.weight(start + _LIFETIMES[:, None] / (model.M + effort * model.F)))
