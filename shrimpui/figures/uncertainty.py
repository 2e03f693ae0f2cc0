"""What uncertainty does to the advice."""

from collections.abc import Sequence

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.decisions.uncertainty import Outlook, Swing
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.yields.model import Model
from shrimpui.display import formats, theme
from shrimpui.display.units import Units
from shrimpui.figures.axis import Axis, categories, round_up
from shrimpui.figures.chart import Chart
from shrimpui.figures.yields import age_axis, catch_title, curve, last_age, noun

_HEIGHT, _WIDTH = 290, 17
_TRIALS = np.arange(1, 100, 2)


def gains(choices: dict[str, Floats], y_title: str) -> Chart:
    """Each choice's gain in every trial, from the worst trial to the best. It crosses zero at the chance of a loss."""
    x = Axis("Trials, from worst to best (%)", (0, 100))
    chart = Chart("uncertainty_gains", "What it gains or loses", x, Axis(y_title), _HEIGHT, width=_WIDTH)
    styles = (theme.YOURS, "solid"), (theme.SERIES[0], "dash")
    for (name, each), (color, dash) in zip(choices.items(), styles, strict=False):
        chart.line(name, _TRIALS, 100 * np.sort(each)[_TRIALS * len(each) // 100], color, dash=dash)
    return chart


def band(model: Model, units: Units, name: str, outlook: Outlook) -> Chart:
    last = last_age(model, outlook.best.choice.age)
    title = f"The range of the {noun(model)} curve"
    y = Axis(catch_title(model, units))
    chart = Chart("uncertainty_band", title, age_axis(model, units, last), y, _HEIGHT, width=_WIDTH)
    ages, catches = curve(model, last, 30)
    lowest, low, middle, high, highest = (np.interp(ages, outlook.ages, each) for each in outlook.band)
    chart.band("90 % of trials", ages, lowest, highest, theme.SERIES[0], 0.18)
    chart.band("50 %", ages, low, high, theme.SERIES[0], 0.35)
    chart.line("Median", ages, middle, theme.SERIES[0], dash="dash", width=2)
    chart.line(name, ages, catches, theme.YOURS)
    return chart


def best_ages(model: Model, units: Units, outlook: Outlook) -> Chart:
    start, waits = model.t_recruit, outlook.best_ages[outlook.gains_from_waiting > 0]
    last = last_age(model, float(waits.max(initial=start)))
    width = round_up((last - start) / 30)
    counts = np.bincount(((waits - start) // width).astype(int), minlength=30)
    x = age_axis(model, units, last, start - 2 * width, "Best starting age")
    chart = Chart("uncertainty_best_age", "Where the best start falls", x, Axis("Share of trials (%)"), _HEIGHT)
    chart.bars("Fish from recruitment", start - width / 2, 100 * (1 - outlook.chance_waiting_pays), theme.MUTED)
    middles = start + width * (np.arange(len(counts)) + 0.5)
    chart.bars("Wait", middles, 100 * counts / outlook.catches.shape[1], theme.SERIES[0])
    return chart


def tornado(swings: Sequence[Swing], units: Units, results: Floats, x_title: str) -> Chart:
    """`results` has a row for each swing, widest first: the outcome at its low, median and high input."""
    ends = {s.key: [formats.number(end, 2) for end in units.factor(NUMBERS[s.key]) * s.inputs[::2]] for s in swings}
    names = [f"{NUMBERS[key].symbol}\n{low} to {high}" for key, (low, high) in ends.items()]
    y = categories("", names, downwards=True)
    chart = Chart("uncertainty_tornado", "Which input matters", Axis(x_title), y, _HEIGHT, 105, _WIDTH)
    low, middle, high = results.T
    rows = np.arange(len(swings))
    chart.spans("Input low", middle, low, rows, theme.SERIES[1])
    chart.spans("Input high", middle, high, rows, theme.SERIES[2])
    chart.rule("Medians", "x", float(middle[0]), theme.INK, "solid")
    return chart
