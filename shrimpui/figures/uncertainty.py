"""What uncertainty does to the advice."""

from collections.abc import Sequence

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.decisions.uncertainty import Outlook, Swing
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.yields.model import Model
from shrimpui.display import formats, theme
from shrimpui.display.units import Units
from shrimpui.figures.axis import Axis, categories
from shrimpui.figures.chart import Chart
from shrimpui.figures.yields import age_axis, catch_title, curve, noun


def band(model: Model, units: Units, last: float, ages: Floats, percentiles: Floats) -> Chart:
    title = f"The range of the {noun(model)} curve"
    chart = Chart("uncertainty_band", title, age_axis(model, units, last), Axis(catch_title(model, units)))
    lowest, low, middle, high, highest = percentiles
    chart.band("90 % of trials", ages, lowest, highest, theme.SERIES[0], 0.18)
    chart.band("50 % of trials", ages, low, high, theme.SERIES[0], 0.35)
    chart.line("Median", ages, middle, theme.SERIES[0], dash="dash", width=2)
    chart.line("Your sliders", *curve(model, last), theme.YOURS)
    return chart


def best_ages(outlook: Outlook) -> Chart:
    start, waits = outlook.draws.t_recruit, outlook.best_ages[outlook.gains > 0]
    width = max(np.ceil((outlook.best_ages.max() - start) / 25), 1)
    counts = np.bincount(((waits - start) // width).astype(int))
    x = Axis("Best starting age (weeks)", (start - 1.5 * width, start + width * max(len(counts) + 1, 12)))
    chart = Chart("uncertainty_best_age", "Where the best start falls", x, Axis("Share of trials (%)", (-2, 102)))
    chart.bars("Fish from recruitment", start - width / 2, 100 * (1 - outlook.chance_waiting_pays), theme.MUTED)
    if waits.size:
        middles = start + width * (np.arange(len(counts)) + 0.5)
        chart.bars("Wait", middles, 100 * counts / len(outlook.best_ages), theme.SERIES[0])
    return chart


def tornado(swings: Sequence[Swing], units: Units, results: Floats, x_title: str) -> Chart:
    """`results` has a row for each swing, widest first: the outcome at its low, median and high input."""
    ends = {s.key: [formats.number(end, 2) for end in units.factor(NUMBERS[s.key]) * s.inputs[::2]] for s in swings}
    names = [f"{NUMBERS[key].symbol}\n{low} to {high}" for key, (low, high) in ends.items()]
    y = categories("", names, downwards=True)
    chart = Chart("uncertainty_tornado", "Which input matters", Axis(x_title), y, left_margin=105)
    low, middle, high = results.T
    rows = np.arange(len(swings))
    chart.spans("Input low", middle, low, rows, theme.SERIES[1])
    chart.spans("Input high", middle, high, rows, theme.SERIES[2])
    chart.rule("All at their medians", "x", float(middle[0]), theme.INK, "solid")
    return chart
