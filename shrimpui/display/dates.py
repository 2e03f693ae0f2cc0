"""Days counted from 1970, as people read them."""

import numpy as np

from shrimpcore.common import year


def _parts(day: float) -> tuple[int, int, int]:
    its_year, month, date = str(np.datetime64(round(day), "D")).rsplit("-", 2)
    return int(its_year), int(month), int(date)


def short(day: float) -> str:
    """Such as "9 May"."""
    _, month, date = _parts(day)
    return f"{date} {year.MONTHS[month - 1]}"


def full(day: float) -> str:
    return f"{short(day)} {_parts(day)[0]}"


def of_year(day: float) -> int:
    """Its place in a year without a leap day."""
    _, month, date = _parts(day)
    return int(year.MONTH_STARTS[month - 1]) + date - 1


def between(first: str, last: str) -> str:
    """An interval from the names of its ends. An open end has an empty name."""
    if first and last:
        return first if first == last else f"{first} to {last}"
    return f"{first} or later" if first else f"{last} or earlier" if last else "no limits"
