"""A year with and without a closure."""

from collections.abc import Callable
from itertools import pairwise
from math import floor

import numpy as np

from shrimpcore.common import year
from shrimpcore.common.validate import Floats
from shrimpcore.decisions.appraisal import Appraisal
from shrimpcore.decisions.closures import GRADE_LIMITS, LONGEST_WINDOW, Outcome
from shrimpui.display import theme
from shrimpui.display.units import Units
from shrimpui.figures.axis import Axis, categories, day_of_year, round_up
from shrimpui.figures.chart import Chart
from shrimpui.figures.yields import fishing_title

MEASURES = ("weight", "value")
_WEEK_MIDDLES = year.WEEK_STARTS + 3
_HEIGHT = 360


def _years(found: Appraisal) -> list[tuple[str, Outcome, str]]:
    """Each with its name and colour."""
    if not found.closure:
        return [("No closure", found.open, theme.YOURS)]
    before, after = ("Today", "Plan") if found.replaces else ("No closure", "Closure")
    return [(before, found.before, theme.MUTED), (after, found.closed, theme.YOURS)]


def _by_week(chart: Chart, found: Appraisal, amounts: Callable[[Outcome], Floats]) -> Chart:
    if found.closure:
        first, last = found.closure
        for start, end in [(first, last)] if first <= last else [(first, year.DAYS), (1, last)]:
            chart.shade("Closed", start - 0.5, end + 0.5, theme.MUTED)
    for name, outcome, color in _years(found):
        chart.line(name, _WEEK_MIDDLES, amounts(outcome), color, dash="dash" if color == theme.MUTED else "solid")
    return chart


def catch_by_week(found: Appraisal) -> Chart:
    y = Axis("Weekly catch per recruit (g)")
    chart = Chart("closure_catch_by_week", "Catch through the year", day_of_year(), y, _HEIGHT, width=17)
    return _by_week(chart, found, lambda each: each.weight_by_week)


def fishing_by_week(found: Appraisal, units: Units) -> Chart:
    chart = Chart("closure_fishing", "Fishing through the year", day_of_year(), Axis(fishing_title(units)), height=300)
    return _by_week(chart, found, lambda each: units.rates(each.weekly_F))


def grade_names(units: Units) -> list[str]:
    """Each grade by the whole counts that fall in it, smallest shrimp first."""
    below = [floor(limit / units.pound) for limit in GRADE_LIMITS]
    return [f"over {below[0]}", *(f"{low + 1}–{high}" for high, low in pairwise(below)), f"under {below[-1] + 1}"]


def catch_by_grade(found: Appraisal, units: Units) -> Chart:
    names = grade_names(units)
    x, y = categories(f"Grade ({units.count_unit})", names), Axis("Catch per recruit (g)")
    short = (name.replace("–", "–\n").replace("over ", ">\n").replace("under ", "<\n") for name in names)
    x.ticks = dict(zip(x.ticks, short, strict=True))
    chart = Chart("closure_catch_by_grade", "Catch by size, small to large", x, y, _HEIGHT, width=17)
    for name, outcome, color in _years(found):
        chart.bars(name, np.arange(len(names)), outcome.weight_by_grade, color)
    return chart


def recruits(shares: tuple[float, ...]) -> Chart:
    y = Axis("Recruits a week (%)")
    chart = Chart("closure_recruits", "When recruits arrive (an assumption)", day_of_year(), y, height=300)
    chart.line("Recruits", year.WEEK_STARTS, 100 * np.array(shares), theme.SERIES[0])
    return chart


def windows(found: Appraisal) -> Chart:
    y = Axis("Weeks closed", (0.5, LONGEST_WINDOW + 0.5))
    chart = Chart("closure_windows", "Every closure, against none", day_of_year("First closed day"), y, _HEIGHT, 50, 19)
    change = 100 * found.windows.change
    # Gains are often far smaller than losses, so each side of zero gets the whole of its colour.
    low, high = round_up(min(float(change.min()), -0.1)), round_up(max(float(change.max()), 0.1))
    low, high = min(low, -high / 10), max(high, -low / 10)
    stops = zip((0, low / (low - high), 1), theme.DIVERGING, strict=True)
    scale = {"colorscale": list(stops), "zmin": low, "zmax": high}
    name, lengths = f"Change in {MEASURES[found.measure]} (%)", np.arange(1, LONGEST_WINDOW + 1)
    chart.surface(name, year.WEEK_STARTS, lengths, change, type="heatmap", **scale)
    shown = None if found.role == "best" else found.closure
    for label, closure, symbol, size in (("Best", found.windows.best, "star", 18), ("This one", shown, "diamond", 14)):
        if closure and (weeks := year.days_between(*closure) / 7) <= LONGEST_WINDOW + 0.5:
            chart.points(label, closure[0], weeks, theme.MAP_MARK, symbol=symbol, size=size)
    return chart
