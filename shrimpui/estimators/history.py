"""Gulf effort, and the red snapper that it caught, before either was recorded (Porch and Turner 2004)."""

import numpy as np
import pandas as pd

from shrimpcore.common import datasets
from shrimpcore.common.errors import InputError
from shrimpcore.common.regression import Interval
from shrimpcore.fleet import bycatch
from shrimpcore.fleet.bycatch import ReferencePeriod
from shrimpcore.fleet.effort_history import PAPER_FIT_YEARS, extrapolate_effort, reconstruct_effort, total_effort
from shrimpcore.scenarios import samples
from shrimpui import controls, own_data, page, state, theme
from shrimpui.figures import history
from shrimpui.formats import number, percent
from shrimpui.markup import Answer, Stat, estimate

_ALL = "All regions together"


def _fit_years(records: pd.DataFrame) -> tuple[tuple[controls.Slider, ...], Interval | None]:
    """The sliders that choose the years to fit, and their choice. The bycatch view follows it too."""
    years = records.dropna(subset=["vessels", "days_fished"])["year"].tolist()
    if not years:
        return (), None
    ends = (years[0], years[-1]) if "vessels" in state.workspace().data.in_use else PAPER_FIT_YEARS
    help = "The years in which both vessels and days fished were recorded."
    span = controls.remembered_span(
        "years", "year fitted", help, [str(each) for each in years], (years.index(ends[0]), years.index(ends[1]))
    )
    return span, (years[span[0].index], years[span[1].index])


def effort() -> None:
    with page.panel():
        own = own_data.offer("vessels")
        fleets = samples.fleets(state.workspace().data)
        region = controls.option(
            "Region", list(fleets), help="The paper's regions lie west and east of the Mississippi."
        )
        records = fleets[region]
        span, fit_years = _fit_years(records)
        shown = controls.remembered_step(
            "year",
            "Year to read",
            "The year in the headline.",
            [str(each) for each in records["year"]],
            len(records) // 3,
        )
        controls.sliders("history", *span, shown)
    page.assume(
        "A vessel fished as many days before records began as after. The band covers only the error in that number.",
        "The paper counts the vessels added since each state's offshore fishery began, taking the older ones "
        "as unfit for it.",
        "A straight line run backwards was the alternative that the authors rejected as arbitrary.",
    )
    found = reconstruct_effort(records["year"], records["vessels"], records["days_fished"], fit_years)
    trend, warnings = None, list(found.warnings)
    try:
        trend = extrapolate_effort(records["year"], records["days_fished"], fit_years)
    except InputError as error:
        warnings.append(f"There is no straight line to compare. {error}")
    at, scale, latest = shown.index, found.scaling, found.days_fished[-1]
    stats = [estimate("Days per vessel", scale.days_per_vessel, "a year", scale.days_per_vessel_interval)]
    stats += (
        [Stat("By the straight line", f"{trend.days_fished[at]:,.0f} days", f"in {found.years[at]:.0f}")]
        if trend
        else []
    )
    ratio = found.days_fished[at] / latest if latest else None
    how = "as recorded" if found.observed[at] else "judging by its vessels"
    reason = "" if ratio is None else f"That is {percent(ratio)} of the effort of {found.years[-1]:.0f}."
    page.answer(
        Answer(f"In {found.years[at]:.0f} the fleet fished {found.days_fished[at]:,.0f} days, {how}.", reason, stats)
    )
    color = theme.study("porch_turner" if own is None else "")
    page.charts(history.effort(found, trend, color), history.scaling(scale, color))
    page.notices(warnings)
    if ratio is not None:
        page.adopt("Use that share as the closure planner's effort multiplier", effort_multiplier=ratio)


