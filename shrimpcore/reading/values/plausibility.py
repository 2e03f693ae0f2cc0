"""Whether sizes can be a shrimp's, and the likelier unit where they cannot.

The bounds are loose on purpose: they admit carapace lengths, cold-water shrimp and the largest tiger prawns, and are
there to catch a wrong unit, which is a factor of ten or more.
"""

import re
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.reading.account import Choices, Options, Suspicion
from shrimpcore.reading.cells.column import Column, Mask
from shrimpcore.reading.cells.fields import Field, words
from shrimpcore.reading.cells.units import LENGTH, WEIGHT, Measure
from shrimpcore.reading.errors import quoted
from shrimpcore.reading.values.conversion import Unit

Range = tuple[float, float]

# Where the largest of a sample may lie: in mm and g, and as shares of the animal's own maximum.
_ANY_LENGTH, _TOTAL_LENGTH, _SHARE_OF_LENGTH = (5.0, 400.0), (40.0, 400.0), (0.25, 1.6)
_LONGEST_CARAPACE = 80.0
_ANY_WEIGHT, _LEAST_SHARE_OF_WEIGHT = (0.2, 600.0), 0.005
# Grams over millimetres cubed: near 8e-6 by total length, and 6e-4 by carapace length.
_ANY_BUILD, _USUAL_BUILD = (1e-6, 2.5e-3), (3e-6, 3e-5)


def impossible(field: Field, values: Floats) -> Mask:
    """A few sizes that are beyond any shrimp and far beyond the rest, such as 999 written for "not measured"."""
    if field.measure not in (LENGTH, WEIGHT):
        return np.zeros(len(values), dtype=bool)
    bound, gap = (_ANY_LENGTH[1], 3) if field.measure is LENGTH else (_ANY_WEIGHT[1], 10)
    possible = values[values <= bound]
    beyond: Mask = values > max(bound, gap * possible.max(initial=0))
    return beyond & bool(beyond.sum() * 3 <= possible.size)


def levels_off(amounts: Floats) -> bool:
    """Whether amounts look like running totals: they never fall, often rise, and rise little at the end."""
    steps = np.diff(amounts, prepend=0)
    return len(steps) > 4 and bool(steps.min() >= 0 and (steps > 0).sum() > 3 and steps[-1] <= steps.max() / 3)


def doubts(
    frame: pd.DataFrame,
    fields: Mapping[str, Field],
    columns: Mapping[str, Column],
    units: Mapping[str, Unit],
    options: Options,
) -> Iterator[Suspicion]:
    """At most one doubt for the lengths and one for the weights. A unit that the user gave is doubted less."""
    frame = frame[frame["count"] > 0] if "count" in frame else frame
    for measure in (LENGTH, WEIGHT):
        sources = [name for name in units if fields[name].measure is measure and name in columns]
        sizes = frame[[name for name in frame.columns if fields[name].measure is measure]].to_numpy(dtype=float)
        if not sources or np.isnan(sizes).all():
            continue
        column, unit, largest = columns[sources[0]], units[sources[0]], float(np.nanmax(sizes))
        given = sources[0] in options.units
        judge = _judge_lengths if measure is LENGTH else _judge_weights
        problem, scales = judge(frame, column, largest, unit.assumed, given, options)
        if problem:
            likely = _likely_units(measure, unit, scales, options.animal.tail_factor)
            choices: Choices = {f"They are in {name}": {"units": dict.fromkeys(sources, name)} for name in likely}
            if not given and not judge(frame, column, largest, False, True, options)[0]:
                same = unit.name if unit.name in measure.units else unit.factor
                choices[f"{unit.name} is right"] = {"units": dict.fromkeys(sources, same)}
            guess = f" They may be in {' or '.join(likely)}." if likely else ""
            yield Suspicion(f"Read as {unit.name}, {problem}.{guess}", choices)


