"""What ranges of M, F, K and W∞ do to the advice, by seeded Monte Carlo."""

from dataclasses import dataclass

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import best_age

_SEED = 1966
_CURVE_DRAWS = 500
BAND = (5, 25, 50, 75, 95)


@dataclass(frozen=True)
class Spread:
    """A distribution, as the values at rising cumulative shares from 0 to 1, straight in between."""

    shares: Floats
    values: Floats

    def at(self, shares: Floats) -> Floats:
        return np.interp(shares, self.shares, self.values)


def log_uniform(low: float, high: float) -> Spread:
    """Every doubling within the range is equally likely."""
    return Spread(np.linspace(0, 1, 201), np.geomspace(low, high, 201))


def from_weights(values: Floats, weights: Floats) -> Spread:
    """A density given at evenly spaced values."""
    cumulative = np.append(0.0, np.cumsum(weights[1:] + weights[:-1]))
    return Spread(cumulative / cumulative[-1], values)


@dataclass(frozen=True)
class Outlook:
    """For each draw: the best starting age, and what it adds to fishing from recruitment, as a share."""

    draws: Model
    best_ages: Floats
    gains: Floats

    @property
    def chance_waiting_pays(self) -> float:
        return float(np.mean(self.gains > 0))

    @property
    def best_age_percentiles(self) -> Floats:
        """At `BAND`."""
        return np.percentile(self.best_ages, BAND)

    def chance_better_than_now(self, age: float) -> float:
        """How often a start fixed at this age beats fishing from recruitment."""
        now, later = self.draws.but(t_capture=np.array([[self.draws.t_recruit], [age]])).catch()
        return float(np.mean(later > now))

    def band(self, ages: Floats) -> Floats:
        """The catch at each starting age (columns) at the `BAND` percentiles (rows), from the first draws."""
        some = {key: value[:_CURVE_DRAWS] for key, value in vars(self.draws).items() if np.ndim(value)}
        return np.percentile(self.draws.but(**some, t_capture=ages[:, None]).catch(), BAND, axis=1)


def usual_draws(model: Model) -> int:
    """Prices and logistic selectivity need quadrature for every draw, so they get fewer."""
    return 10_000 if model.has_closed_form else _CURVE_DRAWS


def simulate(model: Model, spreads: dict[str, Spread], draws: int = 10_000) -> Outlook:
    """Draw each named field of the model independently. The same input always gives the same draws."""
    random = np.random.default_rng(_SEED)
    # One draw from each equal slice of a distribution steadies the chances (a Latin hypercube).
    slices = (np.arange(draws) + 0.5) / draws
    drawn = model.but(**{key: spread.at(random.permutation(slices)) for key, spread in spreads.items()})
    ages = best_age(drawn)
    return Outlook(drawn, ages, _gain(drawn, ages))


@dataclass(frozen=True)
class Swing:
    """One input at its 5th and 95th percentile, with the others at their medians."""

    key: str
    inputs: Floats
    gains: Floats
    catches: Floats


def swings(model: Model, spreads: dict[str, Spread]) -> list[Swing]:
    """The bars of a tornado chart. Each array holds the results at the low, median and high input."""
    shares = np.array([BAND[0], 50, BAND[-1]]) / 100
    keys = list(spreads)
    # Row i moves input i and holds the others still.
    inputs = {
        key: spreads[key].at(np.where(np.arange(len(keys))[:, None] == row, shares, 0.5))
        for row, key in enumerate(keys)
    }
    moved = model.but(**inputs)
    ages = best_age(moved)
    gains, catches = _gain(moved, ages), moved.catch()
    return [Swing(key, inputs[key][row], gains[row], catches[row]) for row, key in enumerate(keys)]


def _gain(model: Model, ages: Floats) -> Floats:
    gain = model.but(t_capture=ages).catch() / model.but(t_capture=model.t_recruit).catch() - 1
    return np.where(ages > model.t_recruit, np.maximum(gain, 0.0), 0.0)
