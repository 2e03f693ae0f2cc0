"""The cost of each starting size if each study is right, and the start whose worst cost is least."""

from dataclasses import dataclass

import numpy as np

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.yields.model import Model

_SURVEY = np.linspace(0, 1, 36) ** 2
_ZOOM = np.linspace(0, 1, 9)
_ROUNDS = 4
_SPREAD_ROWS = 6


@dataclass(frozen=True)
class DecisionTable:
    """Rows are starts in order of age, the first being recruitment. Columns are views.

    `catches` are per recruit, and `most` is each view's at its own best start. `safest` is the row whose worst loss
    is the least of any start, in the table or not, and `chosen` is the model's own.
    """

    ages: Floats
    weights: Floats
    catches: Floats
    most: Floats
    safest: int
    chosen: int

    @property
    def lost_share(self) -> Floats:
        return _lost(self.catches, self.most)

    @property
    def worst(self) -> Floats:
        return np.asarray(self.lost_share.max(axis=1))


def _lost(catches: Floats, most: Floats) -> Floats:
    return np.asarray(np.maximum(most - catches, 0) / np.maximum(most, 1e-300))


def _closer(ages: Floats, scores: Floats) -> Floats:
    """In each column, finer ages between the neighbours of the highest score."""
    top, columns = scores.argmax(axis=0), np.arange(ages.shape[1])
    low, high = ages[np.maximum(top - 1, 0), columns], ages[np.minimum(top + 1, len(ages) - 1), columns]
    return np.asarray(low + (high - low) * _ZOOM[:, None])


def decision_table(model: Model, views: list[tuple[float, float]]) -> DecisionTable:
    """Judge every start from recruitment to the maximum age under each (M, F). All else is the model's."""
    if not views:
        raise InputError("Choose at least one study to weigh.")
    M, F = np.array(views).T

    def catch(ages: Floats) -> Floats:
        return model.but(M=M, F=F, t_capture=ages).catch()

    survey = model.t_recruit + (model.t_max - model.t_recruit) * _SURVEY[:, None]
    surveyed = catch(survey)
    ages, catches = np.tile(survey, len(views)), surveyed
    for _ in range(_ROUNDS - 1):
        catches = catch(ages := _closer(ages, catches))
    most, latest = catches.max(axis=0), ages[catches.argmax(axis=0), np.arange(len(views))].max()

    ages, worst = survey, _lost(surveyed, most).max(axis=1, keepdims=True)
    for _ in range(_ROUNDS):
        ages = _closer(ages, -worst)
        worst = _lost(catch(ages), most).max(axis=1, keepdims=True)
    safest, chosen = float(ages[worst.argmin(), 0]), float(model.t_capture)

    last = max(latest, min(model.t_recruit + 0.5 / float(model.K), (model.t_recruit + model.t_max) / 2))
    spread, step = np.linspace(model.t_recruit, last, _SPREAD_ROWS, retstep=True)
    apart = np.abs(spread[:, None] - [safest, chosen]).min(axis=1) > step / 2
    rows = np.unique([model.t_recruit, safest, chosen, *spread[apart]])
    catches = catch(rows[:, None])
    most = np.maximum(most, catches.max(axis=0))
    least = int(_lost(catches, most).max(axis=1).argmin())
    return DecisionTable(rows, model.weight(rows), catches, most, least, int(rows.searchsorted(chosen)))
