"""A workspace as one JSON file.

Every file that a release has written must open, whole, in every later one. A change to what is written
needs a new `VERSION`, a step in `load` that upgrades the last, and a fixture beside the others.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, cast
from weakref import WeakKeyDictionary

from msgspec import DecodeError

from shrimpcore.common.errors import InputError
from shrimpcore.scenarios.data import Data
from shrimpcore.scenarios.fields import Field, Number
from shrimpcore.scenarios.json_parts import Content, as_utf8, members, part, small
from shrimpcore.scenarios.links import OLD_VALUES, filled_in
from shrimpcore.scenarios.parameters import FIELDS, NUMBERS, SCENARIO_FIELDS, SETTINGS
from shrimpcore.scenarios.saved_tables import check_tables, parse_tables, text_of, write_tables
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import MOST_PINNED, Finder, Workspace

FORMAT, VERSION = "shrimp-explorer", 2
MAX_BYTES = 200 * 2**20
_PARTS = (
    "format",
    "version",
    "current",
    "settings",
    "shelved",
    "pinned",
    "carried",
    "data",
    "aside",
    "aside_settings",
    "aside_carried",
    "library",
    "notices",
)
_ASSUMED = "The file is not UTF-8, so it was read as Windows-1252 (Notepad's ANSI). Check any accented letters."
_WRITTEN: WeakKeyDictionary[Scenario, str] = WeakKeyDictionary()
_VERSION_1_KEYS = (
    "M F K W_inf t_recruit t_capture area t0 t_max b selection_width swept_per_hour preset measure V_inf K_value "
    "maturity_weight spr_target experiment intervals reporting_rate tagging_survival M_from M_low M_high F_low F_high "
    "K_low K_high W_inf_low W_inf_high closure closure_start closure_end displaced effort_multiplier season_level "
    "recruitment peak_day peak_spread monthly_recruits"
)


def dump(workspace: Workspace) -> bytes:
    return b"".join(piece.encode() for piece in pieces(workspace))


def pieces(workspace: Workspace) -> Iterator[str]:
    """The file, a little at a time. It stands alone: a library fishery's tables are in it."""
    yield outline(workspace)[:-1]
    yield ', "data": '
    yield from write_tables(workspace.data.tables)
    if workspace.aside:
        yield ', "aside": '
        yield from write_tables(workspace.aside)
    yield "}"


def outline(workspace: Workspace, **more: object) -> str:
    """The file without its tables. Every step of a slider asks for this."""
    pins = (f'{{"name": {text_of(name)}, "scenario": {_written(each)}}}' for name, each in workspace.pinned.items())
    choices = {"settings": _write_values(workspace.settings), "carried": _write_carried(workspace.carried)}
    if workspace.aside_settings or workspace.aside_carried:
        choices["aside_settings"] = _write_values(workspace.aside_settings)
        choices["aside_carried"] = _write_carried(workspace.aside_carried)
    rest = text_of(choices | more)
    return (
        f'{{"format": "{FORMAT}", "version": {VERSION}, "current": {_written(workspace.scenario)}, '
        f'"shelved": {_written(workspace.shelved)}, "pinned": [{", ".join(pins)}], {rest[1:]}'
    )


def kept_outline(workspace: Workspace, *notices: str) -> str:
    """The outline of the browser's copy, which has the standing notices, and names the library's tables."""
    more: dict[str, object] = {"notices": (*notices, *workspace.notices)}
    if fishery := workspace.library:
        lent = {kind: table.in_use for kind, table in workspace.lent_tables.items()}
        more["library"] = {"key": fishery.key, "edition": fishery.edition, "tables": lent}
    return outline(workspace, **more)


def _written(scenario: Scenario | None) -> str:
    if scenario is None:
        return "null"
    if (text := _WRITTEN.get(scenario)) is None:
        text = _WRITTEN[scenario] = text_of(_write_values({key: getattr(scenario, key) for key in SCENARIO_FIELDS}))
    return text


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"This file is larger than {MAX_BYTES >> 20} MB, the limit for a scenario file.")


