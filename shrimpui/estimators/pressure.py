"""Fishing mortality from the area swept, and the evidence for its assumptions (Berry)."""

import pandas as pd

from shrimpcore.common import datasets, year
from shrimpcore.common.errors import InputError
from shrimpcore.fleet import fishing_grounds, swept_area
from shrimpcore.fleet.monthly_fishing import by_year_and_month
from shrimpcore.scenarios import data
from shrimpui import controls, own_data, page, state
from shrimpui.figures import pressure
from shrimpui.formats import exact, number, percent
from shrimpui.markup import Answer, Stat, estimate
from shrimpui.sections.overview import effort_color


def swept() -> None:
    with page.panel():
        own = own_data.offer("monthly_effort")
        shown = ("F from this gear and your grounds area", "Berry's Table 6, as printed")
        printed = own is None and controls.option("The monthly table shows", shown) == shown[1]
        controls.sliders("gear", "net_width", "net_spread", "tow_speed", "efficiency")
    page.assume(
        "The share of the grounds that the nets sweep is the share of the shrimp that they catch: "
        "shrimp are evenly spread.",
        "A month's F is spread over its own number of days. "
        "The interval on the mean covers differences between years, and no error in the gear or area.",
        "Berry rounds the area swept up to 0.027 nmi² an hour, which is what the other pages start with.",
    )
    workspace = state.workspace()
    per_hour = swept_area.area_swept_per_hour(
        state.value("net_width"), state.share("net_spread"), state.value("tow_speed"), state.share("efficiency")
    )
    fishing = data.fishing(workspace.data, workspace.scenario.area, per_hour)
    stats = (
        estimate("Mean fishing mortality, F", fishing.mean, "a week", fishing.mean_interval()),
        Stat("Lightest and heaviest month", f"{number(fishing.F.min())} to {number(fishing.F.max())}", "a week"),
        Stat(
            "Area swept",
            f"{number(per_hour)} nmi²",
            f"an hour; the other pages use {exact(workspace.scenario.swept_per_hour)}",
        ),
    )
    reason = (
        f"That is the mean of {len(fishing.F):,} months, on grounds of {workspace.scenario.area:,.0f} square "
        "nautical miles."
    )
    page.answer(
        Answer(
            f"The fleet sweeps {percent(fishing.mean)} of the grounds each week, so F is {number(fishing.mean)}.",
            reason,
            stats,
        )
    )
    if printed:
        table = datasets.load("tortugas_monthly_f")
        cells = by_year_and_month(table["year"], table["month"], table["F"])
    else:
        cells = by_year_and_month(fishing.years, fishing.months, fishing.F)
    page.charts(pressure.through_the_year(fishing, None, effort_color(workspace)), pressure.monthly_table(*cells))
    page.adopt("Use this F and area swept in the scenario", F=fishing.mean, swept_per_hour=per_hour)
    if fold := page.fold("Berry's survey of nets"):
        widths, counts = datasets.load("net_widths")[["width_ft", "count"]].to_numpy(dtype=float).T
        with fold:
            page.note(f"The mean width is {number(swept_area.mean_net_width(widths, counts))} feet.")
            page.chart(pressure.net_widths(widths, counts, state.value("net_width")))


def _months_with(*columns: str, called: str) -> pd.DataFrame:
    """The controls that choose the months, and those months' rows."""
    with page.panel():
        own_data.offer("monthly_effort")
        table = data.monthly_effort(state.workspace().data)
        if not set(columns) <= set(table) or (table := table.dropna(subset=list(columns))).empty:
            raise InputError(
                f"This view needs {called} in your monthly table. Add that, or switch your data off to see Berry's."
            )
        labels = [f"{year.MONTHS[month - 1]} {each}" for each, month in zip(table["year"], table["month"], strict=True)]
        first, last = controls.remembered_span(
            "months", "month", "The fit uses these and all between.", labels, (0, len(labels) - 1)
        )
        controls.sliders("months", first, last)
    return table.iloc[first.index : last.index + 1]


