"""A made-up fishery whose truth is known. It imports nothing from the product, and is untidier than the fit.

It steps by quarter-months, follows each sex in five growth groups, and selects by length. An untidy one also has
pulses that shift, growth that varies by brood, large shrimp that move away, catchability that drifts and has seasons,
and tows that each meet their own sizes.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]

STEPS = 48
WEEKS_A_STEP = 365.25 / 7 / STEPS
LAST_YEAR = 2024
_LIFE = 2 * STEPS
_GROUPS, _GROUP_SHARES = np.array([-1.9, -0.9, 0.0, 0.9, 1.9]), np.array([0.08, 0.25, 0.34, 0.25, 0.08])
_L_INF, _MALE_LENGTH, _MALE_K, _B = 190.0, 0.85, 1.15, 3.1
_GRADES = np.array([0, 6, 10, 15, 22, 32, 44, np.inf])
# Cents for a gram of whole shrimp, at these weights.
PRICE_WEIGHTS, PRICES = np.array([3.0, 10.0, 20.0, 40.0, 70.0]), np.array([0.2, 0.4, 0.6, 0.9, 1.1])
MATURE_G = 25.0


def _grams(length: Array | float) -> Array:
    return np.asarray(60.0 * (np.asarray(length) / _L_INF) ** _B)


def _logistic(x: Array) -> Array:
    return np.asarray(0.5 + 0.5 * np.tanh(x / 2))


@dataclass(frozen=True)
class Records:
    """What the agency holds, as `fit_fishery` takes it. `lengths` also names each tow."""

    landings: pd.DataFrame
    effort: pd.DataFrame
    lengths: pd.DataFrame
    survey: pd.DataFrame


class SimulatedFishery:
    """`change` is the last years' effort over the first years'. `M`, `F`, `K` and `growth` are the truth."""

    def __init__(self, seed: int, years: int = 15, change: float = 0.5, untidy: bool = True) -> None:
        self._random = random = np.random.default_rng(seed)
        self.years, self._untidy = years, float(untidy)
        self.M, self.F, self.K = random.uniform(0.04, 0.12), random.uniform(0.03, 0.1), random.uniform(0.04, 0.08)
        self._half_selected = random.uniform(0.42, 0.55) * _L_INF
        self._moving_away = self._untidy * random.uniform(0, 0.6)
        self._spread = random.uniform(0.05, 0.09) if untidy else 0.03
        self.growth = (
            {"L_inf": _L_INF, "K": self.K, "W_inf": float(_grams(_L_INF)), "b": _B},
            {
                "L_inf": _MALE_LENGTH * _L_INF,
                "K": _MALE_K * self.K,
                "W_inf": float(_grams(_MALE_LENGTH * _L_INF)),
                "b": _B,
            },
        )
        # Two years before the record fill the sea.
        self._time = (np.arange(-_LIFE, years * STEPS) + 0.5) / STEPS
        self._year = np.floor(self._time).astype(int) + 2
        self._recruits = self._draw_recruits()
        self._effort = self._draw_effort(change)
        fishing = self._effort * self._draw_catchability()
        self._today = slice(-min(years, 3) * STEPS, None)
        self._fishing = fishing * self.F / fishing[self._today].mean()

    def _by_year(self, spread: float) -> Array:
        return self._random.normal(0, spread, self.years + 2)

    def _draw_recruits(self) -> Array:
        random, first = self._random, self._random.uniform()
        pulses = [(first, 1.0), (first + random.uniform(0.35, 0.65), random.choice([0.0, 0.4, 0.8]))]
        strength = self._by_year(0.25)
        for year in range(1, len(strength)):
            strength[year] += 0.4 * strength[year - 1]
        recruits = np.full(len(self._time), 0.04)
        for peak, size in pulses:
            width = random.uniform(0.05, 0.11)
            peaks = np.arange(-2, self.years) + peak % 1 + self._untidy * self._by_year(2 / 52)
            sizes = size * np.exp(strength + self._untidy * self._by_year(0.2))
            recruits += np.exp(-0.5 * ((self._time[:, None] - peaks) / width) ** 2) @ sizes
        return np.asarray(1e7 * recruits)

    def _draw_effort(self, change: float) -> Array:
        random = self._random
        course = change ** np.clip((self._time / self.years - 0.25) / 0.5, 0, 1)
        season = 1 + random.uniform(0.2, 0.7) * np.cos(2 * np.pi * (self._time - random.uniform()))
        wobble = self._by_year(0.06)[self._year] + np.repeat(random.normal(0, 0.08, len(self._time) // 4), 4)
        return np.asarray(400 * course * season * np.exp(wobble))

    def _draw_catchability(self) -> Array:
        random = self._random
        drift = np.cumsum(self._by_year(0.025))[self._year] + random.uniform(-0.005, 0.015) * self._time
        season = random.uniform(0, 0.15) * np.cos(2 * np.pi * (self._time - random.uniform()))
        return np.asarray(np.exp(self._untidy * (drift + season)))

    def _follow(self, recruits: Array, fishing: Array, pace: Array, smallest_g: float = 0) -> tuple[Array, ...]:
        """Length, the number alive, the number within reach and the number caught, by step × age × sex × group."""
        steps, ages = np.arange(_LIFE, len(recruits))[:, None], np.arange(_LIFE)
        brood = steps - ages
        L_inf = _L_INF * np.array([1, _MALE_LENGTH])[:, None] * (1 + self._spread * _GROUPS)
        K = self.K * pace[brood][..., None, None] * np.array([1, _MALE_K])[:, None]
        length = L_inf - (L_inf - 25) * np.exp(-K * (ages[:, None, None] + 0.5) * WEEKS_A_STEP)
        half = max(self._half_selected, _L_INF * (smallest_g / 60) ** (1 / _B))
        open_to = _logistic((length - half) / 6) * (1 - self._moving_away * _logistic((length - 0.8 * _L_INF) / 12))
        F = fishing[steps][..., None, None] * open_to
        surviving = np.exp(-(self.M + F) * WEEKS_A_STEP)
        alive = np.empty_like(F)
        alive[:, 0] = recruits[steps][..., None] * _GROUP_SHARES / 2
        # The first step's older shrimp have lived through the two years before it.
        for age in ages[1:]:
            exposed = fishing[_LIFE - age : _LIFE, None, None] * open_to[0, :age]
            alive[0, age] = recruits[_LIFE - age] * _GROUP_SHARES / 2
            alive[0, age] *= np.exp(-(self.M + exposed).sum(axis=0) * WEEKS_A_STEP)
            alive[1:, age] = alive[:-1, age - 1] * surviving[:-1, age - 1]
        mean = alive * (1 - surviving) / (self.M + F)
        return length, mean, mean * open_to, mean * F

    def records(self, years_of_lengths: int = 2) -> Records:
        random, months = self._random, 12 * self.years
        pace = np.exp(self._untidy * self._by_year(0.04))[self._year]
        length, _, reached, caught = self._follow(self._recruits, self._fishing, pace)
        starts = pd.date_range(f"{LAST_YEAR - self.years + 1}-01-01", periods=months, freq="MS")
        periods = pd.DataFrame({"start": starts, "end": starts + pd.offsets.MonthEnd(0)})
        weight = _grams(length)
        # A shrimp's own weight, and the grader's eye, blur the grades.
        below = [
            (caught * weight * _logistic(np.log(edge / weight) / 0.06)).sum(axis=(1, 2, 3)) for edge in _GRADES[1:]
        ]
        kg = np.diff(np.array(below).T, prepend=0).reshape(months, 4, -1).sum(axis=1) / 1000
        kg *= np.exp(random.normal(0, 0.1, (months, 1)) + random.normal(0, 0.12, kg.shape))
        landings = pd.concat(
            periods.assign(min_weight_g=low, max_weight_g=high, kg=kg[:, grade])
            for grade, (low, high) in enumerate(pairwise(_GRADES))
        )
        effort = periods.assign(effort=self._effort[_LIFE:].reshape(months, 4).sum(axis=1))
        rate = reached.sum(axis=(1, 2, 3)).reshape(months, 4).mean(axis=1) * np.exp(random.normal(0, 0.25, months))
        tows = [
            self._tow(length[4 * month + 2], reached[4 * month + 2]).assign(
                date=starts[month] + pd.Timedelta(days=18), tow=f"{month}-{tow}"
            )
            for month in range(max(months - 12 * years_of_lengths, 0), months)
            for tow in range(4)
        ]
        survey = periods.assign(number=rate / 1e5).iloc[2::3]
        return Records(landings.reset_index(drop=True), effort, pd.concat(tows, ignore_index=True), survey)

    def _tow(self, length: Array, reached: Array) -> pd.DataFrame:
        random = self._random
        chance = (reached * np.exp(self._untidy * random.normal(0, 0.3) * length / 25)).ravel()
        picked = random.choice(chance.size, 100, p=chance / chance.sum())
        measured = length.ravel()[picked] * (1 + random.normal(0, 0.03, len(picked)))
        sex = np.array(["F", "M"])[np.unravel_index(picked, length.shape)[1]]
        return pd.DataFrame({"length": np.round(measured), "sex": sex})

    def outcome(
        self, effort: float = 1, smallest_g: float = 0, closed_months: tuple[int, ...] = ()
    ) -> dict[str, float]:
        """Catch, value and spawners in a year that repeats: the mean recruits, and today's fishing under a plan."""
        recruits = self._recruits[_LIFE:].reshape(-1, STEPS).mean(axis=0)
        fishing = effort * self._fishing[self._today].reshape(-1, STEPS).mean(axis=0)
        fishing[np.isin(np.arange(STEPS) // 4 + 1, closed_months)] = 0
        length, alive, _, caught = self._follow(
            np.tile(recruits, 3), np.tile(fishing, 3), np.ones(3 * STEPS), smallest_g
        )
        weight = _grams(length)
        return {
            "catch": float((caught * weight).sum()),
            "value": float((caught * weight * np.interp(weight, PRICE_WEIGHTS, PRICES)).sum()),
            "spawners": float((alive * weight * (weight >= MATURE_G))[:, :, 0].sum()),
        }
