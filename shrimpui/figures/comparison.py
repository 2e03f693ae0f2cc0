"""Scenarios side by side."""

from shrimpcore.decisions.comparison import Result
from shrimpui.display import theme
from shrimpui.figures.axis import Axis
from shrimpui.figures.chart import Chart

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "star")


def trade_off(results: dict[str, Result], measure: int, y_title: str, target: float) -> Chart:
    """Each scenario's catch against its spawners, in the colour of its curve."""
    chart = Chart("comparison_spawners", "Catch against spawners", Axis("Spawners left (%)", (-3, 103)), Axis(y_title))
    for (name, result), color, symbol in zip(results.items(), (theme.YOURS, *theme.SERIES), _SYMBOLS, strict=False):
        if result.spawners is not None:
            chart.points(name, 100 * result.spawners, result.catch[measure], color, symbol=symbol, size=15)
    chart.rule("Spawning target", "x", 100 * target, theme.INK)
    return chart
