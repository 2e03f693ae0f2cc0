"""A workspace as one JSON file.

Every file that a release has written must open, whole, in every later one. A change to what is written
needs a new `VERSION`, a step in `load` that upgrades the last, and a fixture beside the version-1 file.
"""

import json
from typing import Any

import pandas as pd

from shrimpcore.common.errors import InputError
from shrimpcore.reading import KINDS, check_frame
from shrimpcore.scenarios.data import Data, Table
from shrimpcore.scenarios.fields import Number
from shrimpcore.scenarios.parameters import NUMBERS, SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace

FORMAT, VERSION = "shrimp-explorer", 1


def dump(workspace: Workspace) -> bytes:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "current": _write_scenario(workspace.scenario),
        "pinned": [{"name": name, "scenario": _write_scenario(each)} for name, each in workspace.pinned.items()],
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
        tables = {kind: _read_table(kind, entry) for kind, entry in _part(document, "data", dict).items()}
        carried = {key: _read_carried(key, entry) for key, entry in _part(document, "carried", dict).items()}
        workspace = Workspace(_read_scenario(_part(document, "current", dict)), data=Data(tables), carried=carried)
        for entry in _part(document, "pinned", list):
            workspace = workspace.pin(_part(entry, "name", str), _read_scenario(_part(entry, "scenario", dict)))
    except InputError as error:
        raise InputError(f"This scenario file is damaged. {error}") from None
    return workspace


def _part(entry: object, key: str, expected: type) -> Any:
    if not isinstance(entry, dict) or key not in entry or not isinstance(entry[key], expected):
        raise InputError(f"Its “{key}” is missing or of the wrong kind.")
    return entry[key]


def _write_scenario(scenario: Scenario) -> dict[str, Any]:
    """Plain numbers stay numbers. Everything else is spelt as in a link."""
    return {
        key: getattr(scenario, key) if type(field) is Number else field.write(getattr(scenario, key))
        for key, field in SCENARIO_FIELDS.items()
    }


def _read_scenario(entry: dict[str, Any]) -> Scenario:
    if odd := sorted(entry.keys() ^ SCENARIO_FIELDS.keys()):
        raise InputError(f"A scenario {'has an unknown' if odd[0] in entry else 'lacks its'} “{odd[0]:.40}”.")
    values: dict[str, Any] = {key: field.read(str(entry[key])) for key, field in SCENARIO_FIELDS.items()}
    return Scenario(**values)


def _read_carried(key: str, entry: object) -> tuple[float, str]:
    if key not in NUMBERS:
        raise InputError(f"It has a source for an unknown parameter, “{key:.40}”.")
    return NUMBERS[key].read(str(_part(entry, "value", object))), _part(entry, "source", str)


def _write_table(table: Table) -> dict[str, Any]:
    columns = {
        name: [None if pd.isna(cell) else cell for cell in cells.tolist()] for name, cells in table.frame.items()
    }
    return {"name": table.name, "in_use": table.in_use, "columns": columns}


def _read_table(kind: str, entry: object) -> Table:
    if kind not in KINDS:
        raise InputError(f"It holds an unknown kind of table, “{kind:.40}”.")
    columns = _part(entry, "columns", dict)
    if len({len(_part(columns, name, list)) for name in columns}) != 1:
        raise InputError(f"The columns of its {KINDS[kind].title.lower()} differ in length.")
    if unknown := columns.keys() - {field.name for field in KINDS[kind].fields}:
        raise InputError(f"Its {KINDS[kind].title.lower()} have an unknown column, “{min(unknown):.40}”.")
    frame = check_frame(pd.DataFrame(columns, dtype=object), kind).frame
    return Table(_part(entry, "name", str), frame, _part(entry, "in_use", bool))
