"""Numbers as people write them, with either decimal mark."""

import math
import re
from collections.abc import Iterable

from shrimpcore.reading.grid import Cell

_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "．": ".", "，": ","})
_PLAIN = re.compile(r"[0-9]{1,18}(?:([.,])(?:[0-9]{1,2}|[0-9]{4,20}))?")
_AFFIXED = re.compile(
    r"'?((?:US)?[$¢]?|(?i:week|wk|day|month)) ?"
    r"([-+]?[\d.,](?:[\d.,' ]*\d|\.)?(?:[eE][-+]?\d+)?) ?([%¢$]|[^\W\d]*)"
)


def _grammar(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?")


_WITH_POINT, _WITH_COMMA = _grammar(".", ","), _grammar(",", ".")
_FROM_POINT, _FROM_COMMA = str.maketrans("", "", ",' "), str.maketrans(",", ".", ".' ")


def readings(cell: Cell) -> tuple[float, float, str]:
    """A cell's value with a decimal point and with a decimal comma (NaN if none), and any unit in it."""
    if isinstance(cell, float):
        return cell, cell, ""
    if not isinstance(cell, str) or len(cell := cell.strip()) > 60:
        return math.nan, math.nan, ""
    if simple := _PLAIN.fullmatch(cell):
        if simple[1] == ",":
            return math.nan, float(cell.replace(",", ".")), ""
        value = float(cell)
        return value, math.nan if simple[1] else value, ""
    if not (parts := _AFFIXED.fullmatch(cell.translate(_TIDY))):
        return math.nan, math.nan, ""
    digits = parts[2]
    return (
        float(digits.translate(_FROM_POINT)) if _WITH_POINT.fullmatch(digits) else math.nan,
        float(digits.translate(_FROM_COMMA)) if _WITH_COMMA.fullmatch(digits) else math.nan,
        parts[1] + parts[3],
    )


def evident_mark(values: Iterable[tuple[float, float, str]]) -> str | None:
    """The decimal mark of most of the cells that can be read in only one way."""
    points = commas = 0
    for point, comma, _ in values:
        if math.isnan(point) != math.isnan(comma):
            points += math.isnan(comma)
            commas += math.isnan(point)
    return None if not points + commas else "." if points >= commas else ","


def range_ends(cell: Cell) -> list[Cell]:
    """The two ends of "100-110", "100 to <110" or "(100,110]"; any other cell alone."""
    if not isinstance(cell, str) or len(cell) > 60:
        return [cell]
    found = re.fullmatch(r"[(\[] *([\d.]+) *[,;] *([\d.]+) *[)\]]", cell.strip()) or re.fullmatch(
        r"'?([\d.,]+) *(?:[-‐‑–—−]|to|a) *<? *([\d.,]+ *[^\W\d]*)", cell.strip()
    )
    return [found[1], found[2]] if found else [cell]
