"""From results per recruit to a year's pounds and dollars."""

from dataclasses import dataclass
from typing import Self

from shrimpcore.biology.growth import GRAMS_PER_POUND
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios import data
from shrimpcore.scenarios.workspace import Workspace


@dataclass(frozen=True)
class Totals:
    """A year's pounds of tails, and their value in whole units of the currency."""

    pounds: float
    dollars: float

    def times(self, weight: float, value: float) -> Self:
        return type(self)(self.pounds * weight, self.dollars * value)


def worth_of(workspace: Workspace) -> PriceTable | ValueCurve:
    """What prices the catch, also where it is judged by weight."""
    return workspace.model.worth or data.prices(workspace.data, workspace.scenario)


def yearly(workspace: Workspace) -> Totals | None:
    """What the sliders' choice lands in a year. None without landings, or where nothing is caught."""
    scenario, model = workspace.scenario, workspace.model
    if not scenario.landings or (grams := float(model.but(worth=None).catch())) < 1e-30:
        return None
    pounds = 1e6 * scenario.landings
    recruits = pounds * GRAMS_PER_POUND * scenario.tail_factor / grams
    return Totals(pounds, recruits * float(model.but(worth=worth_of(workspace)).catch()) / 100)
