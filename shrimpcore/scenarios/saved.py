"""A workspace as one JSON file.

Every file that a release has written must open, whole, in every later one. A change to what is written
needs a new `VERSION`, a step in `load` that upgrades the last, and a fixture beside the others.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from shrimpcore.common.errors import InputError
from shrimpcore.reading import KINDS, check_frame
from shrimpcore.scenarios.data import Data, Table
from shrimpcore.scenarios.fields import Field, Number
from shrimpcore.scenarios.links import filled_in
from shrimpcore.scenarios.parameters import FIELDS, NUMBERS, SCENARIO_FIELDS, SETTINGS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace

FORMAT, VERSION = "shrimp-explorer", 2
_VERSION_1_KEYS = (
    "M F K W_inf t_recruit t_capture area t0 t_max b selection_width swept_per_hour preset measure V_inf K_value "
    "maturity_weight spr_target experiment intervals reporting_rate tagging_survival M_from M_low M_high F_low F_high "
    "K_low K_high W_inf_low W_inf_high closure closure_start closure_end displaced effort_multiplier season_level "
    "recruitment peak_day peak_spread monthly_recruits"
)


def dump(workspace: Workspace) -> bytes:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "current": _write_values(vars(workspace.scenario)),
        "settings": _write_values(workspace.settings),
        "shelved": workspace.shelved and _write_values(vars(workspace.shelved)),
        "pinned": [{"name": name, "scenario": _write_values(vars(each))} for name, each in workspace.pinned.items()],
        "carried": {key: {"value": value, "source": source} for key, (value, source) in workspace.carried.items()},
        "data": {kind: _write_table(table) for kind, table in workspace.data.tables.items()},
    }
    return json.dumps(document, ensure_ascii=False, allow_nan=False).encode()


def load(content: bytes) -> Workspace:
    """Open a file, or refuse all of it."""
    try:
        document = json.loads(content)
        json.dumps(document, ensure_ascii=False).encode()  # Half of a surrogate pair could be read but never shown.
    except (ValueError, RecursionError):
        raise InputError("This is not a scenario file, or it was cut short: it is not valid JSON.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("This is not a scenario file from Shrimp Yield Explorer.")
    version = document.get("version")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"This file is from a newer release (format version {version}; this one reads up to {VERSION}). "
            "Upgrade Shrimp Yield Explorer to open it."
        )
    try:
        if type(version) is not int or version < 1:
            raise InputError("Its format version is missing or unreadable.")
        if version == 1:
            _upgrade_version_1(document)
        tables = {kind: _read_table(kind, entry) for kind, entry in _part(document, "data", dict).items()}
        carried = {key: _read_carried(key, entry) for key, entry in _part(document, "carried", dict).items()}
        workspace = Workspace(
            _read_scenario(_part(document, "current", dict)),
            data=Data(tables),
            carried=carried,
            settings=_read_values(_part(document, "settings", dict), SETTINGS),
            shelved=None if document.get("shelved") is None else _read_scenario(_part(document, "shelved", dict)),
        )
        for entry in _part(document, "pinned", list):
            workspace = workspace.pin(_part(entry, "name", str), _read_scenario(_part(entry, "scenario", dict)))
    except InputError as error:
        raise InputError(f"This scenario file is damaged. {error}") from None
    return workspace


def _upgrade_version_1(document: dict[str, Any]) -> None:
    """Version 1 had one sex of pink shrimp's shape, no settings, and no cautions on its tables."""
    places = [(document, "current"), *((entry, "scenario") for entry in _part(document, "pinned", list))]
    for owner, key in places:
        entry = _part(owner, key, dict)
        _expect(entry, _VERSION_1_KEYS.split())
        owner[key] = _write_values(vars(filled_in(_read_values(entry, SCENARIO_FIELDS)))) | entry
    document["settings"] = {}
    for kind in _part(document, "data", dict):
        _part(document["data"], kind, dict)["cautions"] = []


def _part(entry: object, key: str, expected: type) -> Any:
    if not isinstance(entry, dict) or key not in entry or not isinstance(entry[key], expected):
        raise InputError(f"Its “{key}” is missing or of the wrong kind.")
    return entry[key]


def _write_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Plain numbers stay numbers. Everything else is spelt as in a link."""
    return {key: value if type(FIELDS[key]) is Number else FIELDS[key].write(value) for key, value in values.items()}


def _read_values(entry: dict[str, Any], fields: Mapping[str, Field]) -> dict[str, Any]:
    if unknown := entry.keys() - fields.keys():
        raise InputError(f"It has an unknown setting, “{min(unknown):.40}”.")
    return {key: fields[key].read(str(value)) for key, value in entry.items()}


def _expect(entry: dict[str, Any], keys: Iterable[str]) -> None:
    if odd := sorted(entry.keys() ^ keys):
        raise InputError(f"A scenario {'has an unknown' if odd[0] in entry else 'lacks its'} “{odd[0]:.40}”.")


def _read_scenario(entry: dict[str, Any]) -> Scenario:
    _expect(entry, SCENARIO_FIELDS)
    return Scenario(**_read_values(entry, SCENARIO_FIELDS))


def _read_carried(key: str, entry: object) -> tuple[float, str]:
    if key not in NUMBERS:
        raise InputError(f"It has a source for an unknown parameter, “{key:.40}”.")
    return NUMBERS[key].read(str(_part(entry, "value", object))), _part(entry, "source", str)


def _write_table(table: Table) -> dict[str, Any]:
    columns = {
        name: [None if pd.isna(cell) else cell for cell in cells.tolist()] for name, cells in table.frame.items()
    }
    return {"name": table.name, "in_use": table.in_use, "cautions": table.cautions, "columns": columns}


def _read_table(kind: str, entry: object) -> Table:
    if kind not in KINDS:
        raise InputError(f"It holds an unknown kind of table, “{kind:.40}”.")
    columns = _part(entry, "columns", dict)
    if len({len(_part(columns, name, list)) for name in columns}) != 1:
        raise InputError(f"The columns of its {KINDS[kind].title.lower()} differ in length.")
    if unknown := columns.keys() - {field.name for field in KINDS[kind].fields}:
        raise InputError(f"Its {KINDS[kind].title.lower()} have an unknown column, “{min(unknown):.40}”.")
    frame = check_frame(pd.DataFrame(columns, dtype=object), kind).frame
    cautions = tuple(map(str, _part(entry, "cautions", list)))
    return Table(_part(entry, "name", str), frame, _part(entry, "in_use", bool), cautions)
