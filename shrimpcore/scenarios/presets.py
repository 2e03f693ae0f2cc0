"""Each study's view as a scenario, with where every value comes from."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from shrimpcore.scenarios.parameters import CHOICES, NUMBERS
from shrimpcore.scenarios.scenario import DEFAULT, Scenario

_KUTKUHN = ("M", "F", "K", "W_inf", "t_recruit", "t_capture", "t0", "t_max", "b", "selection_width")
_BERRY = ("area", "swept_per_hour")
STUDY_KEYS = (*_KUTKUHN, *_BERRY)


@dataclass(frozen=True)
class Preset:
    """`own` holds the study's values and their origins. The rest are borrowed from Kutkuhn or Berry.

    `choices` are its values that need no source. `ranges` hold, by parameter, the lowest and highest that its sources
    give, and where those come from.
    """

    key: str
    source: str
    experiment: str
    summary: str
    own: dict[str, tuple[float, str]]
    choices: dict[str, Any] = field(default_factory=dict)
    ranges: dict[str, tuple[float, float, str]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return CHOICES["preset"].options[self.key]

    def value(self, key: str) -> float:
        return self.own[key][0] if key in self.own else NUMBERS[key].default

    def origin(self, key: str) -> str:
        if key in self.own:
            return f"{self.name}: {self.own[key][1]}"
        return f"Borrowed from {'Berry (Tortugas)' if key in _BERRY else 'Kutkuhn 1966 (pink shrimp, Tortugas)'}"

    @cached_property
    def scenario(self) -> Scenario:
        """The preset with every other value at its default. Short links rest on it, so it never changes."""
        values = {key: value for key, (value, _) in self.own.items()}
        return DEFAULT.changed(preset=self.key, experiment=self.experiment, **values, **self.choices)


def _as_default(keys: tuple[str, ...], origin: str) -> dict[str, tuple[float, str]]:
    return {key: (NUMBERS[key].default, origin) for key in keys}


_PRESETS = (
    Preset(
        "kutkuhn",
        "kutkuhn",
        "tortugas_1961",
        "Pink shrimp, Tortugas, 1961. Mortality and growth come from marked shrimp; other loss, X, stands in "
        "for M. The grounds area is borrowed from Berry.",
        _as_default(_KUTKUHN, "as used in his equation 4")
        | _as_default(("M",), "other loss, X, from his equation 3, standing in for M")
        | _as_default(("F",), "mean of the fully fished weeks"),
    ),
    Preset(
        "sanibel",
        "costello_allen",
        "sanibel_1962",
        "Pink shrimp, Sanibel, 1962. F and other loss, X, come from marked shrimp; X includes emigration and "
        "stands in for M. Growth and ages are borrowed from Kutkuhn. The area stays Berry's, because the "
        "bundled fishing hours are from Tortugas (Sanibel covers 600 nmi²).",
        {
            "M": (0.0822, "other loss, X, of 0.1644 per 2 weeks, standing in for M"),
            "F": (0.03445, "0.0689 per 2 weeks"),
        },
    ),
    Preset(
        "tortugas",
        "costello_allen",
        "tortugas_1962",
        "Pink shrimp, Tortugas, 1962–63. F and other loss, X, come from marked shrimp; X includes emigration and "
        "stands in for M. The area is theirs. Growth and ages are borrowed from Kutkuhn.",
        {
            "M": (0.10925, "other loss, X, of 0.2185 per 2 weeks, standing in for M"),
            "F": (0.06925, "0.1385 per 2 weeks"),
            "area": (3000, "the trawlable bottom"),
        },
    ),
    Preset(
        "berry",
        "berry",
        "tortugas_1962",
        "Pink shrimp, Tortugas, 1963–66. F comes from the area swept, and M is total mortality from sizes (0.11) "
        "less F. Growth and ages are borrowed from Kutkuhn, and the marked shrimp are Costello and Allen's.",
        {
            "M": (0.02, "Z of 0.11 (Table 3) less F of 0.09"),
            "F": (0.09, "yearly mean by swept area (Table 6)"),
            **_as_default(_BERRY, "as used in his swept-area method"),
        },
    ),
    Preset(
        "phares",
        "phares",
        "caillou_september",
        "White shrimp, Louisiana, September 1977. F and M come from tagged shrimp; her M includes any emigration, "
        "and her other releases give up to 0.556. Growth, ages and area are borrowed from pink shrimp at Tortugas.",
        {"M": (0.214, "September releases; includes any emigration"), "F": (0.027, "September releases")},
        {"species": "white"},
    ),
)
PRESETS = {preset.key: preset for preset in _PRESETS}


def is_edited(scenario: Scenario) -> bool:
    """Whether any slider has left its preset's value."""
    return any(getattr(scenario, key) != PRESETS[scenario.preset].value(key) for key in STUDY_KEYS)
