"""What ranges of M, F, K and W∞ do to the advice, by trials that are the same every time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.decisions import rule
from shrimpcore.decisions.totals import NOTHING
from shrimpcore.decisions.trials import BAND, Spread, Trials, draw, swung
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.yields.ladder import Ladder, age_scale
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import peak

DRAWS = 1000
# The best choice is sought in the first trials, and then tested in all of them.
SEARCHED = 250
_LEVELS, _RUNGS = 11, 24
# A wait of this many weeks tells whether any wait pays.
_MOMENT = 0.01


@dataclass(frozen=True)
class Terms:
    """What a choice is judged on, as in `rule`.

    `cost` is the current effort's, as a share of the current revenue. With `worth`, both weight and value are reported.
    """

    maturity_weight: float
    target: float
    cost: float | None = None
    worth: PriceTable | ValueCurve | None = None


@dataclass(frozen=True)
class Choice:
    """What a manager can set while F is unknown: effort, as a multiple of the current, and a size to start at.

    `age` is when the sliders' shrimp reach that size.
    """

    effort: float
    age: float


@dataclass(frozen=True, eq=False)
class Tested:
    """A choice against the current one. Gains are in catch, or with costs in profit, as shares of the current catch.

    `gains` and `spawners` have a value for each trial; `spawners` is 1 where no shrimp matures. `weight` and `value`
    are the mean changes in those, where they were asked for.
    """

    choice: Choice
    gains: Floats
    mean_gain: float
    spawners: Floats
    weight: float | None
    value: float | None

    @property
    def chance_of_loss(self) -> float:
        return float(np.mean(self.gains < 0))

    def chance_of(self, target: float) -> float:
        """The chance that it leaves enough spawners."""
        return float(np.mean(rule.meets(self.spawners, target)))


@dataclass(frozen=True, eq=False)
class Outlook:
    """`catches` holds each trial's (columns) at the current effort, for a start at each of `ages` (rows).

    `others` are the choices that were asked about. `left_out` is the share of trials whose shrimp never recruit.
    """

    current: Tested
    best: Tested
    others: list[Tested]
    ages: Floats
    catches: Floats
    left_out: float

    @property
    def gains_from_waiting(self) -> Floats:
        """What each trial's own best start adds to fishing from recruitment, as a share."""
        return np.asarray(self.catches.max(axis=0) / self.catches[0] - 1)

    @property
    def chance_waiting_pays(self) -> float:
        return float(np.mean(self.gains_from_waiting > 0))

    @property
    def best_ages(self) -> Floats:
        """Each trial's own best start."""
        return np.where(self.gains_from_waiting > 0, peak(self.ages, self.catches.T)[0], self.ages[0])

    @property
    def band(self) -> Floats:
        """The catch at the `BAND` percentiles (rows), for each of `ages`."""
        places = (np.array(BAND) / 100 * self.catches.shape[1]).astype(int)
        return np.sort(self.catches, axis=1)[:, places].T


def simulate(
    model: Model, spreads: dict[str, Spread], terms: Terms, others: Sequence[Choice] = (), draws: int = DRAWS
) -> Outlook:
    """Find the choice that does best on average, and test it, the current one and `others` in every trial."""
    trials = Trials.of(model, draw(spreads, draws))
    if not trials.count:
        size = float(model.weight(model.t_recruit))
        raise InputError(
            f"Within these ranges no shrimp grows to the recruitment size of {size:.3g} g before the maximum age. "
            "Raise the range of W∞ or of K, or let the ranges follow the scenario."
        )
    choices = [Choice(1.0, float(model.t_capture)), _best_on_average(trials.first(SEARCHED), terms), *others]
    (current, best, *tested), ages, catches = _test(trials, choices, terms)
    return Outlook(current, best, tested, ages, catches, 1 - trials.count / draws)


def _rungs(model: Model) -> Floats:
    return age_scale(model).at(np.linspace(0, 1, _RUNGS))