def length_kind(column: Column, options: Options) -> str | None:
    """Carapace or total, by the heading, or else by what the user said of the whole workbook."""
    if re.search(r"\b(?:cl|ocl|lct?|carapace)\b", text := words(column.wording)):
        return "carapace"
    return "total" if re.search(r"\b(?:tl|lt|total)\b", text) else options.length_kind


def _judge_lengths(
    frame: pd.DataFrame, column: Column, largest: float, assumed: bool, given: bool, options: Options
) -> tuple[str, Range]:
    """What is odd about the lengths, if anything, and the factors that would mend it."""
    animal, kind = options.animal, length_kind(column, options)
    carapace = kind == "carapace"
    reach = f"the lengths in {quoted(column.heading)} reach {largest:,.4g} mm"
    if "weight_g" in frame and "length_mm" in frame and frame["weight_g"].max() < 10 * _ANY_WEIGHT[1]:
        build = float((frame["weight_g"] / frame["length_mm"].clip(lower=1e-6) ** 3).median())
        if build > _ANY_BUILD[1] and largest < _TOTAL_LENGTH[0]:
            scales = (build / _USUAL_BUILD[1]) ** (1 / 3), (build / _USUAL_BUILD[0]) ** (1 / 3)
            return f"{reach}, far too short for the weights", scales
        if _within(build, _ANY_BUILD) and _within(largest, _ANY_LENGTH):
            return "", (1, 1)
    # Sizes at age and tag increments are there to find L∞, so with a stated unit they are not judged by it.
    other_kind = kind is not None and kind != (animal.length_kind or "total")
    if animal.max_length_mm and not given and not other_kind and (assumed or "count" in frame or "date" in frame):
        share = largest / animal.max_length_mm
        if not _within(share, _SHARE_OF_LENGTH):
            beside = f"{100 * share:,.0f} % of L∞ ({animal.max_length_mm:.4g} mm when the file was read)"
            return f"{reach}, which is {beside}", (0.35 / share, 1.4 / share)
        return "", (1, 1)
    bounds = (_LONGEST_CARAPACE, _ANY_LENGTH[1]) if assumed and kind is None else _ANY_LENGTH
    bounds = _TOTAL_LENGTH if assumed and kind == "total" else bounds
    if _within(largest, bounds):
        return "", (1, 1)
    odd = "longer than any shrimp" if largest > bounds[1] else "short for shrimp"
    unless = " unless they are carapace lengths" if _within(largest, _ANY_LENGTH) else ""
    usual = (10.0, _LONGEST_CARAPACE) if carapace else _TOTAL_LENGTH if unless or largest > bounds[1] else (10.0, 400.0)
    return f"{reach}, which is {odd}{unless}", (usual[0] / largest, usual[1] / largest)


def _judge_weights(
    frame: pd.DataFrame, column: Column, largest: float, assumed: bool, given: bool, options: Options
) -> tuple[str, Range]:
    """The same for weights."""
    bounds, most = _ANY_WEIGHT, options.animal.max_weight_g
    if most and assumed:
        bounds = (most * _LEAST_SHARE_OF_WEIGHT, max(bounds[1], 2 * most))
    if _within(largest, bounds) or (largest < bounds[0] and not assumed):
        return "", (1, 1)
    weight = f"{largest / 1000:,.4g} kg" if largest >= 1000 else f"{largest:.3g} g"
    odd = "heavy" if largest > bounds[1] else "light"
    problem = f"the heaviest shrimp in {quoted(column.heading)} weighs {weight}, which is too {odd}"
    return problem, (max(bounds[0], 1) / largest, bounds[1] / largest)


def _within(value: float, bounds: Range) -> bool:
    return bounds[0] <= value <= bounds[1]


def _likely_units(measure: Measure, unit: Unit, scales: Range, tail_factor: float) -> list[str]:
    """The first two other units, on the same basis, that would multiply the sizes by a factor within `scales`."""
    others = [
        name for name in measure.units if name != unit.name and measure.is_twin(name) == measure.is_twin(unit.name)
    ]
    return [name for name in others if _within(measure.factor(name, tail_factor) / unit.factor, scales)][:2]
