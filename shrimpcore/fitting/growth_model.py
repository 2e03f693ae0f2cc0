"""The lengths that cohorts of one growth curve would show on each date, and the search for the likeliest curve.

Shrimp pass a reference length at a rate that has a yearly pattern of any shape, and departs from it at random. They
grow by von Bertalanffy's curve with a spread, die at one rate, and are caught by a logistic selection, with smooth
steps up or down at larger sizes, so that growth is read from how sizes advance and not from how many are large.
Growth that has seasons only stretches the calendar. Each date's sample leans at random towards
small or large shrimp. Counts are multinomial, with more scatter than chance. Time is in years here.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import special

from shrimpcore.common.validate import Floats
from shrimpcore.fitting.growth_samples import YEAR, Histograms

Places = NDArray[np.intp]

# Where each unknown stands. The first six are logarithms. The next two give growth's season.
# The terms of the recruits, of the dates' leanings and of the reach follow.
L_INF, K, SPREAD, Z_OVER_K, HALF_SELECTED, SELECTION_WIDTH, SINE, COSINE = range(8)
CURVE = 8
# The greatest ln K a year. Faster growth would be over between one month's sample and the next.
FASTEST = math.log(18)
_HARMONICS, _KNOTS_A_YEAR, _YEARS_BEFORE, _STEPS = 4, 9, 2, 5
# The ages at which lengths are worked out, as shares of L∞.
_GROWN = 1 - np.linspace(1, 0.02, 52) ** 1.5
# This share of any sample may be of any length, so that a misread shrimp cannot bend the curve.
_STRAYS = 0.002


@dataclass(frozen=True)
class Trial:
    """The unknowns, and how far three things scatter: counts (1 is chance), recruits and the dates' leanings."""

    values: Floats
    dispersion: float = 1.5
    recruit_sd: float = 0.4
    lean_sd: float = 0.2


