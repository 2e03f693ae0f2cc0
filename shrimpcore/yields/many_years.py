"""The catch per recruit under a thousand different years of weekly F at once, to about one part in 10⁶.

A week's catch is a smooth function of its F, so one polynomial for each week of life stands in for the quadrature.
Survivors are carried forward by calendar week, and a matrix product weighs them by the polynomials.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.polynomial import chebyshev

from shrimpcore.common.validate import Floats
from shrimpcore.common.year import WEEKS
from shrimpcore.yields.seasonal import SeasonalLife

# Few enough to stay in the processor's cache, and for the products to run on one thread.
_SURVIVORS_AT_ONCE = 600_000


def catches(lives: Sequence[tuple[SeasonalLife, Floats]], plans: Floats, recruitment: Floats) -> Floats:
    """By worth (rows) and plan. Each row of `plans` is a year of weekly F.

    Each life comes with its worths: rows of what a shrimp adds to a catch at each of its ages. The lives are summed.
    `recruitment` has a row for each plan, or is one for all.
    """
    top = max(float(plans.max()), 1e-9)
    terms = min(int(4 + 3 * math.sqrt(top)), 60)
    nodes = chebyshev.chebpts1(terms)
    interpolating = np.linalg.inv(chebyshev.chebvander(nodes, terms - 1))
    groups: list[tuple[Floats, Floats]] = []
    for life, worths in sorted(lives, key=lambda each: -len(each[0].weekly_exposure)):
        polynomials = interpolating @ life.catch_per_F(worths, (nodes + 1) * top / 2)
        weeks = polynomials.shape[-1]
        exposure = life.weekly_exposure[: weeks - 1]
        # Sexes that meet the same fishing in every week share their survivors.
        if groups and np.abs(groups[0][0][: weeks - 1] - exposure).max(initial=0) < 1e-9:
            groups[0][1][..., :weeks] += polynomials
        else:
            groups.append((exposure, polynomials))
    return np.asarray(sum(_summed(*group, plans, recruitment, top) for group in groups))


def _summed(exposure: Floats, polynomials: Floats, plans: Floats, recruitment: Floats, top: float) -> Floats:
    worths, terms, weeks = polynomials.shape
    scales = np.abs(polynomials).max(axis=(1, 2), keepdims=True) + 1e-300
    polynomials = (polynomials / scales).reshape(-1, weeks)
    recruits = np.broadcast_to(recruitment, plans.shape)
    # Single precision is twice as fast, where no number that matters comes near its limits.
    if top < 2 and plans.mean(axis=1).max() * max(weeks, WEEKS) < 40:
        polynomials = np.where(np.abs(polynomials) < 1e-12, 0, polynomials).astype(np.float32)
        recruits = np.broadcast_to(np.maximum(recruitment, 1e-10), plans.shape)
    batch = max(_SURVIVORS_AT_ONCE // (WEEKS * weeks), 1)
    alive = np.empty((weeks, WEEKS, min(batch, len(plans))), polynomials.dtype)
    totals = []
    for first in range(0, len(plans), batch):
        F = np.ascontiguousarray(plans[first : first + batch].T, dtype=alive.dtype)
        alive = alive if alive.shape[1:] == F.shape else np.empty((weeks, *F.shape), alive.dtype)
        alive[0] = recruits[first : first + batch].T
        _survive(alive, F, exposure)
        weighed = (polynomials @ alive.transpose(1, 0, 2)).reshape(WEEKS, worths, terms, -1).transpose(2, 1, 0, 3)
        totals.append((F * chebyshev.chebval(2 * F / top - 1, weighed, tensor=False)).sum(axis=1, dtype=np.float64))
    return np.asarray(np.hstack(totals) * scales[:, 0])


def _survive(alive: Floats, F: Floats, exposure: Floats) -> None:
    """Fill in those that have escaped fishing at the start of each week of life, by calendar week and plan."""
    last, escaping = 0.0, np.ones_like(F)
    for now, then, exposed in zip(alive, alive[1:], exposure.tolist(), strict=False):
        if abs(exposed - last) > 1e-10:
            last, escaping = exposed, np.exp(-exposed * F)
        np.multiply(now[:-1], escaping[:-1], out=then[1:])
        np.multiply(now[-1], escaping[-1], out=then[0])