def load(content: Content, find: Finder | None = None) -> Workspace:
    """Open a file, or refuse all of it. `find` looks up a library fishery that it names.

    A bytearray is emptied once it has been parsed, to leave room for checking its tables.
    """
    check_size(len(content))
    try:
        document, assumed = _parse(content)
    except (DecodeError, RecursionError):
        raise InputError("This scenario file was cut short or damaged: it is not valid JSON.") from None
    if isinstance(content, bytearray):
        content.clear()
    with _damage_named():
        workspace = _read(document, find)
    return replace(workspace, remarks=(_ASSUMED,)) if assumed else workspace


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"This scenario file is damaged. {error}") from None


def _parse(content: Content) -> tuple[dict[str, Any], bool]:
    """The document, and whether its encoding was assumed."""
    text, assumed = as_utf8(content)
    parts, heading = {}, {}
    if FORMAT.encode() in cast("Content", text.obj):
        with suppress(InputError):
            parts = members(text, dict.fromkeys(_PARTS))
            heading = small({key: parts[key] for key in ("format", "version") if key in parts})
    if heading.get("format") != FORMAT:
        raise InputError("This is not a scenario file from Shrimp Yield Explorer.")
    version = heading.get("version")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"This file is from a newer release (format version {version}; this one reads up to {VERSION}). "
            "Upgrade Shrimp Yield Explorer to open it."
        )
    with _damage_named():
        if type(version) is not int or version < 1:
            raise InputError("Its format version is missing or unreadable.")
        document: dict[str, Any] = {"notices": [], "aside": {}, "aside_settings": {}, "aside_carried": {}}
        document |= small(parts, "data", "aside")
        return document | {key: parse_tables(parts[key]) for key in ("data", "aside") if key in parts}, assumed


def _read(document: dict[str, Any], find: Finder | None) -> Workspace:
    version = document["version"]
    if version == 1:
        _upgrade_version_1(document)
    workspace = Workspace(
        _read_scenario(part(document, "current", dict)),
        carried=_read_carried(part(document, "carried", dict)),
        settings=_read_values(part(document, "settings", dict), SETTINGS),
        shelved=None if document.get("shelved") is None else _read_scenario(part(document, "shelved", dict)),
        aside_settings=_read_values(part(document, "aside_settings", dict), SETTINGS),
        aside_carried=_read_carried(part(document, "aside_carried", dict)),
    )
    for entry in part(document, "pinned", list):
        workspace = workspace.pin(part(entry, "name", str), _read_scenario(part(entry, "scenario", dict)))
    notices = [str(text)[:600] for text in part(document, "notices", list)[:8]]
    tables, aside = (check_tables(part(document, key, dict), version) for key in ("data", "aside"))
    Data(aside)  # What is wrong with them must be found now, not when they come back.
    fishery = None
    if find and "library" in document:
        named = document["library"]
        fishery, notice = find(part(named, "key", str), part(named, "edition", str))
        if notice:
            values = f" {OLD_VALUES}" if fishery else ""
            notices.append(f"This work began on a library fishery. {notice}{values}")
        lent = part(named, "tables", dict)
        for kind, table in fishery.work.data.tables.items() if fishery else ():
            if kind in lent or notice:
                tables.setdefault(kind, replace(table, in_use=bool(lent.get(kind, table.in_use))))
    return replace(workspace, data=Data(tables), aside=aside, library=fishery, notices=tuple(dict.fromkeys(notices)))


def _upgrade_version_1(document: dict[str, Any]) -> None:
    """Version 1 had one sex of pink shrimp's shape, and no settings."""
    places = [(document, "current"), *((entry, "scenario") for entry in part(document, "pinned", list)[:MOST_PINNED])]
    for owner, key in places:
        entry = part(owner, key, dict)
        _expect(entry, _VERSION_1_KEYS.split())
        owner[key] = _write_values(vars(filled_in(_read_values(entry, SCENARIO_FIELDS)))) | entry
    document["settings"] = {}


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


def _write_carried(carried: Mapping[str, tuple[float, str]]) -> dict[str, Any]:
    return {key: {"value": value, "source": source} for key, (value, source) in carried.items()}


def _read_carried(entries: dict[str, Any]) -> dict[str, tuple[float, str]]:
    if unknown := entries.keys() - NUMBERS.keys():
        raise InputError(f"It has a source for an unknown parameter, “{min(unknown):.40}”.")
    return {
        key: (NUMBERS[key].read(str(part(entry, "value", object))), part(entry, "source", str))
        for key, entry in entries.items()
    }
