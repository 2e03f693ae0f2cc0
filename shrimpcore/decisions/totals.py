"""From results per recruit to a year's pounds, dollars and costs.

Landings and costs describe today's fishery, and so fix the number of recruits and the cost of each unit of F.
Today's fishery is the one on the sliders, until another choice is tried: the scenario then keeps where it stood.
"""

from dataclasses import dataclass

import numpy as np

from shrimpcore.biology.growth import GRAMS_PER_POUND
from shrimpcore.common.year import WEEKS_IN
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios import data
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model

# A catch per recruit below this is none, and nothing is measured against it.
NOTHING = 1e-9


@dataclass(frozen=True)
class Totals:
    """A year's pounds of tails, and their value in whole units of the currency."""

    pounds: float
    dollars: float


def worth_of(workspace: Workspace) -> PriceTable | ValueCurve:
    """What prices the catch, also where it is judged by weight."""
    return workspace.model.worth or data.prices(workspace.data, workspace.scenario)


def today(workspace: Workspace) -> tuple[float, float]:
    """The F and starting age of today's fishery."""
    scenario = workspace.scenario
    age = float(workspace.model.age_reaching(scenario.today_start)) if scenario.today_start else scenario.t_capture
    return scenario.F * scenario.today_effort, age


def is_today(workspace: Workspace) -> bool:
    """Whether the sliders stand at today's fishery."""
    F, age = today(workspace)
    return abs(age - workspace.scenario.t_capture) < 0.02 and abs(F - workspace.scenario.F) <= 0.002 * F


@data.remembered
def _catches(_data: data.Data, model: Model, worth: PriceTable | ValueCurve, F: float, age: float) -> list[list[float]]:
    both = model.but(F=np.array([F, model.F]), t_capture=np.array([age, model.t_capture]))
    return [both.but(worth=each).catch().tolist() for each in (None, worth)]


def _per_recruit(workspace: Workspace) -> list[list[float]]:
    """Grams and cents (rows), today and on the sliders (columns)."""
    return _catches(workspace.data, workspace.model, worth_of(workspace), *today(workspace))


def recruits(workspace: Workspace) -> float | None:
    """The recruits a year that give today's landings. None without landings, or where today nothing is caught."""
    scenario = workspace.scenario
    if not scenario.landings or (grams := _per_recruit(workspace)[0][0]) <= NOTHING:
        return None
    return 1e6 * scenario.landings * GRAMS_PER_POUND * scenario.tail_factor / grams


def yearly(workspace: Workspace, *, of_today: bool = False) -> Totals | None:
    """What the sliders' choice lands in a year, or what today's fishery does."""
    if not (number := recruits(workspace)):
        return None
    grams, cents = (row[not of_today] for row in _per_recruit(workspace))
    return Totals(number * grams / (GRAMS_PER_POUND * workspace.scenario.tail_factor), number * cents / 100)


def changes(workspace: Workspace, F: float, age: float) -> tuple[float, float] | None:
    """What another F and starting age do to the weight and the value landed, as shares of the sliders' own."""
    (grams, now), (cents, worth) = _catches(workspace.data, workspace.model, worth_of(workspace), F, age)
    return (grams / now - 1, cents / worth - 1) if min(now, worth) > NOTHING else None


def profit_gain(revenue: float, then: float, cost: float, more_F: float) -> float:
    """The change in profit, as a share of the `revenue` before. `cost` is that of each unit of F."""
    return (then - revenue - cost * more_F) / revenue


def hours(scenario: Scenario, F: float) -> float:
    """The hours of trawling in a year that give this weekly F, by swept area."""
    return F * WEEKS_IN["year"] * scenario.area / scenario.swept_per_hour


def cost(workspace: Workspace) -> float | None:
    """Cents a recruit for each unit of F. None where costs are not given, or have nothing to be measured against."""
    scenario = workspace.scenario
    if scenario.costs == "share" and (cents := _per_recruit(workspace)[1][0]) > NOTHING:
        return workspace.share("cost_share") * cents / today(workspace)[0]
    if scenario.costs == "hourly" and (number := recruits(workspace)):
        return 100 * scenario.cost_per_hour * hours(scenario, 1.0) / number
    return None
