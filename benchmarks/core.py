"""The science alone, without Streamlit."""

import statistics
import timeit
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.figure import Figure
from shrimpcore import Stock, yield_per_recruit
from shrimpcore.decisions import closures, uncertainty
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios import data
from shrimpcore.scenarios.scenario import DEFAULT, UNCERTAIN


def milliseconds(work: Callable[[], object], repeats: int = 15) -> float:
    return 1000 * statistics.median(timeit.repeat(work, number=1, repeat=repeats))


def measure() -> Iterator[Figure]:
    rates, ages = np.linspace(0, 2, 200)[:, None], np.linspace(15, 60, 200)
    for b, target in ((3, 1), (3.14, 25)):
        stock = Stock(0.05, 0.07, 42, 0.68, 15, 83, b)
        yield Figure(
            f"200 × 200 yield grid, b = {b}", milliseconds(partial(yield_per_recruit, stock, rates, ages)), "ms", target
        )
    slowest = max(milliseconds(experiment.fit) for experiment in bundled_experiments().values())
    yield Figure("Tag-return fit with its intervals, slowest experiment", slowest, "ms", 50)

    tables = data.Data()
    prices = data.prices(tables, DEFAULT)
    spreads = {
        key: uncertainty.log_uniform(getattr(DEFAULT, f"{key}_low"), getattr(DEFAULT, f"{key}_high"))
        for key in UNCERTAIN
    }
    for name, scenario in (
        ("b = 3", DEFAULT),
        ("b = 3.14", DEFAULT.changed(b=3.14)),
        ("price table", DEFAULT.changed(measure="prices")),
    ):
        draw = partial(uncertainty.simulate, scenario.model(prices), spreads, 10_000)
        yield Figure(f"10,000 Monte Carlo draws, {name}", milliseconds(draw, 5), "ms", 100)
    monthly = data.fishing(tables, DEFAULT.area, DEFAULT.swept_per_hour).whole_year()
    season = closures.season_of(DEFAULT.changed(displaced=50), prices, monthly)
    yield Figure("Map of 52 × 26 closures", milliseconds(partial(closures.window_map, season)), "ms", 300)
