"""Joint draws of the unknowns, along the profile of fishing's share in the total loss."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import interpolate, linalg, special

from shrimpcore.biology.life_history import jensen
from shrimpcore.common.validate import Floats
from shrimpcore.common.year import WEEKS
from shrimpcore.fitting.projection import PACE, REACH, SHARE, SIZE, beliefs
from shrimpcore.fitting.records import WeeklyRecords
from shrimpcore.fitting.result import Evidence, Range
from shrimpcore.fitting.search import Peak, Search

_PROPOSALS, _KEPT = 4000, 1000
# The heaviest year's effort must be this many times the lightest's. Seasons alone will not do, since catchability
# and the shrimp's movements have seasons too.
_CONTRAST = 1.4
# Records tell F from M where the 95 % range of F / M spans less than this factor.
_SEPARATED = 8.0
# The profile's logarithm is divided by this, for all that drifts beside effort.
_TEMPER = 1.5
# Growth that comes without draws is taken as known to 15 % either way.
_GROWTH_SPREAD = 0.075


@dataclass(frozen=True)
class Drawn:
    """`unknowns` has a row for each draw, from the lightest fishing up."""

    unknowns: Floats
    separates: bool


def effort_changes(records: WeeklyRecords) -> bool:
    """Over whole years, counted back from the last record."""
    years = max(int(records.years + 0.1), 1)
    yearly = records.effort[-years * WEEKS :].reshape(years, WEEKS).sum(axis=1)
    return years > 2 and bool(yearly.max() > _CONTRAST * yearly.min())


def _surprise(value: Floats, between: Range) -> Floats:
    """Half the squared score of a value, where its logarithm is normal with this 95 % range.

    However narrow the range, it is taken to leave a fifth either way.
    """
    low, high = np.log(between)
    return np.asarray(0.5 * ((np.log(value) - (low + high) / 2) * 3.92 / max(high - low, 0.4)) ** 2)


def _evenly(log_chance: Floats, count: int) -> np.ndarray:
    """The places of `count` evenly spaced centiles."""
    summed = np.cumsum(np.exp(log_chance - log_chance.max()))
    return np.searchsorted(summed, (np.arange(count) + 0.5) / count * summed[-1])


def _around(peaks: list[Peak], shares: Floats, growth_draws: Floats | None) -> Floats:
    places, random = np.array([peak.unknowns[SHARE] for peak in peaks]), np.random.default_rng(0)
    drawn = np.asarray(interpolate.make_interp_spline(places, [peak.unknowns for peak in peaks], k=1)(shares))
    growth = drawn[:, [PACE, SIZE]] + random.normal(0, _GROWTH_SPREAD, (len(shares), 2))
    growth = growth if growth_draws is None else np.log(random.choice(growth_draws, len(shares)))
    # A draw keeps its noise whichever peak is nearest, so that a small change in the records makes a small one here.
    noise = random.standard_normal((len(shares), len(peaks[0].free)))
    nearest = np.abs(shares[:, None] - places).argmin(axis=1)
    for place in np.unique(nearest):
        peak, own = peaks[place], np.flatnonzero(nearest == place)
        drawn[np.ix_(own, peak.free)] += linalg.solve_triangular(peak.root, noise[own].T, lower=True, trans="T").T
        drawn[own] += (growth[own] - drawn[np.ix_(own, [PACE, SIZE])]) @ peak.following(PACE, SIZE)
        # No more than all can be in reach. Draws beyond that move to it, and stand for shrimp that never leave.
        drawn[own] -= np.maximum(drawn[own, REACH], 0)[:, None] * peak.following(REACH)
    return drawn


def draw(search: Search, best: Peak, evidence: Evidence, report: Callable[[float], None]) -> Drawn:
    """Where the records do not separate F from M, their profile is set aside: only the total is kept."""
    usual = jensen(float(beliefs(best.unknowns)["K"]))
    M_range = evidence.M_range or (usual / 3, usual * 3)

    def published(peak: Peak, _: Peak) -> bool:
        M = beliefs(peak.unknowns)["M"]
        return bool(np.sqrt(np.prod(M_range)) < M or peak.unknowns[SHARE] < 0 or _surprise(M, M_range) < 4)

    separates = effort_changes(search.projection.records)
    if separates:
        peaks = search.profile(best, lambda peak, first: first.support - peak.support < 5 * _TEMPER, report)
        shares = np.linspace(peaks[0].unknowns[SHARE], peaks[-1].unknowns[SHARE], 2000)
        profile = interpolate.CubicSpline([peak.unknowns[SHARE] for peak in peaks], [peak.support for peak in peaks])
        support = profile(shares) / _TEMPER
        separates = bool(np.ptp(shares[_evenly(support, 20)]) < np.log(_SEPARATED))
    if not separates:
        peaks = search.profile(best, published, report)
        shares = np.linspace(peaks[0].unknowns[SHARE], peaks[-1].unknowns[SHARE], 2000)
        support = np.zeros(len(shares))
    # What is published bears on log M, whose step is F / Z times a step in log(F / M).
    proposed = _around(peaks, shares[_evenly(support + special.log_expit(shares), _PROPOSALS)], evidence.growth_draws)
    known = beliefs(proposed)
    surprise = _surprise(known["M"], M_range) + (_surprise(known["F"], evidence.F_range) if evidence.F_range else 0)
    return Drawn(proposed[_evenly(-surprise, _KEPT)], separates)
