"""What ranges of M, F, K and W∞ do to the advice, by trials that are the same every time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.decisions import rule
from shrimpcore.decisions.totals import NOTHING
from shrimpcore.decisions.trials import BAND, POOL, Spread, Trials, draw, of_draws, swung
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.yields.ladder import age_scale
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

    def saved(self, choice: "Choice") -> float:
        """The costs that a choice saves, as a share of the current revenue."""
        return (self.cost or 0) * (1 - choice.effort)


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
    `spreads` are those of the trials that were run.
    """

    current: Tested
    best: Tested
    others: list[Tested]
    ages: Floats
    catches: Floats
    left_out: float
    spreads: dict[str, Spread]

    def is_safe(self, target: float) -> bool:
        """Whether the current choice leaves enough spawners on average, over all the trials or those searched."""
        left = self.current.spawners
        return bool(rule.meets(max(left.mean(), left[:SEARCHED].mean()), target))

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
    model: Model,
    spreads: dict[str, Spread],
    terms: Terms,
    others: Sequence[Choice] = (),
    draws: int = DRAWS,
    sized: Choice | None = None,
) -> Outlook:
    """Find the choice that does best on average, and test it, the current one and `others` in every trial.

    `sized` is the fishery whose sizes in the catch are known, if any. Every trial must then agree with them.
    """
    made = draws * POOL if sized else draws
    trials = Trials.of(model, draw(spreads, made))
    if not trials.count:
        size = float(model.weight(model.t_recruit))
        raise InputError(
            f"Within these ranges no shrimp grows to the recruitment size of {size:.3g} g before the maximum age. "
            "Raise the range of W∞ or of K, or let the ranges follow the scenario."
        )
    left_out = 1 - trials.count / made
    if sized:
        # The draws that are left no longer cover the ranges evenly from the first.
        trials = next(trials.fitting_sizes(sized.effort, sized.age).blocks(draws)).led_by(SEARCHED)
        spreads = {key: of_draws(trials.values[key]) for key in spreads}
    choices = [Choice(1.0, float(model.t_capture)), _best_on_average(next(trials.blocks(SEARCHED)), terms), *others]
    (current, best, *tested), ages, catches = _test(trials, choices, terms)
    return Outlook(current, best, tested, ages, catches, left_out, spreads)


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
    found, age, _ = surface.choose(usual, start, terms.target, cost)
    return Choice(found / usual, rule.snapped(model, found, age))


class _Run:
    """Some trials under some choices, of which the current one is first. Results have a column for each trial."""

    def __init__(self, trials: Trials, choices: Sequence[Choice]) -> None:
        model, starts = trials.model, [choice.age for choice in choices]
        self.ages = np.unique([*_rungs(model), model.t_recruit + _MOMENT, *starts])
        self._ladder, self._F = trials.ladder(self.ages), trials.values["F"][None]
        self._choices = [(choice.effort, int(np.searchsorted(self.ages, choice.age))) for choice in choices]

    def curve(self) -> Floats:
        """The catch at the current effort, for a start at each of `ages`."""
        return self._F * self._ladder.exploitable(self._F)[:, 0]

    def catches(self) -> Floats:
        """From recruitment at the current effort, and then under each choice."""
        (_, start), *others = self._choices
        rest = (effort * self._ladder.exploitable(effort * self._F, [rung]) for effort, rung in others)
        return self._F * np.concatenate([self._ladder.exploitable(self._F, [0, start]), *rest])[:, 0]

    def spawners(self, maturity_weight: float) -> Floats:
        left = [
            self._ladder.spawning_ratio(effort * self._F, maturity_weight, [rung]) for effort, rung in self._choices
        ]
        return np.nan_to_num(np.concatenate(left)[:, 0], nan=1)


def _gains(catches: Floats, row: int, saved: float) -> Floats:
    """`catches` are as `_Run.catches` gives them, and `row` counts the choices."""
    return np.asarray((catches[row + 1] - catches[1]) / np.maximum(catches[1], NOTHING * catches[0]) + saved)


def _mean_changes(catches: Floats) -> list[float]:
    """Each choice's mean catch against the current one's, with every trial as a share of its first row."""
    means = np.mean(catches[1:] / catches[0], axis=1)
    return list((means - means[0]) / max(means[0], NOTHING))


def _test(trials: Trials, choices: Sequence[Choice], terms: Terms) -> tuple[list[Tested], Floats, Floats]:
    """The results of the choices, and the ages and catches of every trial's curve."""
    valued, blocks = bool(trials.model.worth), []
    for block in trials.blocks(DRAWS):  # Small arrays stay in the processor's cache.
        run = _Run(block, choices)
        other = [_Run(block.valued(None if valued else terms.worth), choices).catches()] if terms.worth else []
        blocks.append([run.curve(), run.spawners(terms.maturity_weight), run.catches(), *other])
    curve, spawners, *catches = (np.concatenate(parts, axis=1) for parts in zip(*blocks, strict=True))
    changes = dict(zip((valued, not valued), map(_mean_changes, catches), strict=False))
    tested = []
    for row, choice in enumerate(choices):
        saved = terms.saved(choice)
        weight, value = (float(changes[key][row]) if key in changes else None for key in (False, True))
        mean = float(changes[valued][row]) + saved
        tested.append(Tested(choice, _gains(catches[0], row, saved), mean, spawners[row], weight, value))
    return tested, run.ages, curve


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
    found = _Run(trials, [Choice(1.0, float(model.t_capture)), choice]).catches()
    gains, catches = _gains(found, 1, terms.saved(choice)).reshape(-1, 3), found[1].reshape(-1, 3)
    return [Swing(key, inputs[key].reshape(-1, 3)[row], gains[row], catches[row]) for row, key in enumerate(spreads)]
