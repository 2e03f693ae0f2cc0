"""A ready-made scenario, with where every value comes from."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from shrimpcore.scenarios.parameters import CHOICES, NUMBERS
from shrimpcore.scenarios.scenario import DEFAULT, Scenario

KUTKUHNS = ("M", "F", "K", "W_inf", "t_recruit", "t_capture", "t0", "t_max", "b", "selection_width")
BERRYS = ("area", "swept_per_hour")
STUDY_KEYS = (*KUTKUHNS, *BERRYS)


@dataclass(frozen=True)
class Preset:
    """`own` holds the study's values and their origins. The rest are borrowed from Kutkuhn or Berry.

    `choices` are its values that need no source. `ranges` hold, by parameter, the lowest and highest that its sources
    give, and where those come from. `doubts` holds, by parameter, what to say beside an answer while it is in force.
    `assumed` are the values that were not measured for this fishery, and on which its advice turns.
    """

    key: str
    source: str
    experiment: str
    summary: str
    own: dict[str, tuple[float, str]]
    choices: dict[str, Any] = field(default_factory=dict)
    ranges: dict[str, tuple[float, float, str]] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    assumed: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return CHOICES["preset"].options[self.key]

    def value(self, key: str) -> float:
        return self.own[key][0] if key in self.own else NUMBERS[key].default

    def origin(self, key: str) -> str:
        if key in self.own:
            return f"{self.name}: {self.own[key][1]}"
        return f"Borrowed from {'Berry (Tortugas)' if key in BERRYS else 'Kutkuhn 1966 (pink shrimp, Tortugas)'}"

    @cached_property
    def scenario(self) -> Scenario:
        """The preset with every other value at its default. Short links rest on it, so it never changes."""
        values = {key: value for key, (value, _) in self.own.items()}
        if self.choices.get("ranges") == "follow":
            ends = (
                (key, end, at)
                for key, span in self.ranges.items()
                for end, at in zip(("low", "high"), span[:2], strict=True)
            )
            values |= {f"{key}_{end}": float(f"{at:.3g}") for key, end, at in ends}
        return DEFAULT.changed(preset=self.key, experiment=self.experiment, **values, **self.choices)
