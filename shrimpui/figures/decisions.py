"""Evidence about M."""

from collections.abc import Sequence

import numpy as np

from shrimpcore.decisions import evidence
from shrimpcore.decisions.evidence import Estimate
from shrimpui.display import theme
from shrimpui.display.units import Units
from shrimpui.figures.axis import Axis, categories
from shrimpui.figures.chart import Chart

_SYMBOLS = {
    evidence.PRINTED: "circle",
    evidence.REFIT: "square",
    evidence.FROM_SIZES: "diamond",
    evidence.RULE: "triangle-up",
}
_LOWEST, _HIGHEST = 0.004, 2.5


def estimates(found: Sequence[Estimate], units: Units, break_even: float | None, slider_M: float) -> Chart:
    names = [
        each.label + (f" · {each.species.split()[0].lower()}" if "shrimp" in each.species else "") for each in found
    ]
    ticks = {rate: f"{rate:g}" for rate in (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100)}
    x = Axis(
        f"Natural mortality, M ({units.per})",
        (units.rates(_LOWEST), units.rates(_HIGHEST)),
        log=True,
        ticks=ticks,
        second_line="Tags add other losses to it",
    )
    y = categories("", names, downwards=True)
    chart = Chart(
        "evidence",
        "Every estimate, for pink, white and brown shrimp",
        x,
        y,
        height=140 + 20 * len(found),
        left_margin=220,
    )
    if break_even and break_even > _LOWEST:
        chart.shade("Waiting pays", units.rates(_LOWEST), units.rates(break_even), theme.YOURS)
    for method, symbol in _SYMBOLS.items():
        rows = [row for row, each in enumerate(found) if each.method == method]
        chosen = [found[row] for row in rows]
        low, high = units.rates(np.transpose([each.span for each in chosen]))
        colors = [theme.study(each.source) for each in chosen]
        chart.points(
            method,
            [units.rates(each.value) for each in chosen],
            rows,
            colors,
            symbol=symbol,
            size=12,
            limits=("x", low, high),
        )
    if break_even:
        chart.rule(f"Break-even M: {units.bare_rate(break_even)}", "x", units.rates(break_even), theme.INK)
    chart.rule("Your M", "x", units.rates(slider_M), theme.YOURS, "solid")
    return chart