def area_fished() -> None:
    page.assume(
        "The area fished is the sum of the grid zones with any trawling. "
        "Berry took its largest value as the area of the grounds."
    )
    table, color = _months_with("area_fished", called="the area fished"), effort_color(state.workspace())
    months, areas = table[["month", "area_fished"]].to_numpy(dtype=float).T
    cycle = page.attempt(fishing_grounds.fit_seasonal_cycle, months, areas)
    spread = page.attempt(
        fishing_grounds.fit_area_against_effort, table["hours"], swept_area.days_in_month(table["year"], months), areas
    )
    page.charts(
        pressure.seasonal_area(months, areas, cycle, state.scenario().area, color),
        *([pressure.area_against_effort(spread, color)] if spread else []),
    )
    if cycle and spread:
        stats = (
            estimate("Mean area fished", cycle.mean, "nmi²", cycle.mean_interval),
            estimate("Seasonal swing, each way", cycle.amplitude, "nmi²", cycle.amplitude_interval),
            estimate("Area per extra hour fished", spread.line.slope, "nmi²", spread.line.slope_interval),
        )
        reason = (
            f"The fitted cycle peaks in {year.MONTHS[(round(cycle.peak_month) - 1) % 12]}, and effort explains "
            f"{percent(spread.line.r_squared)} of the variation."
        )
        page.answer(Answer(f"At its widest the fleet covers {areas.max():,.0f} square nautical miles.", reason, stats))
        page.notices((*cycle.warnings, *spread.warnings))
    page.adopt("Use the widest area as the grounds area", area=float(areas.max()))


def catch_rates() -> None:
    page.assume(
        "Catch rates where vessels only search stand for the unfished grounds. "
        "If they match the rest, swept area is a fair measure of F."
    )
    table = _months_with("intensive_rate", "search_rate", called="the two catch rates")
    rates = fishing_grounds.compare_catch_rates(table["intensive_rate"], table["search_rate"])
    stats = [estimate("Search rate over intensive rate", rates.ratio, "", rates.ratio_interval)]
    page.answer(
        Answer(
            f"Searching vessels catch {percent(rates.ratio)} as much in an hour as the rest.",
            "Swept area assumes 100 %.",
            stats,
        )
    )
    unit = "your unit" if "monthly_effort" in state.workspace().data.in_use else "lb an hour"
    page.charts(pressure.catch_rates(rates, effort_color(state.workspace()), unit))
    page.notices(rates.warnings)


def search_area() -> None:
    with page.panel():
        own = own_data.offer("zone_effort")
    page.assume(
        "Berry's rule: the search area is the largest number of grid zones that together hold a tenth of the effort."
    )
    if own is None:
        table = datasets.load("tortugas_monthly_effort")
        intensive, search = table[["intensive_area", "search_area"]].to_numpy(dtype=float).T
        verdict = (
            f"At Tortugas, a tenth of the effort covered {search.mean():,.0f} nmi² in an average month, and "
            f"the rest {intensive.mean():,.0f}."
        )
        page.answer(Answer(verdict, "Berry does not print his effort by zone. Give your own to apply the rule."))
        page.charts(pressure.search_areas(intensive, search))
        return
    with page.panel():
        controls.sliders("zones", "search_share", "zone_area")
    hours = own["hours"].to_numpy(dtype=float)
    found = fishing_grounds.search_area(hours, state.share("search_share"), state.value("zone_area"))
    reason = f"It holds {percent(found.effort_share)} of the effort. The rest falls on {found.intensive_area:,.0f}."
    page.answer(Answer(f"The search area is {found.search_area:,.0f} square nautical miles.", reason))
    page.charts(pressure.zones(hours, found))
    page.notices(found.warnings)
    page.adopt("Use all the fished zones as the grounds area", area=found.search_area + found.intensive_area)
