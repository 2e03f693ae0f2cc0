"""The unknowns that fit best, and how well each share of fishing in the total loss can be made to fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from scipy import special

from shrimpcore.common.errors import FitError
from shrimpcore.common.validate import Floats
from shrimpcore.fitting.misfit import Compared, Sizes, comparisons
from shrimpcore.fitting.projection import GROWTH, At, Projection
from shrimpcore.fitting.tables import Growth

# The profile's step and ends, as log(F / M).
_STEP, _LIGHTEST, _HARDEST = 0.7, -4.3, 3.0
# This only steadies the search. The profile leaves it out.
_SHARE = (-0.4, 1.5)


@dataclass(frozen=True)
class Prior:
    """What is assumed before the records are seen, as a normal distribution of the unknowns."""

    mean: Floats
    precision: Floats


def prior(projection: Projection, females: Growth, pulse: float | None = None) -> Prior:
    """Recruits and catchability may have any season. Given a `pulse`, a month where January is 0, the plainest
    structure is assumed instead: recruits come once a year, near then, and catchability has no season.
    """
    # Only landings can show a season of catchability.
    K, swing = females["K"], 0.3 if pulse is None and "landings" in projection.records.observed else 0.01
    assumed = {
        At.SHARE: _SHARE,
        At.TOTAL: (np.log(2.5 * K), 1.0),
        At.START: (special.logit(0.12), 1.2),
        At.WIDTH: (np.log(0.2 / K), 0.6),
        At.REACH: (-0.3, 0.8),
        At.SPREAD_SMALL: (np.log(0.18), 0.5),
        At.SPREAD_LARGE: (np.log(0.25), 0.35),
        # Growth is held: left free, it bends to absorb the model's faults. Its uncertainty joins the draws.
        At.PACE: (np.log(K), 0.001),
        At.SIZE: (np.log(females["W_inf"]), 0.001),
        At.CREEP: (0.0, 0.01),
        At.WINTER: (0.0, swing),
        At.SPRING: (0.0, swing),
    }
    mean, spread = np.array([assumed[unknown] for unknown in sorted(assumed)]).T
    month = np.arange(projection.months)
    apart = np.abs(month[:, None] - month)
    usual, freedom = np.zeros(len(month)), 1.3
    if pulse is not None:
        usual, freedom = np.log(0.01 + np.exp(4 * np.cos(np.pi * (month - pulse) / 6) - 4)) + 2, 0.5
    recruits = (
        10.0**2
        + freedom**2 * np.exp(-4 * np.sin(np.pi * apart / 12) ** 2)  # The season.
        + 0.3**2 * np.exp(-apart / 120)  # A drift over decades.
        + 0.3**2 * np.exp(-0.5 * (apart / 6) ** 2)  # Good and bad years.
        + 0.35**2 * np.exp(-apart / 1.5)  # Pulses that come early or late.
    )
    precision = scipy.linalg.block_diag(np.diag(spread**-2), scipy.linalg.inv(recruits))
    return Prior(np.concatenate([mean, usual]), precision)


@dataclass(frozen=True)
class Peak:
    """The best `unknowns`, of which those in `free` were sought. `root` is the Cholesky factor of their precision."""

    unknowns: Floats
    free: list[int]
    root: Floats
    misfit: float

    def following(self, *columns: int) -> Floats:
        """How every unknown moves with a unit step in each of these, as their covariance says."""
        places, moves = [self.free.index(column) for column in columns], np.zeros((len(columns), len(self.unknowns)))
        along = scipy.linalg.cho_solve((self.root, True), np.eye(len(self.free))[:, places])
        moves[:, self.free] = scipy.linalg.solve(along[places], along.T)
        return moves

    @property
    def support(self) -> float:
        """The logarithm of the records' chance, summed over the free unknowns by Laplace's method."""
        steadying = ((self.unknowns[At.SHARE] - _SHARE[0]) / _SHARE[1]) ** 2
        return float((steadying - self.misfit) / 2 - np.log(np.diag(self.root)).sum())


class Search:
    """Gauss–Newton steps on the records before the day `until`."""

    def __init__(self, projection: Projection, assumed: Prior, until: float = np.inf) -> None:
        self.projection, self.prior = projection, assumed
        self.parts: list[Sizes | Compared] = [
            part for name, table in projection.records.observed.items() for part in comparisons(name, table, until)
        ]

    def _misfit(self, unknowns: Floats) -> tuple[float, dict[str, Floats]]:
        away = unknowns - self.prior.mean
        with np.errstate(all="ignore"):
            predicted = self.projection.predict(unknowns)
            squares = sum(
                part.errors.squares(part.misfit(predicted[part.table])[:, None]).item() for part in self.parts
            )
        return float(squares + away @ self.prior.precision @ away), predicted

    def climb(self, unknowns: Floats, held: Sequence[int] = (), learning: int = 0, close: float = 0.3) -> Peak:
        """`held` unknowns stay as they are. The errors' spreads are estimated anew in the first `learning` steps."""
        free = [column for column in range(len(unknowns)) if column not in held]
        misfit, predicted = self._misfit(unknowns)
        for taken in range(40):
            slopes = self.projection.slopes(unknowns, [column for column in free if column < At.RECRUITS])
            squares = [
                part.errors.squares(
                    np.column_stack(
                        [part.slopes(predicted[part.table], slopes[part.table]), part.misfit(predicted[part.table])]
                    )
                )
                for part in self.parts
            ]
            summed = np.sum(squares, axis=0)
            slope = (summed[-1, :-1] + self.prior.precision @ (unknowns - self.prior.mean))[free]
            try:
                root = scipy.linalg.cholesky((summed[:-1, :-1] + self.prior.precision)[np.ix_(free, free)], lower=True)
            except ValueError:
                raise FitError("No fishery with this growth fits these records. Check their units and sizes.") from None
            step = np.zeros(len(unknowns))
            step[free] = -scipy.linalg.cho_solve((root, True), slope)
            gain, before = -slope @ step[free], misfit
            step /= max(1, np.abs(step[: At.RECRUITS]).max() / 0.7, np.abs(step).max() / 3)
            for share in (1, 0.4, 0.1, 0.02):
                tried, outcome = self._misfit(unknowns + share * step)
                if tried < misfit:
                    unknowns, misfit, predicted = unknowns + share * step, tried, outcome
                    break
            if taken < learning:
                covariance = scipy.linalg.cho_solve((root, True), np.eye(len(free)))
                for part, own in zip(self.parts, squares, strict=True):
                    part.errors.learn(part.misfit(predicted[part.table]), (covariance * own[np.ix_(free, free)]).sum())
                misfit = self._misfit(unknowns)[0]
            elif gain < close or before - misfit < close / 10:
                break
        return Peak(unknowns, free, root, misfit)

    def first_peak(self) -> Peak:
        unknowns = self.prior.mean.copy()
        predicted = self.projection.predict(unknowns)
        for part in self.parts:
            if isinstance(part, Compared) and part.table == "landings":
                unknowns[At.RECRUITS :] -= part.misfit(predicted["landings"]).mean()
        return self.climb(self.climb(unknowns, [At.SHARE, *GROWTH, At.REACH, At.CREEP], close=30).unknowns, learning=5)

    def profile(self, best: Peak, wanted: Callable[[Peak, Peak], bool], report: Callable[[float], None]) -> list[Peak]:
        """The peaks at set shares of fishing, lightest first. Each side ends at the first that is not `wanted`."""
        peaks = [self.climb(best.unknowns, [At.SHARE, *GROWTH])]
        for side in (-1, 1):
            last, step = peaks[0], side * _STEP * best.following(At.SHARE)[0]
            while side * last.unknowns[At.SHARE] < max(side * _LIGHTEST, side * _HARDEST):
                peaks.append(self.climb(last.unknowns + step, [At.SHARE, *GROWTH], close=1.5))
                last, step = peaks[-1], peaks[-1].unknowns - last.unknowns
                report(len(peaks) * _STEP / (_HARDEST - _LIGHTEST + 3 * _STEP))
                if not wanted(last, peaks[0]):
                    break
        return sorted(peaks, key=lambda peak: peak.unknowns[At.SHARE])
