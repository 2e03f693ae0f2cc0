"""The ranges for uncertainty that a scenario starts with."""

from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.scenario import UNCERTAIN, Scenario

# An assumption: a value without a sourced range may be out by this factor either way.
FACTORS = {"M": 2.0, "F": 2.0, "K": 1.25, "W_inf": 1.1}


def suggested(scenario: Scenario) -> dict[str, float]:
    """The study's own range for each value that is still the study's, and a range round the value otherwise."""
    preset = PRESETS[scenario.preset]
    ends: dict[str, float] = {}
    for key in UNCERTAIN:
        value = getattr(scenario, key)
        low, high = value / FACTORS[key], value * FACTORS[key]
        if key in preset.ranges and value == preset.value(key):
            low, high, _ = preset.ranges[key]
        least, most = NUMBERS[f"{key}_low"].limits
        ends |= {
            f"{key}_{end}": min(max(float(f"{at:.3g}"), least), most) for end, at in (("low", low), ("high", high))
        }
    return ends
