"""When to start and how hard to fish, together, if the sliders are right."""

from dataclasses import dataclass

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.decisions import rule, totals
from shrimpcore.decisions.rule import Surface
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios import couplings, data
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.ladder import Ladder, Scale, age_scale
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import peak

_LEVELS, _RUNGS = 16, 44
# The search is not exact, so the model itself picks among these multiples of the F that it finds.
_NEAR = (1, 1.003, 1.01, 1.03, 0.997, 0.99, 0.97, 0.92, 0.8, 0.4, 0)


@dataclass(frozen=True)
class Option:
    """A fishing level and a starting age, the whole weight then, and what they give for each recruit.

    `catch` is in grams or in cents, whichever is judged. `spawners` is None where no shrimp matures.
    """

    F: float
    age: float
    size: float
    grams: float
    cents: float
    catch: float
    spawners: float | None


@dataclass(frozen=True)
class Recommendation:
    """`model` is what was judged: by value wherever there is a `cost`, in cents a recruit for each unit of F.

    `start_alone` is what the best start would add at the current F, as a share, and the weight at that start.
    `alone_is_safe` says whether that would leave enough spawners.
    """

    model: Model
    current: Option
    best: Option
    target: float
    cost: float | None
    surface: Surface
    start_alone: tuple[float, float]
    alone_is_safe: bool

    @property
    def fished(self) -> bool:
        return self.current.catch > totals.NOTHING

    @property
    def safe(self) -> bool:
        """Whether the current choice leaves enough spawners."""
        return self.current.spawners is None or bool(rule.meets(self.current.spawners, self.target))

    @property
    def limited(self) -> bool:
        """Whether it is the spawning target that holds the best choice back."""
        return self.best.spawners is not None and self.best.spawners < 1.02 * self.target

    def change(self, measure: str) -> float:
        """The change in one of an option's fields, as a share of the current choice's. That must catch something."""
        return float(getattr(self.best, measure) / getattr(self.current, measure) - 1)

    @property
    def gain(self) -> float:
        """The change in catch, or with costs in profit, as a share of the current catch."""
        return totals.profit_gain(self.current.catch, self.best.catch, self.cost or 0, self.best.F - self.current.F)

    @property
    def stands(self) -> bool:
        """Whether the current choice is as good as the best, but for differences too small to act on."""
        return self.fished and self.safe and rule.too_small(self.gain, 1 + self.change("F"), self.cost is not None)

    @property
    def advised(self) -> Option:
        return self.current if self.stands else self.best


def recommend(workspace: Workspace) -> Recommendation:
    scenario, worth, cost = workspace.scenario, totals.worth_of(workspace), totals.cost(workspace)
    model = workspace.model if cost is None else workspace.model.but(worth=worth)
    return _recommend(workspace.data, model, worth, scenario.maturity_weight, workspace.share("spr_target"), cost)


def adopt(workspace: Workspace, F: float, age: float) -> Workspace:
    """Put a choice on the sliders. Today's fishery stays where it was, and the range of F moves with the effort."""
    scenario, F = workspace.scenario, _within("F", float(f"{F:.4g}"))
    changes = {"F": F, "t_capture": settable(workspace.model, age)}
    if not scenario.today_start:
        changes["today_start"] = couplings.start_weight(scenario)
    if F and scenario.F:
        effort = F / scenario.F
        changes["today_effort"] = _within("today_effort", float(f"{scenario.today_effort / effort:.6g}"))
        if scenario.ranges == "set":
            changes |= {
                key: _within(key, float(f"{workspace.number(key) * effort:.3g}")) for key in ("F_low", "F_high")
            }
    return workspace.edit(**changes)


def _within(key: str, value: float) -> float:
    low, high = NUMBERS[key].limits
    return min(max(value, low), high) if value >= 1e-6 else low


def settable(model: Model, age: float) -> float:
    """A starting age as it would go on the slider."""
    if age in (model.t_recruit, model.t_capture):
        return age
    return max(min(round(age, 2), model.t_max - 1, NUMBERS["t_capture"].limits[1]), model.t_recruit)


def matures(model: Model, maturity_weight: float) -> bool:
    return bool(model.age_at(maturity_weight) < model.t_max)


@data.remembered
def _surface(_data: data.Data, model: Model, levels: Scale, maturity_weight: float) -> Surface:
    ages = age_scale(model)
    F, ladder = levels.at(rule.level_places(_LEVELS)), Ladder(model, ages.at(np.linspace(0, 1, _RUNGS))[:, None])
    spawners = ladder.spawning_ratio(F, maturity_weight).T if matures(model, maturity_weight) else None
    return Surface(levels, ages, ladder.exploitable(F).T, spawners)


@data.remembered
def _recommend(
    tables: data.Data, model: Model, worth: PriceTable | ValueCurve, maturity: float, target: float, cost: float | None
) -> Recommendation:
    # The surface covers every F and start, so a drag of either finds it remembered.
    surface = _surface(tables, model.but(F=0.0, t_capture=model.t_recruit), rule.effort_scale(model), maturity)
    F, age, floor = surface.choose(float(model.F), float(model.t_capture), target, cost)

    rates = np.array([model.F, *(min(float(f"{F * near:.3g}"), surface.levels.high) for near in _NEAR)])
    rates[(rates < 1e-6) & (rates != model.F)] = 0
    age = min(age, rule.snapped(model, F, age))  # A moment's wait is no advice.
    ages = np.append(model.t_capture, np.full(len(_NEAR), settable(model, age)))
    around = surface.around_best_age(float(model.F))
    tried = model.but(F=np.append(rates, np.full(len(around), model.F)), t_capture=np.append(ages, around))
    both = np.array([tried.but(worth=each).catch() for each in (None, worth)])
    (grams, cents), catches = both[:, : len(rates)], both[int(bool(model.worth)), : len(rates)]
    start, most = peak(around, both[int(bool(model.worth)), len(rates) :])
    alone = max(float(most) / max(float(catches[0]), totals.NOTHING) - 1, 0.0), float(model.weight(start))
    left, alone_is_safe = None, True
    if surface.spawners is not None:
        ratios = model.but(F=np.append(rates, model.F), t_capture=np.append(ages, start)).spawning_ratio(maturity)
        left, alone_is_safe = ratios[:-1], bool(rule.meets(ratios[-1], target))
    allowed = _allowed(catches, left, target, floor)
    columns = np.column_stack([rates, ages, model.weight(ages), grams, cents, catches])

    def option(row: int) -> Option:
        F, age, size, grams, cents, catch = columns[row].tolist()
        return Option(F, age, size, grams, cents, catch, None if left is None else float(left[row]))

    best = int(np.argmax(np.where(allowed, catches - surface.charge(cost) * rates, -np.inf)))
    return Recommendation(model, option(0), option(best), target, cost, surface, alone, alone_is_safe)


def _allowed(catches: Floats, spawners: Floats | None, target: float, floor: float) -> Floats:
    """Which options the rule allows. The current one is first."""
    spawners = np.ones_like(catches) if spawners is None else spawners
    allowed = np.append(rule.meets(spawners[0], target), spawners[1:] >= target).astype(bool)
    # The floor comes from the search, so the model's own catches may all lie a shade below it.
    least = min(floor, catches.max(initial=0.0, where=allowed))
    return np.asarray(allowed & (catches >= (max(least, catches[0]) if floor and allowed[0] else least)))