class CohortModel:
    def __init__(self, seen: Histograms) -> None:
        self.seen, self.years = seen, seen.days / YEAR
        self.reference, self.top = seen.length_at(0.2), seen.length_at(0.99)
        self.scale = (seen.length_at(0.84) - seen.length_at(0.16)) / 2
        self.size = np.clip((seen.middles - seen.length_at(0.5)) / self.scale, -3, 3)
        self.shrimp = seen.counts.sum(axis=1, keepdims=True)
        # Recruits are followed week by week from long before the samples.
        first, last = self.years[0], self.years[-1]
        self.clock = np.arange(math.floor(first) - 12, math.ceil(last) + 3, 1 / 52)
        turns = 2 * np.pi * np.outer(self.clock + 1 / 104, np.arange(1, _HARMONICS + 1))
        knots = np.arange(first - _YEARS_BEFORE, last + 0.3, 1 / _KNOTS_A_YEAR)
        ahead = self.years - knots[:, None]
        knots = knots[((ahead > -0.3) & (ahead <= _YEARS_BEFORE)).any(axis=1)]
        knots = knots[:: (stride := math.ceil(len(knots) / 60))]
        bumps = np.exp(-(((self.clock[:, None] - knots) * _KNOTS_A_YEAR / stride) ** 2))
        self.basis = np.hstack([np.cos(turns), np.sin(turns), bumps])
        self.pattern = slice(CURVE, CURVE + 2 * _HARMONICS)
        self.departures = slice(self.pattern.stop, self.pattern.stop + len(knots))
        self.recruits = slice(CURVE, self.departures.stop)
        self.leanings = slice(self.departures.stop, self.departures.stop + len(self.years))
        # Smooth steps in the share within reach, at lengths from the middle of the catch to its top.
        steps = np.linspace(seen.length_at(0.3), self.top, _STEPS)
        self.steps = special.expit((seen.middles[:, None] - steps) * 2 / (steps[1] - steps[0]))
        self.reach = slice(self.leanings.stop, self.leanings.stop + _STEPS)
        self.expected = np.zeros(self.reach.stop)
        self.expected[:SINE] = np.log([self.top, 2, 0.08, 2, self.reference, self.scale / 4])
        # Which unknowns are free: all, those that time the cohorts, and those of sizes that stand still.
        self.everything = np.arange(len(self.expected))
        self.timing = np.r_[self.pattern, self.leanings]
        self.standing = np.r_[L_INF, SPREAD:SINE, self.leanings, self.reach]

    def precision(self, trial: Trial) -> Floats:
        """Of the wide normal priors that keep the search among possible animals, and of the random terms."""
        sd = np.empty(len(self.expected))
        sd[:CURVE] = 0.3, 2.0, 0.6, 1.0, 0.5, 1.0, 0.3, 0.3
        sd[self.reach] = 0.5
        sd[self.pattern] = np.tile(6 / np.arange(1, _HARMONICS + 1) ** 2, 2)
        sd[self.departures] = trial.recruit_sd
        sd[self.leanings] = trial.lean_sd * np.sqrt((1 + 1 / self.seen.tows) / 2)
        return sd**-2

    @staticmethod
    def growing_time(values: Floats, years: Floats) -> Floats:
        """The calendar, stretched where growth is fast. Growth may nearly stop, but never runs backwards."""
        turn, swing = 2 * np.pi * years, values[SINE:CURVE] / math.hypot(1, *values[SINE:CURVE])
        return np.asarray(years + (swing[0] * np.sin(turn) + swing[1] * np.cos(turn)) / (2 * np.pi))

    def _lengths(self, values: Floats) -> Floats:
        """Age × class: the survivors that the gear would take."""
        L_inf, _, spread, Z_over_K, half, width = np.exp(values[:SINE])
        grown, middles = _GROWN[1:-1, None], self.seen.middles
        below = special.ndtr((self.seen.edges / L_inf - grown) / np.hypot(spread * grown, 0.012))
        below[:, -1] = 1
        taken = special.expit((middles - half) / width)
        return np.asarray(np.diff(below) * (1 - grown) ** Z_over_K * taken)

    def _by_age(self, values: Floats, rates: Floats) -> Floats:
        """Date × age (× term): the recruits of weekly `rates`, each shared between the two ages that it lies between.

        That sharing is a second difference of the rates' second integral, and keeps the likelihood smooth in K.
        """
        at_reference = min(self.reference / math.exp(values[L_INF]), 0.95)
        age = (math.log1p(-at_reference) - np.log1p(-_GROWN)) / math.exp(values[K])
        week = (self.growing_time(values, self.years)[:, None] - age - self.clock[0]) * 52
        whole = np.clip(week, 0, len(rates) - 1).astype(np.intp)
        terms = (1,) * (rates.ndim - 1)
        part = np.clip(week - whole, 0, 1).reshape(week.shape + terms)
        once = _running(rates)
        twice = _running(once + rates / 2)[whole] + part * (once[whole] + part / 2 * rates[whole])
        return np.asarray(np.diff(np.diff(twice, axis=1) / np.diff(age).reshape(-1, *terms), axis=1))

    def rate(self, values: Floats) -> Floats:
        logs = self.basis @ values[self.recruits]
        return np.asarray(np.exp(np.maximum(logs - logs.max(), -14)))

    def _shares(self, values: Floats, caught: Floats) -> Floats:
        leaning = np.maximum(caught, 1e-30) * np.exp(
            values[self.leanings, None] * self.size + self.steps @ values[self.reach]
        )
        return np.asarray(leaning / leaning.sum(axis=1, keepdims=True))

    def shares(self, values: Floats) -> Floats:
        caught = self._by_age(values, self.rate(values)) @ self._lengths(values)
        return _with_strays(self._shares(values, caught))

    def slopes(self, values: Floats, free: Places) -> tuple[Floats, Floats]:
        """The shares, and their derivatives as date × class × unknown. Those that are not `free` may be left at 0."""
        rate, lengths = self.rate(values), self._lengths(values)
        cells = self._by_age(values, rate)
        caught = np.maximum(cells @ lengths, 1e-30)
        of_log = np.zeros((*caught.shape, len(values)))
        for index in free[free < CURVE]:
            moved = values.copy()
            moved[index] += 1e-4
            new_cells = self._by_age(moved, rate) if index in (L_INF, K, SINE, COSINE) else cells
            new_lengths = lengths if index in (K, SINE, COSINE) else self._lengths(moved)
            of_log[..., index] = (np.maximum(new_cells @ new_lengths, 1e-30) / caught - 1) / 1e-4
        terms = free[(free >= CURVE) & (free < self.recruits.stop)] - CURVE
        by_term = self._by_age(values, rate[:, None] * self.basis[:, terms])
        of_log[..., CURVE + terms] = lengths.T @ by_term / caught[..., None]
        dates = np.arange(len(caught))
        of_log[dates, :, self.leanings.start + dates] = self.size
        of_log[..., self.reach] = self.steps
        shares = self._shares(values, caught)
        of_log -= shares[:, None, :] @ of_log
        return _with_strays(shares), of_log * ((1 - _STRAYS) * shares[..., None])

    def misfit(self, trial: Trial, *, any_shape: bool = False) -> float:
        """Twice the negative log posterior, from a perfect fit's. `any_shape` forgives what is amiss on all dates."""
        counts, shares = self.seen.counts, self.shares(trial.values)
        if any_shape:
            shares *= (counts.sum(axis=0) + 1e-9) / (self.shrimp * shares).sum(axis=0)
            shares /= shares.sum(axis=1, keepdims=True)
        deviance = 2 * special.xlogy(counts, counts / (self.shrimp * shares)).sum()
        return float(deviance / trial.dispersion + self.precision(trial) @ (trial.values - self.expected) ** 2)

    def _pull(self, trial: Trial, free: Places) -> tuple[Floats, Floats]:
        """The slope of the log posterior in the free unknowns, and Fisher's information with the priors'."""
        shares, slopes = self.slopes(trial.values, free)
        weight, precision = np.sqrt(self.shrimp / shares / trial.dispersion), self.precision(trial)
        rows = (slopes[..., free] * weight[..., None]).reshape(-1, len(free))
        pull = (weight * (self.seen.shares - shares)).ravel() @ rows
        return pull - (precision * (trial.values - self.expected))[free], rows.T @ rows + np.diag(precision[free])

    def covariance(self, trial: Trial) -> Floats:
        return np.asarray(np.linalg.inv(self._pull(trial, self.everything)[1]))

    def surprise(self, trial: Trial) -> float:
        """The misfit with the unknowns integrated out (Laplace), so that a curve that needs fine tuning pays for it."""
        return self.misfit(trial) - float(np.linalg.slogdet(self.covariance(trial) * self.precision(trial))[1])

    def improve(self, trial: Trial, free: Places, steps: int) -> Trial:
        """Fisher's scoring, with steps shortened until they help."""
        misfit = self.misfit(trial)
        for _ in range(steps):
            pull, information = self._pull(trial, free)
            step = np.zeros(len(trial.values))
            step[free] = np.linalg.solve(information, pull)
            step /= max(1, 2 * np.abs(step[:CURVE]).max(), 8 * abs(step[L_INF]))
            step[K] = min(step[K], FASTEST - trial.values[K])
            for share in (1, 0.4, 0.1, 0.02):
                tried = replace(trial, values=trial.values + share * step)
                if (gain := misfit - self.misfit(tried)) > 0:
                    trial, misfit = tried, misfit - gain
                    break
            if not gain > 0.05:
                break
        return trial

    def rescaled(self, trial: Trial) -> Trial:
        """With the three scatters that its residuals show, each over the degrees of freedom that it has used."""
        precision = self.precision(trial)
        used = 1 - np.diag(self.covariance(trial)) * precision

        def sd(now: float, terms: slice) -> float:
            # One term's worth of the first guess steadies a short record.
            squares = now**2 * precision[terms] @ trial.values[terms] ** 2
            return min(math.sqrt((squares + 0.3**2) / (used[terms].sum() + 1)), 1.5)

        expected = self.shrimp * self.shares(trial.values)
        filled = expected > 0.5
        pearson = ((self.seen.counts - expected) ** 2 / expected)[filled].sum()
        dispersion = max(pearson / max(filled.sum() - len(expected) - used.sum(), 1), 1)
        return Trial(trial.values, dispersion, sd(trial.recruit_sd, self.departures), sd(trial.lean_sd, self.leanings))


def _running(rates: Floats) -> Floats:
    return np.asarray(np.cumsum(rates, axis=0) - rates)


def _with_strays(shares: Floats) -> Floats:
    return np.asarray((1 - _STRAYS) * shares + _STRAYS / shares.shape[1])
