"""Lengths in the catch, and the mortality that they imply."""

import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.mortality.size_mortality import CatchCurve
from shrimpui.display import theme
from shrimpui.display.units import Units
from shrimpui.figures.axis import Axis
from shrimpui.figures.chart import Chart
from shrimpui.figures.growth import LENGTH


def _length_chart(key: str, title: str) -> Chart:
    return Chart(key, title, Axis(LENGTH, from_zero=False), Axis("Shrimp"), left_margin=84)


def composition(lengths: Floats, counts: Floats, used: Floats, color: str, marks: dict[str, float]) -> Chart:
    """`used` holds the lengths of the classes that the estimate rests on."""
    chart = _length_chart("length_composition", "Numbers at length")
    chosen = pd.Index(lengths).isin(used)
    for name, rows, shade in (("Used", chosen, color), ("Left out", ~chosen, theme.MUTED)):
        if rows.any():
            chart.bars(name, lengths[rows], counts[rows], shade, faint=name != "Used")
    for (name, length), dash in zip(marks.items(), theme.DASHES[1:], strict=False):
        chart.rule(name, "x", length, theme.INK, dash)
    return chart


def catch_curve(points: pd.DataFrame, fit: CatchCurve, color: str) -> Chart:
    x, y = (Axis("Age from length (weeks)", from_zero=False), Axis("ln(number / time in the class)", from_zero=False))
    chart = Chart("catch_curve", "The catch curve", x, y)
    chosen = points["mid_length"].isin(fit.mid_lengths)
    for name, rows, shade in (("Used", points[chosen], color), ("Left out", points[~chosen], theme.MUTED)):
        if len(rows):
            chart.points(name, rows["age"], rows["log_rate"], shade, labels=[f"{mm:g} mm" for mm in rows["mid_length"]])
    chart.line("Fitted line", fit.line.x, fit.line.fitted, theme.INK, width=2)
    return chart


def mortality_against_growth(
    table: pd.DataFrame, units: Units, column: str, title: str, chosen: tuple[float, float]
) -> Chart:
    chart = Chart(column, title, Axis(f"Growth rate, K ({units.per})"), Axis(f"Total mortality, Z ({units.per})"))
    chart.y.include(units.rates(table[["Z_uncorrected", "Z_corrected"]].to_numpy()))
    for (L_inf, rows), color, dash in zip(table.groupby("L_inf"), theme.SERIES, theme.DASHES, strict=False):
        K, Z = units.rates(rows[["K", column]].to_numpy().T)
        chart.line(f"L∞ = {L_inf:g} mm", K, Z, color, dash=dash, width=2)
    chart.points("Your values", units.rates(chosen[0]), units.rates(chosen[1]), theme.YOURS, size=13)
    return chart


def by_grade(table: pd.DataFrame, title: str) -> Chart:
    chart = _length_chart("lengths_by_grade", title)
    colors, dashes = (*theme.SERIES, theme.YOURS), (*theme.DASHES, "solid")
    for (grade, rows), color, dash in zip(table.groupby("grade", sort=False), colors, dashes, strict=False):
        chart.line(f"{grade} count", rows["length_mm"], rows["count"], color, dash=dash, width=2)
    return chart
