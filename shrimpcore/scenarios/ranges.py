"""The ranges for uncertainty that a scenario starts with."""

from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.presets import PRESETS, keeps_F, unchanged
from shrimpcore.scenarios.scenario import UNCERTAIN, Scenario

# An assumption: a value without a sourced range may be out by this factor either way.
FACTORS = {"M": 2.0, "F": 2.0, "K": 1.25, "W_inf": 1.1}


def sourced(scenario: Scenario, key: str) -> tuple[float, float, str] | None:
    """The study's own range and its source, while the value is still the study's. That of F moves with the effort."""
    preset, effort = PRESETS[scenario.preset], scenario.today_effort if key == "F" else 1.0
    if key not in preset.ranges or not (keeps_F(scenario) if key == "F" else unchanged(scenario, key)):
        return None
    low, high, source = preset.ranges[key]
    return low / effort, high / effort, source


def suggested(scenario: Scenario) -> dict[str, float]:
    """The study's own range for each value that has one, and a range round the value otherwise."""
    ends: dict[str, float] = {}
    for key in UNCERTAIN:
        value = getattr(scenario, key)
        low, high, _ = sourced(scenario, key) or (value / FACTORS[key], value * FACTORS[key], "")
        least, most = NUMBERS[f"{key}_low"].limits
        ends |= {
            f"{key}_{end}": min(max(float(f"{at:.3g}"), least), most) for end, at in (("low", low), ("high", high))
        }
    return ends


def are_followed(scenario: Scenario) -> bool:
    return all(getattr(scenario, key) == end for key, end in suggested(scenario).items())


def are_the_papers(scenario: Scenario) -> bool:
    """Whether they are still the span of all the papers, which a link gets if it leaves them out."""
    keys = (f"{key}_{end}" for key in UNCERTAIN for end in ("low", "high"))
    return all(getattr(scenario, key) == NUMBERS[key].default for key in keys)


def outside(scenario: Scenario) -> list[str]:
    """The values that lie outside the range that is drawn for them."""
    values = vars(scenario)
    drawn = UNCERTAIN[1:] if scenario.M_from == "tags" else UNCERTAIN
    return [key for key in drawn if not 0.99 * values[f"{key}_low"] <= values[key] <= 1.01 * values[f"{key}_high"]]
