"""What follows from a plan: catch, value and spawners per recruit, by week and by size."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.common.year import WEEKS
from shrimpcore.plans.fishery import Fishery
from shrimpcore.plans.plan import Plan
from shrimpcore.yields.model import Values
from shrimpcore.yields.weekly import LifeTable, fate, fewer_cohorts, life_table

# A catch per recruit below this is none, and nothing is measured against it.
NOTHING = 1e-9
# Few enough weeks of cohorts' lives to stay in the processor's cache.
_CELLS_AT_ONCE = 250_000


class Yearly(NamedTuple):
    """Grams and cents a recruit, the share of the unfished spawners that is left, and effort against today's.

    Each has an entry for every plan or draw. Where no female matures, `spawners` is 0.
    """

    catch: Floats
    value: Floats
    spawners: Floats
    effort: Floats


def summed(table: LifeTable, maturity: float, start: Values, effort: Floats, F: Values, recruits: Floats) -> Yearly:
    """The one sum behind every outcome. `effort` is by week, and `F` is today's yearly mean."""
    selection = table.selection(start)
    fished = fate(selection, effort * np.reshape(F, (-1, 1)), recruits)
    left, unfished = table.spawners(maturity, selection, fished.escaped)
    catch = fished.catch(table, table.weight).sum(axis=(0, 1))
    value = catch if table.value is table.weight else fished.catch(table, table.value).sum(axis=(0, 1))
    return Yearly(catch, value, left / np.maximum(unfished, 1e-300), effort.mean(axis=-1) * np.ones_like(catch))


def _starts(fishery: Fishery, plans: list[Plan]) -> Floats:
    today = fishery.start_weight
    return np.array([plan.start_weight or today for plan in plans])


def yearly(fishery: Fishery, plans: list[Plan], *, rough: bool = False) -> Yearly:
    """At the fishery's own values. A `rough` sum, for searches, follows every fourth week's cohort."""
    table, effort, starts = life_table(fishery.model, fishery.reach), fishery.effort(plans), _starts(fishery, plans)
    recruits = fewer_cohorts(fishery.recruit_shares) if rough else fishery.recruit_shares
    step = max(_CELLS_AT_ONCE // (table.weeks * len(table.sexes) * len(recruits)), 1)
    mature, parts = fishery.maturity_weight, (slice(first, first + step) for first in range(0, len(plans), step))
    batches = [summed(table, mature, starts[at], effort[at], fishery.model.F, recruits) for at in parts]
    return Yearly(*np.concatenate(batches, axis=1))


@dataclass(frozen=True)
class Outcome:
    """One plan's year in detail. `by_week` is the catch in grams a recruit.

    `caught_below` is the catch of shrimp lighter than each of `weights`, with a column for each sex.
    """

    weekly_F: Floats
    by_week: Floats
    weights: Floats
    caught_below: Floats

    def by_size(self, limits: Floats) -> Floats:
        """The catch below, between and above these rising weights."""
        edges = np.concatenate([[0], limits, [self.weights.max()]])
        below = [np.interp(edges, *sex) for sex in zip(self.weights.T, self.caught_below.T, strict=True)]
        return np.asarray(np.maximum(np.diff(np.sum(below, axis=0)), 0))


def outcomes(fishery: Fishery, plans: list[Plan]) -> list[Outcome]:
    table, weekly_F = life_table(fishery.model, fishery.reach), fishery.effort(plans) * fishery.model.F
    starts = _starts(fishery, plans)
    fished = fate(table.selection(starts), weekly_F, fishery.recruit_shares)
    caught = fished.taken * fished.each(table, table.weight)[..., None]
    calendar = ((np.arange(table.weeks)[:, None] + np.arange(WEEKS)) % WEEKS).ravel()
    below = np.cumsum(np.pad(caught.sum(axis=-1), ((1, 0), (0, 0), (0, 0))), axis=0)
    lightest = starts * (not fishery.model.selection_width)
    return [
        Outcome(
            weekly_F[plan],
            np.bincount(calendar, caught[:, :, plan].sum(axis=1).ravel()).astype(np.float64),
            np.maximum(table.weight[::2, :, 0], lightest[plan]),
            below[:, :, plan],
        )
        for plan in range(len(plans))
    ]