def _reference(table: pd.DataFrame) -> tuple[ReferencePeriod, list[str]]:
    """The user's reference series, and what it leaves out."""
    cvs = table["cv"] if "cv" in table else pd.Series(np.nan, index=table.index)
    shares = table["share_age1"].dropna() if "share_age1" in table else None
    notes = []
    if cvs.isna().all():
        notes.append("Your series has no CVs, so the bands cover only its change from year to year.")
    elif cvs.isna().any():
        notes.append("Years without a CV are given the mean of the others.")
    if shares is None:
        notes.append(
            "Your series has no age shares. "
            "The share aged 1 starts at the paper's, and its band ignores any error in it."
        )
    return bycatch.reference_period(
        table["bycatch"], table["days_fished"], cvs.fillna(cvs.mean()).fillna(0), shares
    ), notes


def snapper() -> None:
    with page.panel():
        own = own_data.offer("bycatch_reference", "Use my bycatch series")
        own_fleet = own_data.offer("vessels", "Use my vessels and days fished")
        fleets = samples.fleets(state.workspace().data)
        region = controls.option("Region", [*fleets, *[_ALL] * (len(fleets) > 1)], key="bycatch_region")
        paper_region = "Gulf" if region == _ALL or own_fleet is not None else region
        derived = bycatch.derived_rates(paper_region)
        rate, share = derived.fish_per_day, derived.share_age1
        cvs = datasets.load("snapper_bycatch_cv").set_index("region").T[paper_region].tolist()
        notes = [
            "The rate, share and CVs are the paper's Gulf-wide ones. Give a bycatch series for your own fleet."
        ] * (own_fleet is not None)
        if own is not None:
            reference, notes = _reference(own)
            rate, share = reference.fish_per_day, reference.share_age1 or share
            cvs = [reference.cv_age0_plus, reference.cv_age1_plus or reference.cv_age0_plus]
        rate_slider = controls.setting("bycatch_rate", rate, repr(rate))
        share_slider = controls.setting("older_share", 100 * share, repr(share))
        controls.sliders("bycatch", "bycatch_multiplier", rate_slider, share_slider)
    page.assume(
        "Bycatch is effort, times the catch rate of later years, times a multiplier for the richer recruitment of "
        "the past. None of it was observed.",
        "The paper does not print its 1984–89 data. The starting rate and share are worked back from its Table 3, so "
        "matching that table proves nothing.",
        "The Gulf has a rate of its own, so it is not the sum of east and west.",
        "The bands are lognormal, with the estimate as their median. That shape is our assumption.",
        "For your own series, the CV of the older fish is √(CV² + s²/p̄²). "
        "The paper's formula lacks the division, and cannot give its own figures.",
    )
    chosen = [rows for name, rows in fleets.items() if region in (name, _ALL)]
    years, days = total_effort(
        [reconstruct_effort(r["year"], r["vessels"], r["days_fished"], _fit_years(r)[1]) for r in chosen]
    )
    fish = bycatch.reconstruct_bycatch(
        days, rate_slider.value, share_slider.value / 100, state.value("bycatch_multiplier")
    )
    peak = int(fish.age0_plus.argmax())
    origin = "as the paper prints it" if own is None else "from your series"
    stats = [
        stat
        for ages, series, cv in (("All ages", fish.age0_plus, cvs[0]), ("Age 1 and older", fish.age1_plus, cvs[1]))
        for stat in (
            Stat(ages, f"{number(series[peak] / 1e6)} million", f"in {years[peak]:.0f}"),
            Stat("Its CV", number(cv, 2), origin),
        )
    ]
    verdict = (
        f"At the peak, in {years[peak]:.0f}, the trawls may have caught "
        f"{number(fish.age0_plus[peak] / 1e6, 2)} million red snapper."
    )
    page.answer(Answer(verdict, "This is a reconstruction, and the bands show how loose it is.", stats))
    color = theme.study("porch_turner" if own is None and own_fleet is None else "")
    page.charts(
        history.bycatch("bycatch_all_ages", "Bycatch of all ages (0+)", years, fish.age0_plus, cvs[0], color),
        history.bycatch("bycatch_older", "Bycatch of age 1 and older", years, fish.age1_plus, cvs[1], color),
    )
    page.notices(notes)
