"""A scenario as the query of a link."""

from collections.abc import Mapping
from typing import Any

from shrimpcore.common.errors import InputError
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios.parameters import NUMBERS, SCENARIO_FIELDS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.scenario import DEFAULT, Scenario

_OWN_DATA = "own_data"


def to_query(scenario: Scenario, own_data: bool = False) -> dict[str, str]:
    """Every value, defaults too, so that the link keeps its meaning if a default changes."""
    query = {key: field.write(getattr(scenario, key)) for key, field in SCENARIO_FIELDS.items()}
    return query | {_OWN_DATA: "yes"} if own_data else query


def from_query(query: Mapping[str, str]) -> tuple[Scenario, list[str]]:
    """The scenario in a link, and a notice for each part of the link that could not be used as it stands."""
    values: dict[str, Any] = {}
    notices = []
    for key, text in query.items():
        if key in SCENARIO_FIELDS:
            try:
                values[key] = SCENARIO_FIELDS[key].read(text)
            except InputError as error:
                notices.append(f"The link's {key} was ignored. {error}")
    if unknown := [key[:40] for key in query if key not in SCENARIO_FIELDS and key != _OWN_DATA]:
        notices.append(f"These parts of the link are not parameters, and were ignored: {', '.join(unknown[:8])}.")
    if _OWN_DATA in query:
        values.pop("intervals", None)
        notices.append(
            "This link was made with the author's own data, which a link cannot carry. You see its settings "
            "on the papers' data. Open the saved scenario file on the Compare page to get both."
        )
    scenario = PRESETS[values.get("preset", DEFAULT.preset)].scenario.changed(**values)
    count = len(bundled_experiments()[scenario.experiment].labels)
    if scenario.intervals and scenario.intervals[1] >= count:
        notices.append(f"The link's intervals were ignored. That experiment's run from 0 to {count - 1}.")
        scenario = scenario.changed(intervals=None)
    notices += [
        f"The link's {key} was raised from {value:g} to {getattr(scenario, key):g}, because it cannot be below "
        "the value that comes before it."
        for key, value in values.items()
        if key in NUMBERS and getattr(scenario, key) != value
    ]
    return scenario, notices
