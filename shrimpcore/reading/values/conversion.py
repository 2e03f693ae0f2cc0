"""Settle the unit of a column, and convert from it."""

import math
from typing import NamedTuple

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.reading.account import Choices, Options
from shrimpcore.reading.cells.column import Column
from shrimpcore.reading.cells.fields import TRADED, Field, stated_unit, words
from shrimpcore.reading.cells.units import DAYS_FISHED, HOURS, SHARE, find_basis
from shrimpcore.reading.errors import HoursPer, Question, TableError, quoted

_HOURS_PER_UNIT = (24, 18, 12, 10, 8, 6)


class Unit(NamedTuple):
    """A column's unit, and the factor to the canonical one. It is `assumed` if nobody named it."""

    name: str
    factor: float
    assumed: bool = False


def unit_in_cell(text: str, field: Field) -> str | None:
    """The unit that the "mm" of "105 mm" or the "$" of "$3.50" stands for."""
    return field.measure.find(words(text))[0] if field.measure else None


def basis_of(field: Field, column: Column, options: Options) -> str | None:
    """Heads on or headless, by the heading, or else by what the user said of the whole workbook."""
    said = options.basis if field.name in TRADED else None
    return find_basis(words(column.wording)) or find_basis(said or "")


def settle_unit(
    field: Field, column: Column, options: Options, in_cells: str | None, largest: float, *, twin: bool = False
) -> Unit:
    """The unit that the options give, or else the file. With `twin`, an unstated basis is the other one."""
    tail, measure = options.animal.tail_factor, field.measure
    if (given := options.units.get(field.name)) is not None:
        return given_unit(field, given, tail)
    stated, heading = stated_unit(column.wording, field), quoted(column.heading)
    scale = "" if stated.multiplier == 1 else f"{stated.multiplier:,.0f} × "
    if measure is None or len(measure.units) == 1:
        return Unit(f"{scale}{field.unit or ('its unit' if scale else '')}", stated.multiplier)
    basis = basis_of(field, column, options)
    twin = basis == measure.other if basis else twin
    unit = stated.unit and stated.unit.removesuffix(f", {measure.other}")

    def ask(problem: str, period: str | None = None) -> Question:
        return _question(field, problem, period, stated.multiplier, tail, twin)

    if in_cells and unit in measure.factors and unit != in_cells:
        if in_cells.partition(" ")[0] != str(unit).partition(" ")[0] or " per " not in in_cells:
            raise ask(f"The heading {heading} says {unit}, but its cells say {in_cells}.")
    elif in_cells:
        unit = in_cells.replace("per lb", "per kg") if unit == "money per kg" else in_cells
    if measure is SHARE and not in_cells:
        # A spreadsheet stores 35% as 0.35, whatever the heading says.
        doubtful = largest <= 1 if unit == "per cent" else 1 < largest <= 100 and field.maximum == 1
        if doubtful or (unit is None and largest > 5):
            raise ask(f"The values in {heading} reach {largest:g}, so may be fractions or per cent.")
    assumed = unit is None
    unit = unit or measure.default
    if unit is None or unit not in measure.factors or stated.unclear:
        raise ask(f"The unit of {heading} is not clear from the file.", unit)
    unit = measure.twin(unit) if twin else unit
    return Unit(scale + unit, measure.factor(unit, tail) * stated.multiplier, assumed)


def convert(values: Floats, factor: float) -> Floats:
    """Multiply, without the stray last digit that would make 1.1 cm differ from 11 mm."""
    if factor == 1:
        return values
    with np.errstate(all="ignore"):
        exact = values * factor
        tidy = np.round(exact, 8)
        return np.where(np.abs(tidy - exact) <= 1e-14 * np.abs(exact), tidy, exact)


def given_unit(field: Field, given: str | float, tail_factor: float) -> Unit:
    """A unit that the user gave, by name or as a factor."""
    units = field.measure.units if field.measure else []
    if isinstance(given, str):
        unit = given if given in units else unit_in_cell(given, field)
        if field.measure and unit is not None and unit in units:
            multiplier = 1 if given in units else stated_unit(given, field).multiplier
            scale = "" if multiplier == 1 else f"{multiplier:,.0f} × "
            return Unit(scale + unit, field.measure.factor(unit, tail_factor) * multiplier)
    elif isinstance(given, int | float) and 0 < given < math.inf:
        return Unit(f"units of {given:g} {field.unit}".strip(), float(given))
    allowed = "; ".join([*units, "a positive number to multiply by"])
    raise TableError(f"{quoted(given)} is not a unit for {field.name}. Use one of: {allowed}.")


def _question(field: Field, problem: str, unit: str | None, multiplier: float, tail: float, twin: bool) -> Question:
    measure = field.measure
    assert measure is not None
    answers: dict[str, str | float] = {}
    ask = "Which is it in?"
    effort = measure in (HOURS, DAYS_FISHED)
    if effort and unit is not None and unit not in measure.factors:
        ask = f"How many hours of fishing are there in one {unit.removesuffix('s')}?"
    else:
        for name in measure.units:
            if (measure.is_twin(name) or not twin) and (multiplier == 1 or "thousand" not in name):
                answers[measure.label(name)] = name if multiplier == 1 else measure.factor(name, tail) * multiplier
    hours_per = None
    if effort:
        period = unit.removesuffix("s") if unit and not answers else "day or night"
        hours_per = HoursPer(period, field.name, measure.factors["hours"] * multiplier)
        for hours in (120, 72, 48, 24, 12, 6) if unit == "trips" else _HOURS_PER_UNIT:
            if hours != 24 or not period.endswith("or night"):
                answers[f"{hours} hours a {period}"] = hours * hours_per.factor
    choices: Choices = {label: {"units": {field.name: answer}} for label, answer in answers.items()}
    return Question(f"{problem} {ask}", choices, hours_per)
