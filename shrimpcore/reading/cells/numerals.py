"""Numbers as people write them, with either decimal mark."""

import math
import re
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shrimpcore.common.validate import Floats
from shrimpcore.reading.cells.grid import Cell

_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "．": ".", "，": ","})
_PLAIN = re.compile(r" ?[0-9]{1,18}(?:[.,](?:[0-9]{1,2}|[0-9]{4,20}))? ?")
_AFFIXED = re.compile(
    r"'?((?:[A-Z]{0,2}[$¢€£₹¥])?|Rs|Rp|(?i:week|wk|day|month)) ?"
    r"([-+]?[\d.,](?:[\d.,' ]*\d|\.)?(?:[eE][-+]?\d+)?) ?([%¢$€£]|[^\W\d]*)"
)
_OPEN = re.compile(
    r"(?:[<>]=?|[≤≥]|over|under|above|below|up to|(?:more|less) than) ?[\d.,]+ ?[a-z]*"
    r"|[\d.,]+ ?(?:[mc]m ?)?(?:\+|plus|(?:and|&|or) (?:over|up|more|above|larger|under|less|below))(?: ?[mc]m)?",
    re.IGNORECASE,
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
    if not (parts := _AFFIXED.fullmatch(cell.translate(_TIDY))):
        return math.nan, math.nan, ""
    digits = parts[2]
    return (
        float(digits.translate(_FROM_POINT)) if _WITH_POINT.fullmatch(digits) else math.nan,
        float(digits.translate(_FROM_COMMA)) if _WITH_COMMA.fullmatch(digits) else math.nan,
        parts[1] + parts[3],
    )


class Numerals(NamedTuple):
    """The `readings` of many cells."""

    point: Floats
    comma: Floats
    units: NDArray[np.object_]

    @classmethod
    def of(cls, cells: Sequence[Cell]) -> "Numerals":
        if set(map(type, cells)) == {float}:
            values = np.array(cells, dtype=np.float64)
            return cls(values, values, np.full(len(cells), "", dtype=object))
        # Most cells are plain, and are converted together.
        texts = [cell if type(cell) is str else "" for cell in cells]
        plain = np.fromiter(map(_PLAIN.fullmatch, texts), dtype=bool, count=len(cells))
        texts = list(compress(texts, plain.tolist()))
        values = np.array([float(text.replace(",", ".")) for text in texts])
        point, comma, units = np.empty(len(cells)), np.empty(len(cells)), np.full(len(cells), "", dtype=object)
        point[plain] = np.where(["," in text for text in texts], np.nan, values)
        comma[plain] = np.where(["." in text for text in texts], np.nan, values)
        for at in np.flatnonzero(~plain).tolist():
            point[at], comma[at], units[at] = readings(cells[at])
        return cls(point, comma, units)

    @property
    def unread(self) -> NDArray[np.bool_]:
        """The cells that are no number with either mark."""
        return np.isnan(self.point) & np.isnan(self.comma)

    @property
    def evident_mark(self) -> str | None:
        """The decimal mark of most of the cells that can be read in only one way."""
        no_point, no_comma = np.isnan(self.point), np.isnan(self.comma)
        points, commas = (no_comma & ~no_point).sum(), (no_point & ~no_comma).sum()
        return None if not points + commas else "." if points >= commas else ","


def is_open_class(cell: Cell) -> bool:
    """Whether a cell is a class with one end, such as "150+", ">150" or "under 60"."""
    return isinstance(cell, str) and bool(_OPEN.fullmatch(cell.strip()[:60]))


def range_ends(cell: Cell) -> list[Cell]:
    """The two ends of "100-110", "100 to <110" or "(100,110]"; any other cell alone."""
    if not isinstance(cell, str) or len(cell) > 60:
        return [cell]
    found = re.fullmatch(r"[(\[] *([\d.]+) *[,;] *([\d.]+) *[)\]]", cell.strip()) or re.fullmatch(
        r"'?([\d.,]+) *(?:[-‐‑–—−]|to|a) *<? *([\d.,]+ *[^\W\d]*)", cell.strip()
    )
    return [found[1], found[2]] if found else [cell]
