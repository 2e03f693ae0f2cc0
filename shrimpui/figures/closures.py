"""A year with and without a closure."""

import numpy as np

from shrimpcore.common import year
from shrimpcore.common.validate import Floats
from shrimpcore.decisions.closures import GRADES, LONGEST_WINDOW, Outcome, WindowMap
from shrimpcore.scenarios.scenario import Scenario
from shrimpui.display import theme
from shrimpui.display.units import Units
from shrimpui.figures.axis import Axis, categories, day_of_year, round_up
from shrimpui.figures.chart import Chart
from shrimpui.figures.yields import fishing_title

_WEEK_MIDDLES = year.WEEK_STARTS + 3


def _by_week(chart: Chart, scenario: Scenario, today: Floats, planned: Floats) -> Chart:
    if scenario.closure == "on":
        first, last = scenario.closure_start, scenario.closure_end
        for start, end in [(first, last)] if first <= last else [(first, year.DAYS), (1, last)]:
            chart.shade("Closed", start - 0.5, end + 0.5, theme.MUTED)
    chart.line("Today", _WEEK_MIDDLES, today, theme.MUTED, dash="dash")
    chart.line("Your plan", _WEEK_MIDDLES, planned, theme.YOURS)
    return chart


def catch_by_week(scenario: Scenario, before: Outcome, after: Outcome) -> Chart:
    chart = Chart(
        "closure_catch_by_week", "Catch through the year", day_of_year(), Axis("Weekly catch per recruit (g)"), 400
    )
    return _by_week(chart, scenario, before.weight_by_week, after.weight_by_week)


def fishing_by_week(scenario: Scenario, units: Units, before: Outcome, after: Outcome) -> Chart:
    chart = Chart("closure_fishing", "Fishing through the year", day_of_year(), Axis(fishing_title(units)), height=340)
    return _by_week(chart, scenario, units.rates(before.weekly_F), units.rates(after.weekly_F))


def catch_by_grade(before: Outcome, after: Outcome) -> Chart:
    x = categories(
        "Grade (headless count per pound)", [grade.replace("–", "–\n").replace(" ", "\n") for grade in GRADES]
    )
    chart = Chart(
        "closure_catch_by_grade", "Catch by size, small to large", x, Axis("Catch per recruit (g)"), height=340
    )
    places = np.arange(len(GRADES))
    chart.bars("Today", places, before.weight_by_grade, theme.MUTED)
    chart.bars("Your plan", places, after.weight_by_grade, theme.YOURS)
    return chart


def recruits(shares: tuple[float, ...]) -> Chart:
    chart = Chart(
        "closure_recruits", "When recruits arrive (an assumption)", day_of_year(), Axis("Recruits a week (%)"), 340
    )
    chart.line("Recruits", year.WEEK_STARTS, 100 * np.array(shares), theme.SERIES[0])
    return chart


def windows(scenario: Scenario, found: WindowMap, measure: str) -> Chart:
    y = Axis("Length of the closure (weeks)", (0.5, LONGEST_WINDOW + 0.5))
    chart = Chart("closure_windows", "Every other closure", day_of_year("First closed day"), y, height=400)
    change = 100 * found.change
    # Gains are often far smaller than losses, so each side of zero gets the whole of its colour.
    low, high = round_up(min(float(change.min()), -0.1)), round_up(max(float(change.max()), 0.1))
    high = max(high, -low / 10)
    stops = zip((0, low / (low - high), 1), theme.DIVERGING, strict=True)
    scale = {"colorscale": list(stops), "zmin": low, "zmax": high}
    chart.surface(
        f"Change in {measure} (%)", year.WEEK_STARTS, np.arange(1, LONGEST_WINDOW + 1), change, type="heatmap", **scale
    )
    if best := found.best:
        chart.points("Best window", year.WEEK_STARTS[best[0]], best[1], theme.MAP_MARK, symbol="star", size=18)
    weeks = year.days_between(scenario.closure_start, scenario.closure_end) / 7
    if scenario.closure == "on" and weeks <= LONGEST_WINDOW + 0.5:
        chart.points("Your plan", scenario.closure_start, weeks, theme.MAP_MARK, symbol="diamond", size=14)
    return chart
