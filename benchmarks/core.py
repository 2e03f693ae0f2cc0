"""The science alone, without Streamlit."""

import statistics
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.figure import Figure
from shrimpcore import Stock, yield_per_recruit
from shrimpcore.decisions import closures, fishing_year, outlook, uncertainty
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.views import overview
from shrimpui.views import uncertainty as trials
from shrimpui.views.closures import planner
from shrimpui.views.parts import View


def milliseconds(work: Callable[[], object], repeats: int = 15) -> float:
    return 1000 * statistics.median(timeit.repeat(work, number=1, repeat=repeats))


def _step_ms(view: View, workspace: Workspace, key: str) -> float:
    """The CPU time of a view and its charts' JSON, each time at a new value of one slider."""
    times = []
    for step in range(21):
        moved, start = workspace.edit(**{key: workspace.number(key) * (1 + step / 200)}), time.process_time()
        for chart in view(moved).charts:
            chart.to_json()
        times.append(time.process_time() - start)
    return 1000 * statistics.median(times)


def measure() -> Iterator[Figure]:
    rates, ages = np.linspace(0, 2, 200)[:, None], np.linspace(15, 60, 200)
    for b, target in ((3, 1), (3.14, 25)):
        stock = Stock(0.05, 0.07, 42, 0.68, 15, 83, b)
        yield Figure(
            f"200 × 200 yield grid, b = {b}", milliseconds(partial(yield_per_recruit, stock, rates, ages)), "ms", target
        )
    slowest = max(milliseconds(experiment.fit) for experiment in bundled_experiments().values())
    yield Figure("Tag-return fit with its intervals, slowest experiment", slowest, "ms", 50)

    brown = Workspace().study("brown")
    for name, workspace in (
        ("b = 3", Workspace()),
        ("b = 3.14", Workspace().edit(b=3.14)),
        ("price table", Workspace().edit(measure="prices")),
        ("logistic selectivity", Workspace().edit(selection_width=3)),
        ("two sexes, price table", brown.edit(measure="prices")),
        ("two sexes, logistic selectivity", brown.edit(selection_width=3)),
    ):
        terms = uncertainty.Terms(workspace.scenario.maturity_weight, 0.3)
        draw = partial(uncertainty.simulate, workspace.model, outlook.spreads(workspace), terms, draws=10_000)
        yield Figure(f"10,000 Monte Carlo draws, {name}", milliseconds(draw, 5), "ms", 250)
    for name, workspace in (
        ("one sex", Workspace().study("berry")),
        ("two sexes", brown),
        ("two sexes, price table", brown.edit(measure="prices")),
    ):
        yield Figure(f"A step of Home's view, {name}", _step_ms(overview.home, workspace, "M"), "ms", 5)
        yield Figure(f"A step of Uncertainty's view, {name}", _step_ms(trials.outlook, workspace, "M_high"), "ms", 30)
    plan = brown.edit(closure="on", closure_end=180, displaced=30)
    for key, target in (("displaced", 15), ("M", 30)):
        yield Figure(f"A step of the planner's view, two sexes, {key}", _step_ms(planner, plan, key), "ms", target)
    every_window = partial(closures.window_map, fishing_year.season_of(plan), 1, closures.VALUE)
    yield Figure("Map of 52 × 26 closures, two sexes", milliseconds(every_window), "ms", 30)
