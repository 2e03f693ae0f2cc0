"""The multinomial model of tag returns, and the search over its likelihood.

Everything here is free of units. A point is (f, x): fishing mortality and other loss, each summed
over the whole experiment. `likelihood.fit_tag_returns` checks the data and restores the units.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from shrimpcore.common.errors import FitError
from shrimpcore.common.regression import Interval
from shrimpcore.common.validate import Floats

CHI_SQUARE_95 = 3.841458820694124  # one degree of freedom

_LARGEST = 1e6  # a summed rate beyond this is as good as infinite
_RATES = np.concatenate(([0.0], np.geomspace(1e-6, 100 * _LARGEST, 43)))
_ALMOST_ZERO = 1e-18

Profile = Callable[[float], float]


class ReturnModel:
    """Returns in the intervals that were fished. With `released` None it is conditional on their total.

    `effective` is the share of marked animals that survive marking and would be reported if caught.
    """

    def __init__(
        self, recoveries: Floats, effort: Floats, durations: Floats, released: float | None, effective: float
    ) -> None:
        self.fished = effort > 0
        self.counts = recoveries[self.fished]
        self.total = float(self.counts.sum())
        self.released = released
        self._log_effective = math.log(effective)
        shares = np.array([effort / effort.sum(), durations / durations.sum()])
        self._during = shares[:, self.fished]
        self._before = (shares.cumsum(axis=1) - shares)[:, self.fished]
        self._log_effort = np.log(self._during[0])
        self._fishing_rates = _RATES if released is None else np.maximum(_RATES, _ALMOST_ZERO)

    def _timing(self, f: Floats, x: Floats) -> tuple[Floats, Floats]:
        """Logs of each interval's share of the returns, and of the chance of capture per unit of f."""
        f, x = f[..., None], x[..., None]
        z = np.maximum(f * self._during[0] + x * self._during[1], 1e-300)
        logs = self._log_effort - f * self._before[0] - x * self._before[1] + np.log(-np.expm1(-z) / z)
        top = logs.max(axis=-1, keepdims=True)
        log_sum = top + np.log(np.exp(logs - top).sum(axis=-1, keepdims=True))
        return logs - log_sum, log_sum[..., 0]

    def expected(self, f: float, x: float) -> Floats:
        """Expected returns in every interval, fished or not."""
        log_shares, log_sum = self._timing(np.asarray(f), np.asarray(x))
        total = self.total
        if self.released is not None:
            total = self.released * f * math.exp(self._log_effective + log_sum)
        counts = np.zeros(len(self.fished))
        counts[self.fished] = total * np.exp(log_shares)
        return counts

    def log_likelihood(self, f: ArrayLike, x: ArrayLike) -> Floats:
        f, x = np.asarray(f, dtype=np.float64), np.asarray(x, dtype=np.float64)
        log_shares, log_sum = self._timing(f, x)
        value: Floats = log_shares @ self.counts
        if self.released is None:
            return value
        with np.errstate(divide="ignore"):  # without fishing, any return is impossible
            log_seen = self._log_effective + np.log(f) + log_sum
        log_unseen = np.log(np.maximum(-np.expm1(log_seen), 1e-15))
        return np.asarray(value + self.total * log_seen + (self.released - self.total) * log_unseen)

    def _slope(self, f: float, x: float, axis: int) -> float:
        """The derivative of the log-likelihood by f (axis 0) or by x (axis 1)."""
        point = np.array((f, x))
        z = np.maximum(point @ self._during, 1e-7)  # below this, the difference in `change` is all rounding
        dying = -np.expm1(-z)
        logs = self._log_effort - point @ self._before
        top = logs.max()
        weights = np.exp(logs - top) * dying / z
        weight = float(weights.sum())
        change = self._during[axis] * (1 / dying - 1 / z - 1) - self._before[axis]
        mean_change = float(weights @ change) / weight
        slope = float(self.counts @ change) - self.total * mean_change
        if self.released is None:
            return slope
        seen = f * weight * math.exp(self._log_effective + top)
        excess = self.total - (self.released - self.total) * seen / max(1 - seen, 1e-15)
        return slope + excess * (mean_change + (1 / f if axis == 0 else 0))

    def _best_f(self, x: float) -> float:
        rates = self._fishing_rates
        return _summit(lambda f: self._slope(f, x, 0), rates, self.log_likelihood(rates, x))

    def profile_x(self, x: float) -> float:
        """The highest log-likelihood that any f gives with this x."""
        return float(self.log_likelihood(self._best_f(x), x))

    def profile_f(self, f: float) -> float:
        """The highest log-likelihood that any x gives with this f."""
        f = max(f, self._fishing_rates[0])
        best = _summit(lambda x: self._slope(f, x, 1), _RATES, self.log_likelihood(f, _RATES))
        return float(self.log_likelihood(f, best))

    def maximum(self) -> tuple[float, float]:
        """The most likely (f, x).

        f and x trade off along a narrow ridge that can have two summits, so the ridge is first
        surveyed from x = 0 to beyond the x that would explain the whole decline in returns.
        """
        shares, _ = self._timing(np.asarray(0.0), _RATES)
        reach = 1.5 * max(float(_RATES[np.argmax(shares @ self.counts)]), 0.1)
        survey = np.linspace(0, reach, 8)
        x = _summit(
            lambda x: self._slope(self._best_f(x), x, 1),
            np.concatenate((survey, _RATES[_RATES.searchsorted(reach, side="right") :])),
            np.array([self.profile_x(x) for x in survey]),
        )
        return self._best_f(x), x


def _summit(slope: Profile, grid: Floats, heights: Floats) -> float:
    """Climb from the highest grid point to where `slope` is zero. `heights` may cover only the first few."""
    slope = cache(slope)
    points: list[float] = grid.tolist()
    here = int(np.argmax(heights))
    step = 1 if slope(points[here]) > 0 else -1
    while 0 <= here + step < len(points):
        if step * slope(points[here + step]) <= 0:
            low, high = sorted((points[here], points[here + step]))
            return float(optimize.brentq(slope, low, high, xtol=1e-9 * high))
        here += step
    if step < 0:
        return points[0]
    raise FitError(
        "The fit did not converge: the returns keep looking likelier as mortality grows without limit. "
        "Check the effort and the interval lengths, or use shorter intervals."
    )


def profile_interval(profile: Profile, estimate: float, peak: float, deviance: float) -> Interval:
    """The values of a non-negative parameter whose profile deviance is at most `deviance`."""

    @cache
    def beyond(value: float) -> float:
        # The root of the deviance is nearly straight, so the solver needs few steps.
        drop = 0.0 if value == estimate else max(peak - profile(value), 0.0)
        return math.sqrt(2 * drop) - math.sqrt(deviance)

    def crossing(low: float, high: float) -> float:
        return float(optimize.brentq(beyond, low, high, xtol=1e-6 * high))

    if beyond(estimate / 2) > 0:
        lower = crossing(estimate / 2, estimate)
    else:
        lower = crossing(0.0, estimate / 2) if beyond(0.0) > 0 else 0.0
    inside, outside = estimate, (1.5 * estimate if estimate else 1.0)
    while beyond(outside) < 0:
        if outside > _LARGEST:
            return lower, math.inf
        inside, outside = outside, 3 * outside
    return lower, crossing(inside, outside)
