"""The cost of each starting size if each study is right."""

from dataclasses import dataclass

import numpy as np

from shrimpcore.biology.growth import weight_from_count
from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import best_age

_CANDIDATE_COUNTS = (150, 120, 100, 80, 70, 60, 50, 45, 40, 35, 30, 25, 20, 15, 10)
_MOST_CANDIDATES = 8


@dataclass(frozen=True)
class DecisionTable:
    """Rows are candidate starts, the first being recruitment. Columns are views.

    `lost` is the catch per recruit given up against that view's own best start, and `lost_share` the
    same as a share of it.
    """

    ages: Floats
    weights: Floats
    views: tuple[str, ...]
    lost: Floats
    lost_share: Floats

    @property
    def worst(self) -> Floats:
        return np.asarray(self.lost_share.max(axis=1))

    @property
    def safest(self) -> int:
        """The row whose worst loss is least."""
        return int(np.argmin(self.worst))


def decision_table(model: Model, views: dict[str, tuple[float, float]]) -> DecisionTable:
    """Judge starts under each view's (M, F). Growth, ages and prices are the model's."""
    if not views:
        raise InputError("Choose at least one study to weigh.")
    later = model.age_reaching(weight_from_count(_CANDIDATE_COUNTS))
    later = later[(later > model.t_recruit + 0.5) & (later < model.t_max)]
    ages = np.append(model.t_recruit, later)[:_MOST_CANDIDATES]
    M, F = np.array(list(views.values())).T
    under = model.but(M=M, F=F)
    catches = under.but(t_capture=ages[:, None]).catch()
    most = np.maximum(under.but(t_capture=best_age(under)).catch(), catches.max(axis=0))
    return DecisionTable(ages, model.weight(ages), tuple(views), most - catches, 1 - catches / most)
