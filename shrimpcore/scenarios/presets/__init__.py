"""Today's Gulf fisheries and the papers' studies, as scenarios."""

import math

from shrimpcore.scenarios.presets import gulf, papers
from shrimpcore.scenarios.presets.preset import STUDY_KEYS, Preset
from shrimpcore.scenarios.scenario import Scenario

__all__ = ["PRESETS", "STUDIES", "STUDY_KEYS", "Preset", "doubts_in_force", "is_edited", "keeps_size", "unchanged"]

# The papers' own estimates. The Gulf presets are built partly on assumptions, so they are no evidence.
STUDIES = {preset.key: preset for preset in papers.PRESETS}
PRESETS = {preset.key: preset for preset in gulf.PRESETS} | STUDIES
_ANIMAL = ("sexes", "male_K", "male_W_inf", "male_b")


def unchanged(scenario: Scenario, *keys: str) -> list[str]:
    """Those of `keys` that still have the preset's value."""
    return [key for key in keys if getattr(scenario, key) == getattr(PRESETS[scenario.preset].scenario, key)]


def keeps_size(scenario: Scenario, key: str) -> bool:
    """Whether an age or the maturity weight stands for the preset's size, or for its share of the maximum weight."""
    preset = PRESETS[scenario.preset].scenario
    ours, theirs = (
        each.maturity_weight if key == "maturity_weight" else float(each.weight_at_age(getattr(each, key)))
        for each in (scenario, preset)
    )
    return any(math.isclose(ours, theirs * scale, rel_tol=0.02) for scale in (1, scenario.W_inf / preset.W_inf))


def is_edited(scenario: Scenario) -> bool:
    """Whether the shrimp or the fishing have left the preset's values."""
    keys = (*STUDY_KEYS, *(_ANIMAL if scenario.sexes == "two" else _ANIMAL[:1]))
    return len(unchanged(scenario, *keys)) < len(keys)


def _in_force(scenario: Scenario, *keys: str) -> list[str]:
    # A level of fishing that was adopted as a choice still rests on the preset's F.
    return [key for key in keys if unchanged(scenario, key) or (key == "F" and keeps_F(scenario))]


def doubts_in_force(scenario: Scenario) -> list[str]:
    doubts = PRESETS[scenario.preset].doubts
    return list(dict.fromkeys(doubts[key] for key in _in_force(scenario, *doubts)))


def assumed_in_force(scenario: Scenario) -> list[str]:
    return _in_force(scenario, *PRESETS[scenario.preset].assumed)


def keeps_F(scenario: Scenario) -> bool:
    """Whether today's F is still the preset's."""
    return math.isclose(scenario.F * scenario.today_effort, PRESETS[scenario.preset].value("F"), rel_tol=1e-4)