def _best_on_average(trials: Trials, terms: Terms) -> Choice:
    """The rule, on the mean of the trials.

    Each trial's catch counts as a share of what it gives from recruitment at the current effort. Otherwise the trials
    with least natural mortality, which catch most for each recruit, would outweigh the rest.
    """
    model, usual = trials.model, float(np.median(trials.drawn.F))
    levels = rule.effort_scale(model.but(M=float(np.median(trials.drawn.M)), F=usual))
    F = np.multiply.outer(np.append(levels.at(rule.level_places(_LEVELS)) / usual, 1), trials.drawn.F)
    ladder = trials.ladder(_rungs(model))
    exploitable = ladder.exploitable(F)
    mean = np.mean(exploitable[:, :-1] / exploitable[0, -1], axis=2).T / usual
    spawners = np.nan_to_num(ladder.spawning_ratio(F[:-1], terms.maturity_weight), nan=1).mean(axis=2).T
    surface = rule.Surface(levels, age_scale(model), mean, spawners)
    start = float(model.t_capture)
    cost = terms.cost and terms.cost * surface.at(np.array([usual]), np.array([start]))[0].item() / usual
    found, age = surface.choose(usual, start, terms.target, cost)
    return Choice(found / usual, age)


def _test(trials: Trials, choices: Sequence[Choice], terms: Terms) -> tuple[list[Tested], Floats, Floats]:
    """The current choice comes first."""
    model, starts = trials.model, [choice.age for choice in choices]
    ages = np.unique([*_rungs(model), model.t_recruit + _MOMENT, *starts])
    rungs = np.searchsorted(ages, starts).tolist()
    F = np.multiply.outer([choice.effort for choice in choices], trials.drawn.F)

    def shares_of(ladder: Ladder) -> Floats:
        """Each choice's catch (rows), as a share of the trial's from recruitment at the current effort."""
        first, current = ladder.exploitable(F[:1], [0, rungs[0]])[:, 0]
        rest = (
            choices[row].effort * ladder.exploitable(F[row : row + 1], [rungs[row]])[0, 0] for row in range(1, len(F))
        )
        return np.asarray(np.array([current, *rest]) / first)

    ladder = trials.ladder(ages)
    curve, shares = F[0] * ladder.exploitable(F[:1])[:, 0], shares_of(ladder)
    spawners = [
        np.nan_to_num(ladder.spawning_ratio(level[None], terms.maturity_weight, [rung])[0, 0], nan=1)
        for level, rung in zip(F, rungs, strict=True)
    ]
    base = max(float(shares[0].mean()), NOTHING)
    changes = {bool(model.worth): shares.mean(axis=1) / base - 1}
    if terms.worth:
        other = shares_of(trials.valued(None if model.worth else terms.worth).ladder(ages)).mean(axis=1)
        changes[not model.worth] = other / max(other[0], NOTHING) - 1
    tested = []
    for row, choice in enumerate(choices):
        saved = (terms.cost or 0) * (1 - choice.effort)
        gains = (shares[row] - shares[0]) / np.maximum(shares[0], NOTHING) + saved
        weight, value = (float(changes[key][row]) if key in changes else None for key in (False, True))
        mean = float(changes[bool(model.worth)][row]) + saved
        tested.append(Tested(choice, gains, mean, spawners[row], weight, value))
    return tested, ages, curve


@dataclass(frozen=True, eq=False)
class Swing:
    """One input at its 5th, 50th and 95th percentile, with the others at their medians.

    `gains` are a choice's over the current one, and `catches` are the current one's.
    """

    key: str
    inputs: Floats
    gains: Floats
    catches: Floats


def swings(model: Model, spreads: dict[str, Spread], terms: Terms, choice: Choice) -> list[Swing]:
    """The bars of a tornado chart. None is drawn if the shrimp of any of them never recruit."""
    inputs = swung(spreads)
    trials = Trials.of(model, inputs)
    if trials.count < 3 * len(spreads):
        return []
    now = Choice(1.0, float(model.t_capture))
    (_, tested), ages, curve = _test(trials, [now, choice], Terms(terms.maturity_weight, terms.target, terms.cost))
    gains, catches = tested.gains.reshape(-1, 3), curve[np.searchsorted(ages, now.age)].reshape(-1, 3)
    return [Swing(key, inputs[key].reshape(-1, 3)[row], gains[row], catches[row]) for row, key in enumerate(spreads)]
