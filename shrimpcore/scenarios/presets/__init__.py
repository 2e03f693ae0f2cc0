"""Today's Gulf fisheries and the papers' studies, as scenarios."""

from shrimpcore.scenarios.presets import gulf, papers
from shrimpcore.scenarios.presets.preset import STUDY_KEYS, Preset
from shrimpcore.scenarios.scenario import Scenario

__all__ = ["PRESETS", "STUDIES", "STUDY_KEYS", "Preset", "doubts_in_force", "is_edited", "unchanged"]

# The papers' own estimates. The Gulf presets are built partly on assumptions, so they are no evidence.
STUDIES = {preset.key: preset for preset in papers.PRESETS}
PRESETS = {preset.key: preset for preset in gulf.PRESETS} | STUDIES
_ANIMAL = ("sexes", "male_K", "male_W_inf", "male_b")


def unchanged(scenario: Scenario, *keys: str) -> list[str]:
    """Those of `keys` that still have the preset's value."""
    return [key for key in keys if getattr(scenario, key) == getattr(PRESETS[scenario.preset].scenario, key)]


def is_edited(scenario: Scenario) -> bool:
    """Whether the shrimp or the fishing have left the preset's values."""
    keys = (*STUDY_KEYS, *(_ANIMAL if scenario.sexes == "two" else _ANIMAL[:1]))
    return len(unchanged(scenario, *keys)) < len(keys)


def doubts_in_force(scenario: Scenario) -> list[str]:
    doubts = PRESETS[scenario.preset].doubts
    return list(dict.fromkeys(doubts[key] for key in unchanged(scenario, *doubts)))
