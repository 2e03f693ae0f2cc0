"""Every estimate of natural mortality, or of the other loss that stands in for it, per week."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from shrimpcore.biology.length_weight import pink_shrimp_length_weight
from shrimpcore.biology.life_history import natural_mortality_rules
from shrimpcore.common import datasets
from shrimpcore.common.regression import Interval
from shrimpcore.common.year import per_week
from shrimpcore.mortality.size_mortality import natural_mortality, two_class_mortality
from shrimpcore.mortality.tagging.experiments import Experiment, bundled_experiments
from shrimpcore.mortality.tagging.likelihood import TagFit
from shrimpcore.mortality.tagging.releases import fit_releases
from shrimpcore.mortality.tagging.season_releases import preseason_groups
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.scenario import Scenario

WAIT, FISH_NOW, CANNOT_TELL = "Wait", "Fish now", "Cannot tell"
PRINTED, REFIT, FROM_SIZES, RULE = "As printed", "Our refit of tags", "From sizes", "Rule derived from fish"

# The papers in Berry's Table 1 that have a colour of their own.
_SOURCES = {"Kutkuhn (1966)": "kutkuhn", "Berry (1967)": "berry", "Costello and Allen (1968)": "costello_allen"}
_REFITS = {
    "tortugas_1961": "Kutkuhn's returns",
    "sanibel_1962": "Costello–Allen, Sanibel",
    "tortugas_1962": "Costello–Allen, Tortugas",
    "caillou_september": "Phares's September tags",
    "caillou_october": "Phares's October tags",
}


@dataclass(frozen=True)
class Estimate:
    """`limits` is a 95 % interval for a refit, and the span of the printed values otherwise."""

    label: str
    species: str
    method: str
    source: str
    value: float
    limits: Interval | None = None

    @property
    def span(self) -> Interval:
        return self.limits or (self.value, self.value)

    def says(self, break_even: float | None) -> str:
        """What this estimate advises. Without a break-even M, no wait ever pays."""
        low, high = self.span
        if break_even is None or low >= break_even:
            return FISH_NOW
        return WAIT if high < break_even else CANNOT_TELL


def from_tag_fit(experiment: Experiment, fit: TagFit) -> Estimate:
    label = _REFITS.get(experiment.key, experiment.name)
    return Estimate(
        label,
        {"phares": "White shrimp", "": "Your data"}.get(experiment.source, "Pink shrimp"),
        REFIT,
        experiment.source,
        fit.other_loss,
        fit.other_loss_interval,
    )


@cache
def from_the_papers() -> tuple[Estimate, ...]:
    refits = [from_tag_fit(experiment, experiment.fit()) for experiment in bundled_experiments().values()]
    lake = fit_releases(preseason_groups(), "recaptured_lake")
    low, high = lake.other_loss_interval
    refits.append(
        Estimate(
            "Phares's summer tags",
            "White shrimp",
            REFIT,
            "phares",
            per_week(lake.other_loss),
            (per_week(low), per_week(high)),
        )
    )
    everything = [*_berrys_table(), *_phares_summary(), *refits, *_from_sizes()]
    species = list(dict.fromkeys(estimate.species for estimate in everything))
    return tuple(sorted(everything, key=lambda estimate: species.index(estimate.species)))


def from_life_history(scenario: Scenario) -> list[Estimate]:
    length = float(pink_shrimp_length_weight().length_at(scenario.W_inf))
    rules = natural_mortality_rules(scenario.t_max, scenario.K, length)
    return [Estimate(name, "Any", RULE, "", M) for name, M in rules.items()]


def _berrys_table() -> list[Estimate]:
    rows = datasets.load("published_rates").dropna(subset="M_low").to_dict("records")
    return [
        Estimate(
            row["reference"],
            row["common_name"],
            PRINTED,
            _SOURCES.get(row["reference"], ""),
            float(np.mean([row["M_low"], row["M_high"]])),
            (row["M_low"], row["M_high"]) if row["M_low"] < row["M_high"] else None,
        )
        for row in rows
    ]


def _phares_summary() -> list[Estimate]:
    rows = datasets.load("caillou_published_rates").to_dict("records")
    return [Estimate(f"Phares, {row['releases']}", "White shrimp", PRINTED, "phares", row["M"]) for row in rows]


def _from_sizes() -> list[Estimate]:
    classes = datasets.load("female_length_classes")
    L_inf, K, F = (NUMBERS[key].default for key in ("example_L_inf", "example_K", "example_F"))
    Z = two_class_mortality(classes["length_mm"], classes["millions"], L_inf, K, width=10)
    return [
        Estimate(label, "Pink shrimp", FROM_SIZES, "berry", natural_mortality(total, F).M)
        for label, total in (
            ("Berry's sizes, his method", Z.Z_uncorrected),
            ("Berry's sizes, corrected", Z.Z_corrected),
        )
    ]
