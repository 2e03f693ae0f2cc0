"""A scenario and its settings as the query of a link."""

from collections.abc import Mapping
from typing import Any

from shrimpcore.common.errors import InputError
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios.parameters import FIELDS, NUMBERS, SCENARIO_FIELDS, SETTINGS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.scenario import DEFAULT, Scenario
from shrimpcore.scenarios.workspace import Workspace

_OWN_DATA = "own_data"


def to_query(workspace: Workspace) -> dict[str, str]:
    """The whole scenario, defaults too, and the settings that were set."""
    query = {key: FIELDS[key].write(workspace.value(key)) for key in (*SCENARIO_FIELDS, *workspace.settings)}
    # Streamlit drops an empty value from the query that it passes on.
    query = {key: text for key, text in query.items() if text}
    return query | {_OWN_DATA: "yes"} if workspace.data.in_use else query


def from_query(query: Mapping[str, str]) -> Workspace:
    """The work in a link, with a remark for each part that could not be used as it stands."""
    values: dict[str, Any] = {}
    notices = []
    for key, text in query.items():
        if key in FIELDS:
            try:
                values[key] = FIELDS[key].read(text)
            except InputError as error:
                notices.append(f"The link's {key} was ignored. {error}")
    if unknown := [key[:40] for key in query if key not in FIELDS and key != _OWN_DATA]:
        notices.append(f"These parts of the link are not parameters, and were ignored: {', '.join(unknown[:8])}.")
    if _OWN_DATA in query:
        # What was chosen for the author's tables means nothing for the papers'.
        values = {key: value for key, value in values.items() if set(FIELDS[key].about) <= FIELDS.keys()}
        notices.append(
            "This link was made with the author's own data, which a link cannot carry. You see its settings "
            "on the papers' data. Open the saved scenario file to get both."
        )
    settings = {key: values.pop(key) for key in SETTINGS if key in values}
    try:
        scenario = filled_in(values)
    except InputError as error:
        values = {key: value for key, value in values.items() if key not in ("t0", "t_recruit", "t_capture", "t_max")}
        scenario = filled_in(values)
        notices.append(f"The link's ages were ignored. {error}")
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
    return Workspace(scenario, settings=settings, remarks=tuple(notices))


def filled_in(values: Mapping[str, Any]) -> Scenario:
    """What is left out comes from the preset, and a maximum length from the maximum weight if only that is given."""
    base = PRESETS[values.get("preset", DEFAULT.preset)].scenario
    length = float(f"{float(base.length_at_weight(values.get('W_inf', base.W_inf))):.4g}")
    return base.changed(**{"L_inf": length, **values})
