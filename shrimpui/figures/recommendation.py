"""The current choice and the recommended one, on the curves that lead from one to the other."""

from collections.abc import Callable

import numpy as np
from shrimpcore.decisions.recommendation import Option, Recommendation

from shrimpcore.common.validate import Floats
from shrimpcore.yields.waiting import starting_ages
from shrimpui.display import theme
from shrimpui.display.units import Units
from shrimpui.figures import yields
from shrimpui.figures.axis import Axis
from shrimpui.figures.chart import Chart

_ADVISED = theme.SERIES[0]


def _draw(
    chart: Chart,
    found: Recommendation,
    names: tuple[str, str],
    x: Floats,
    curves: Floats,
    at: Callable[[Option], tuple[float, float]],
) -> None:
    """Each choice is a mark on the curve of its own colour, so the curves alone need the legend's room."""
    chart.line(names[0], x, curves[0], theme.YOURS)
    chart.line(names[1], x, curves[1], _ADVISED, dash="dash", width=2)
    chart.points("Recommended", *at(found.advised), _ADVISED, symbol="circle-open", size=20, in_legend=False)
    chart.points("Your choice", *at(found.current), theme.YOURS, size=13, in_legend=False)


def against_age(
    found: Recommendation, units: Units, name: str, study: tuple[str, Floats, Floats, str] | None = None
) -> Chart:
    """`study` is a curve for comparison: its name, ages, catches and colour."""
    model, options = found.model, (found.current, found.advised)
    last = yields.last_age(model, found.advised.age)
    x = yields.age_axis(model, units, last, float(study[1][0]) if study else np.inf)
    chart = Chart("yield_by_age", "When to start", x, Axis(yields.catch_title(model, units)))
    ages = starting_ages(model, last, 40)
    curves = np.array([model.but(t_capture=ages).catch(), found.surface.at(np.array([options[1].F]), ages)[0][0]])
    if study:
        # While the two are one curve, the study's waits unnamed beneath, so that the first step of a drag uncovers it.
        apart = study[2].shape != ages.shape or not np.allclose(study[1:3], (ages, curves[0]))
        chart.line(*study, width=7 if apart else 3, faint=True, in_legend=apart)
    _draw(chart, found, (name, "Recommended F"), ages, curves, lambda option: (option.age, option.catch))
    return chart


def against_fishing(found: Recommendation, units: Units, name: str) -> tuple[Chart, Chart]:
    """The catch and the spawners left, for the current start and the recommended one."""
    rates = np.minimum(yields.fishing_rates(found.model, found.advised.F, points=40), found.surface.levels.high)
    catches, spawners = found.surface.at(rates, np.array([found.current.age, found.advised.age]))
    shown, names = units.rates(rates), (name, "Recommended start")

    def chart(key: str, title: str, y: Axis) -> Chart:
        return Chart(key, title, Axis(yields.fishing_title(units), (0, float(shown[-1]))), y)

    catch = chart("yield_by_F", "How hard to fish", Axis(yields.catch_title(found.model, units)))
    _draw(catch, found, names, shown, np.maximum(catches.T, 0), lambda option: (units.rates(option.F), option.catch))
    left = chart("spawning_by_F", "The spawners that are left", Axis("Share of unfished, SPR (%)", (-2, 104)))
    curves = 100 * np.clip(spawners.T, 0, 1)
    _draw(left, found, names, shown, curves, lambda option: (units.rates(option.F), 100 * (option.spawners or 0)))
    left.rule("Target", "y", 100 * found.target, theme.INK, "dot")
    return catch, left
