"""The one rule behind every recommendation of a starting age and a fishing level together.

Catch alone is greatest at endless effort on shrimp of one size, so effort must carry a charge. The rule takes the
greatest catch less that charge, among the pairs that leave the target share of spawners. Where the charge is not a real
cost, it must not cost real catch: the pair catches as good as the most that the current effort or less could, and no
less than a current choice that leaves the target share already.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from shrimpcore.common.validate import Floats
from shrimpcore.decisions.advice import SMALL
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.yields.ladder import Scale
from shrimpcore.yields.model import Model, Values

# Without costs, effort is charged this share of what the first effort brings: F0.1, for both choices at once.
CHARGE = 0.1
# A change of effort by less than this share is no real change.
SMALL_EFFORT = 0.1
_FINE_LEVELS, _FINE_AGES = np.linspace(0, 1, 80), np.linspace(0, 1, 200)


def effort_scale(model: Model) -> Scale:
    """Levels of F from 0 to far beyond the model's own rates."""
    pace = float(model.K) + 1 / (model.t_max - model.t_recruit)
    top = min(max(40 * (float(model.M) + pace), 1.5 * float(model.F)), NUMBERS["F"].limits[1])
    return Scale(0.0, top, 0.3 * pace)


@cache
def level_places(count: int) -> Floats:
    """Chebyshev points on 0 to 1, ends included."""
    return np.asarray((chebyshev.chebpts2(count) + 1) / 2)


@cache
def _level_inverse(count: int) -> Floats:
    return np.asarray(np.linalg.inv(_cosines(level_places(count), count)))


def _cosines(places: Floats, count: int) -> Floats:
    return np.cos(np.multiply.outer(np.arccos(np.minimum(2 * places - 1, 1)), np.arange(count)))


def _cubic(places: Floats, count: int) -> Floats:
    """The weights (rows) that interpolate `count` evenly spaced values at each place (columns)."""
    first = np.clip((places * (count - 1)).astype(int) - 1, 0, count - 4)
    x = places * (count - 1) - first
    a, b, c = x - 1, x - 2, x - 3
    weights = np.zeros((count, len(places)))
    weights[first + np.arange(4)[:, None], np.arange(len(x))] = (
        -a * b * c / 6,
        x * b * c / 2,
        -x * a * c / 2,
        x * a * b / 6,
    )
    return weights


@cache
def _fine_ages(count: int) -> Floats:
    return _cubic(_FINE_AGES, count)


class Ruling(NamedTuple):
    """`floor` is the least catch that the rule allowed."""

    F: float
    age: float
    floor: float


@dataclass(frozen=True, eq=False)
class Surface:
    """Catch per unit of F and the spawning ratio, at `level_places` of F (rows) and even places of age (columns).

    `spawners` is None where no shrimp matures.
    """

    levels: Scale
    ages: Scale
    exploitable: Floats
    spawners: Floats | None

    def at(self, F: Floats, ages: Floats) -> tuple[Floats, Floats]:
        """Catch and spawning ratio, by F (rows) and starting age (columns)."""
        return self._at(F, _cubic(self.ages.place_of(ages), self.exploitable.shape[1]))

    def _at(self, F: Floats, across: Floats) -> tuple[Floats, Floats]:
        count = len(self.exploitable)
        down = _cosines(self.levels.place_of(F), count) @ _level_inverse(count)
        # Catch per unit of F falls as 1 / F. Without that it is level, and interpolates well.
        level = (self.levels.at(level_places(count)) + self.levels.bend)[:, None] * self.exploitable
        catch = (down * (F / (F + self.levels.bend))[:, None]) @ (level @ across)
        return catch, np.ones_like(catch) if self.spawners is None else down @ (self.spawners @ across)

    def around_best_age(self, F: float) -> Floats:
        """A few starting ages close round the one of most catch at this F."""
        top = int(np.argmax(self._at(np.array([F]), _fine_ages(self.exploitable.shape[1]))[0]))
        return self.ages.at(_FINE_AGES[min(max(top - 2, 0), len(_FINE_AGES) - 5) :][:5])

    def charge(self, cost: float | None) -> float:
        """What each unit of F is charged: its `cost`, or else a share of what the first effort brings."""
        return CHARGE * float(self.exploitable[0, 0]) if cost is None else cost

    def choose(self, F: float, age: float, target: float, cost: float | None) -> Ruling:
        """The rule's choice, given the current one."""
        rates, ages = np.append(self.levels.at(_FINE_LEVELS), F), self.ages.at(_FINE_AGES)
        catch, spawners = self._at(rates, _fine_ages(self.exploitable.shape[1])[:, ages <= self.ages.high - 1])
        slack, floor = spawners - target, 0.0
        if cost is None:
            now, left = (each.item() for each in self.at(np.array([F]), np.array([age])))
            within_reach = catch[rates <= F].max(initial=0.0, where=slack[rates <= F] >= 0)
            floor = max(now if meets(left, target) else 0.0, (1 - SMALL) * float(within_reach))
        if floor > 1e-200:
            slack = np.minimum(slack, catch / floor - 1)
        net = catch - self.charge(cost) * rates[:, None]
        return Ruling(*(self._best(net[:-1], slack[:-1], ages) or (F, age)), floor)

    def _best(self, net: Floats, slack: Floats, ages: Floats) -> tuple[float, float] | None:
        """The F and starting age of greatest `net`, where `slack` is not negative. Both are on the fine levels."""
        last = len(net) - 1
        # For each age, take the best allowed level, and go on from it to the peak or to the limit between levels.
        columns = np.arange(net.shape[1])
        row = np.argmax(np.where(slack >= 0, net, -np.inf), axis=0)
        middle = np.clip(row, 1, last - 1)
        below, centre, above = net[middle + np.arange(-1, 2)[:, None], columns]
        slope, bend = (above - below) / 2, np.maximum(2 * centre - above - below, 1e-12 * net.max() + 1e-300)
        move = np.clip(middle + slope / bend, np.maximum(row - 1, 0), np.minimum(row + 1, last)) - row
        here, there = slack[row, columns], slack[row + np.sign(move).astype(int), columns]
        room = np.where((here >= 0) & (there < 0), here / np.maximum(here - there, 1e-300), 1)
        place = row + np.clip(move, -room, room)
        value = centre + (place - middle) * (slope - bend * (place - middle) / 2)
        column = int(np.argmax(np.where(here >= 0, value, -np.inf)))
        if here[column] < 0:
            return None
        return float(self.levels.at(place[column] / last)), float(ages[column])


def snapped(model: Model, F: float, age: float) -> float:
    """The model's own starting age, if this one hardly differs from it in size, or in the shrimp spared at this F."""
    start = float(model.t_capture)
    return start if F * abs(age - start) < 0.015 and abs(model.weight(age) / model.weight(start) - 1) < 0.03 else age


def meets(spawners: Values, target: float) -> Floats:
    """To within the last digit that is ever shown."""
    return np.asarray(spawners >= target - 5e-4)


def too_small(gain: float, effort: float, costed: bool) -> bool:
    """Whether a gain, at this multiple of the current effort, is too small to act on. Profit counts effort already."""
    return gain < SMALL and (costed or effort > 1 - SMALL_EFFORT)
