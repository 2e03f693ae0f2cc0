"""How often this season's 95 % intervals hold the truth. `python -m benchmarks.season_coverage` prints the tables."""

import math

import numpy as np

from shrimpcore import fit_depletion, forecast_size_date
from shrimpcore.mortality.depletion import mean_survival
from shrimpcore.season import simulated
from shrimpcore.season.closing import Records, outlook
from shrimpcore.yields.model import Model


def opening(
    seasons: int, dates: int, tows: int, date_sd: float, *, share: float | None = None, bends: bool = False
) -> tuple[float, float, float]:
    """The share of seasons with a date, the share of those that cover, and the interval's median width in days.

    The mean starts at 55 mm, and the true date is a week after the last sample. Growth is 1.1 mm a day, or with
    `bends` that of brown shrimp. A `share` must be 0.5, whose length is the mean's.
    """
    chance, days = np.random.default_rng(0), np.linspace(0, 7 * dates, dates + 1)
    means = 181 - 126 * np.exp(-0.011 * days) if bends else 55 + 1.1 * days
    found = []
    for _ in range(seasons):
        day, length, tow = simulated.tows(chance, days[:-1], means[:-1], tows, date_sd=date_sd)
        if limits := forecast_size_date(day, length, means[-1], samples=tow, share=share).day_interval:
            found.append(limits)
    low, high = np.transpose(found)
    return len(found) / seasons, float(np.mean((low <= days[-1]) & (days[-1] <= high))), float(np.median(high - low))


def closing(
    seasons: int, weeks: int, F: float, scatter: float, *, correlation: float = 0, misrecorded: bool = False
) -> tuple[float, float, float, float]:
    """The share of seasons with a date, and the coverage of catchability, abundance and the trigger's week.

    The scatter is in catchability, or with `misrecorded` in the records alone. The first two intervals are counted
    in every season. The trigger is the rate that the true stock gives in the fourth week after the records.
    """
    chance, abundance, q, M = np.random.default_rng(0), 1e6, F / 100, 0.05
    model, held, dated = Model(M, F, 0.07, 42, 15, 0, 15, 80, 3), [], []
    for _ in range(seasons):
        effort = 100 * chance.lognormal(0, 0.35, weeks)
        real = simulated.catches(
            chance, abundance, q, M, effort, scatter=scatter * (not misrecorded), correlation=correlation
        )
        catch = real * chance.lognormal(-(scatter**2) / 2, scatter, weeks) if misrecorded else real
        fit = fit_depletion(catch, effort, M)
        pairs = ((fit.catchability_interval, q), (fit.abundance_interval, abundance))
        held.append([low <= truth <= high for (low, high), truth in pairs])
        if fit.supported:
            left = abundance * math.exp(-M * weeks) - real @ np.exp(-M * (np.arange(weeks)[::-1] + 0.5))
            Z = q * effort[-3:].mean() + M
            trigger = q * left * float(mean_survival(Z)) * math.exp(-Z * (3 - chance.random()))
            table = Records(np.arange(float(weeks)), effort, catch, False, np.full(weeks, np.nan), None, 0)
            low, high = outlook(table, (0, weeks - 1), model, 0, 1).trigger_week(float(trigger))[1]
            dated.append(low <= weeks + 3 <= high)
    catchability, numbers = np.mean(held, axis=0)
    return len(dated) / seasons, catchability, numbers, float(np.mean(dated))


def _row(name: str, *shares: float) -> str:
    return " | ".join([f"| {name}", *(f"{100 * share:.0f} %" for share in shares), ""])


if __name__ == "__main__":
    for dates, tows, date_sd, bends in (
        (5, 6, 0, False),
        (5, 6, 2, False),
        (5, 3, 4, False),
        (3, 4, 2, False),
        (3, 6, 4, False),
        (6, 1, 2, False),
        (5, 6, 2, True),
    ):
        *shares, width = opening(2000, dates, tows, date_sd, share=0.5, bends=bends)
        print(_row(f"{dates} × {tows}{', growth slows' * bends} | {date_sd} mm", *shares) + f"{width:.0f} days |")
    for name, found in {
        "10 weeks, F 0.15, scatter 15 %": closing(2000, 10, 0.15, 0.15),
        "6 weeks, F 0.2, 15 %": closing(2000, 6, 0.2, 0.15),
        "20 weeks, F 0.1, 30 %": closing(2000, 20, 0.1, 0.3),
        "12 weeks, F 0.4, 20 %": closing(2000, 12, 0.4, 0.2),
        "12 weeks, F 0.15, 20 % in the records only": closing(2000, 12, 0.15, 0.2, misrecorded=True),
        "15 weeks, F 0.15, 20 % in runs (correlation 0.5)": closing(2000, 15, 0.15, 0.2, correlation=0.5),
    }.items():
        print(_row(name, *found))
