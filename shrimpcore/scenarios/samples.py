"""The rows that each estimator works on, from the user's table where there is one and the papers' otherwise."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from shrimpcore.biology.length_weight import LengthWeightFit, fit_length_weight, pink_shrimp_length_weight
from shrimpcore.common import datasets
from shrimpcore.common.validate import Floats
from shrimpcore.fleet.effort_history import REGIONS, gulf_records
from shrimpcore.mortality.graded_landings import RaisedLandings, raise_landings
from shrimpcore.scenarios.data import Data, remembered

# The ages at release that Kutkuhn's text implies: 15 weeks at 70 count, less the time taken to reach it.
RELEASE_AGES = {"Tortugas": 10.5, "Sanibel": 6.0}


def _recaptures(experiment: str) -> pd.DataFrame:
    table = datasets.load("recapture_sizes")
    return table[(table["experiment"] == experiment) & table["used"]]


@remembered
def sizes_at_age(data: Data, experiment: str, column: str) -> tuple[Floats, Floats]:
    """Ages, or for a bundled experiment times at large, and the sizes in `column`."""
    own = data.own("size_at_age")
    table = _recaptures(experiment).rename(columns={"weeks_at_large": "age_weeks"}) if own is None else own
    table = table.dropna(subset=column).sort_values("age_weeks")
    return table["age_weeks"].to_numpy(dtype=float), table[column].to_numpy(dtype=float)


def mean_at_each_age(ages: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    distinct, row = np.unique(ages, return_inverse=True)
    return distinct, np.bincount(row, sizes) / np.bincount(row)


def walford_times(experiment: str) -> tuple[float, float]:
    """The first and last time at large in Kutkuhn's own Walford line."""
    times = _recaptures(experiment).query("in_walford")["weeks_at_large"]
    return float(times.min()), float(times.max())


@remembered
def increments(data: Data, experiment: str) -> tuple[Floats, Floats, Floats]:
    """Lengths at release and recapture, and weeks between. The papers print only each period's mean."""
    if (own := data.own("growth_increments")) is not None:
        before, after, weeks = own[["release_length_mm", "recapture_length_mm", "weeks_at_large"]].to_numpy(float).T
        return before, after, weeks
    weeks, lengths = _recaptures(experiment)[["weeks_at_large", "length_mm"]].to_numpy(float).T
    return np.full(len(weeks) - 1, lengths[0]), lengths[1:], weeks[1:]


def own_lengths_and_weights(data: Data) -> pd.DataFrame | None:
    """The user's table of them, or else their sizes at age where three or more rows have both."""
    if (own := data.own("length_weight")) is not None:
        return own
    sizes = data.own("size_at_age")
    both = None if sizes is None else sizes.reindex(columns=["length_mm", "weight_g"]).dropna()
    return both if both is not None and len(both) >= 3 else None


@remembered
def length_weight(data: Data) -> LengthWeightFit:
    own = own_lengths_and_weights(data)
    return pink_shrimp_length_weight() if own is None else fit_length_weight(own["length_mm"], own["weight_g"])


@remembered
def raised_landings(data: Data) -> RaisedLandings | None:
    own = data.own("graded_landings")
    return None if own is None else raise_landings(own["grade"], own["pounds"])


@dataclass(frozen=True)
class Lengths:
    """`measured_share` is the shrimp really measured per shrimp counted, which is below 1 for raised landings."""

    mid_lengths: Floats
    counts: Floats
    origin: str
    illustration: bool = False
    measured_share: float = 1.0


@remembered
def lengths(data: Data) -> Lengths:
    """The user's length frequencies, or their raised landings, or else Berry's samples added together."""
    own = data.own("length_frequency")
    if own is None and (raised := raised_landings(data)):
        share = min(raised.measured / float(raised.counts.sum()), 1.0)
        return Lengths(
            raised.mid_lengths, raised.counts, "your landings, raised by Berry's samples", measured_share=share
        )
    counts = (datasets.load("grade_lengths") if own is None else own).groupby("length_mm")["count"].sum()
    origin = "Berry's measured samples, added together" if own is None else "your length frequencies"
    return Lengths(counts.index.to_numpy(dtype=float), counts.to_numpy(dtype=float), origin, own is None)


@remembered
def fleets(data: Data) -> dict[str, pd.DataFrame]:
    """`year`, `vessels` and `days_fished` for each region."""
    own = data.own("vessels")
    if own is None:
        return {region: gulf_records(region) for region in REGIONS}
    regions = own["region"].fillna("No region") if "region" in own else pd.Series("Your fleet", index=own.index)
    return {str(region): rows.sort_values("year") for region, rows in own.groupby(regions, sort=False)}
