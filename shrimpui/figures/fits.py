"""Data against a fitted straight line."""

from shrimpcore.common.regression import Line
from shrimpui.display import theme
from shrimpui.figures.chart import Chart


def marker_size(points: int) -> int:
    return 10 if points < 200 else 5


def fitted_line(chart: Chart, line: Line, points_name: str, color: str, scale: float = 1) -> Chart:
    """`scale` converts y to the unit of its axis."""
    chart.points(points_name, line.x, scale * line.y, color, size=marker_size(len(line.x)))
    ends = [line.x.argmin(), line.x.argmax()]
    chart.line("Fitted line", line.x[ends], scale * line.fitted[ends], theme.INK, width=2)
    return chart
