"""Settle the unit of a column, and convert from it."""

import math
from typing import Any

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.reading.declarations import Field
from shrimpcore.reading.errors import HoursPer, Question, TableError, quoted
from shrimpcore.reading.headings import stated_unit, words
from shrimpcore.reading.layout import plain
from shrimpcore.reading.units import DAYS_FISHED, HOURS, SHARE

_HOURS_PER_UNIT = (24, 18, 12, 10, 8, 6)


def unit_in_cell(text: str, field: Field) -> str | None:
    """The unit that the "mm" of "105 mm" or the "$" of "$3.50" stands for."""
    return field.measure.find(words(text))[0] if field.measure else None


def settle_unit(
    field: Field, heading: str, given: str | float | None, in_cells: str | None, largest: float, notes: list[str]
) -> tuple[str, float]:
    """A column's unit and the factor to the canonical one. `given` overrides what the file says."""
    if given is not None:
        return _given(field, given)
    stated = stated_unit(plain(heading), field)
    scale = "" if stated.multiplier == 1 else f"{stated.multiplier:,.0f} × "
    if field.measure is None:
        return f"{scale}{field.unit or ('its unit' if scale else '')}", stated.multiplier
    factors, unit = field.measure.factors, stated.unit
    if in_cells and unit in factors and unit != in_cells:
        problem = f"The heading {quoted(heading)} says {unit}, but its cells say {in_cells}."
        raise _question(field, problem, None, stated.multiplier)
    if in_cells and unit != "money per kg":
        unit = in_cells
    if field.measure is SHARE and not in_cells:
        # A spreadsheet stores 35% as 0.35, whatever the heading says.
        doubtful = largest <= 1 if unit == "per cent" else 1 < largest <= 100 and field.maximum == 1
        if doubtful or (unit is None and largest > 5):
            problem = f"The values in {quoted(heading)} reach {largest:g}, so may be fractions or per cent."
            raise _question(field, problem, None, 1)
    if unit is None and not stated.unclear and field.measure.default:
        unit = field.measure.default
        if words(heading) != words(field.name):
            notes.append(f"{quoted(heading)} names no unit, so it was read as {unit}.")
    if unit is None or unit not in factors or stated.unclear:
        problem = f"The heading {quoted(heading)} does not settle the column's unit."
        raise _question(field, problem, unit, stated.multiplier)
    return scale + unit, factors[unit] * stated.multiplier


def convert(values: Floats, factor: float) -> Floats:
    """Multiply, without the stray last digit that would make 1.1 cm differ from 11 mm."""
    if factor == 1:
        return values
    with np.errstate(all="ignore"):
        exact = values * factor
        tidy = np.round(exact, 8)
        return np.where(np.abs(tidy - exact) <= 1e-14 * np.abs(exact), tidy, exact)


def _given(field: Field, given: str | float) -> tuple[str, float]:
    factors = field.measure.factors if field.measure else {}
    if isinstance(given, str):
        unit = given if given in factors else unit_in_cell(given, field)
        if unit is not None and unit in factors:
            return unit, factors[unit] * (1 if given in factors else stated_unit(given, field).multiplier)
    elif isinstance(given, int | float) and 0 < given < math.inf:
        return f"units of {given:g} {field.unit}".strip(), float(given)
    allowed = ", ".join([*factors, "a positive number to multiply by"])
    raise TableError(f"{quoted(given)} is not a unit for {field.name}. Use one of: {allowed}.")


def _question(field: Field, problem: str, unit: str | None, multiplier: float) -> Question:
    assert field.measure is not None
    factors = field.measure.factors
    answers: dict[str, str | float] = {}
    ask = "Which unit is it in?"
    effort = field.measure in (HOURS, DAYS_FISHED)
    if effort and unit is not None and unit not in factors:
        ask = f"How many hours of fishing are there in one {unit.removesuffix('s')}?"
    else:
        answers = {name: name if multiplier == 1 else factor * multiplier for name, factor in factors.items()}
        if multiplier != 1:
            answers = {name: value for name, value in answers.items() if "thousand" not in name}
    hours_per = None
    if effort:
        period = unit.removesuffix("s") if unit and not answers else "day or night"
        hours_per = HoursPer(period, field.name, factors["hours"] * multiplier)
        for hours in (120, 72, 48, 24, 12, 6) if unit == "trips" else _HOURS_PER_UNIT:
            if hours != 24 or not period.endswith("or night"):
                answers[f"{hours} hours a {period}"] = hours * hours_per.factor
    choices: dict[str, dict[str, Any]] = {label: {"units": {field.name: a}} for label, a in answers.items()}
    return Question(f"{problem} {ask}", choices, hours_per)
