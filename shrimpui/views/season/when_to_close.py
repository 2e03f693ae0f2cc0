"""When the catch rate will fall to a trigger, and the fishing mortality that its fall reveals."""

import math
from dataclasses import replace

import numpy as np

from shrimpcore.biology.growth import GRAMS_PER_POUND
from shrimpcore.common import year
from shrimpcore.common.regression import Interval
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.season import closing
from shrimpcore.season.closing import Outlook, Records
from shrimpcore.season.simulated import EXAMPLE_M
from shrimpui.display import dates
from shrimpui.display.formats import interval, number
from shrimpui.display.markup import Answer, Stat, estimate
from shrimpui.display.units import Units
from shrimpui.figures import season
from shrimpui.figures.axis import round_up
from shrimpui.reports.document import one_page
from shrimpui.views import controls
from shrimpui.views.controls import Slider, Upload
from shrimpui.views.parts import (
    Basis,
    Doubt,
    Download,
    Fold,
    Illustration,
    Note,
    Parts,
    assumptions,
    doubts,
    offer,
    view,
)

# A week this many after the last one fitted is far off.
_FAR = 8


@view("when_to_close", "When to close")
def when_to_close(workspace: Workspace) -> Parts:
    units, table, model = Units.of(workspace), closing.records(workspace.data), workspace.model
    yield Upload("weekly_catch", "Use my catches")
    if "weekly_catch" not in workspace.data.in_use:
        yield Basis("simulated catches")
        yield Illustration("These catches are simulated, and so is all that is estimated from them.")
        if not closing.outlook(table, (0, len(table.weeks) - 1), model, 0, 1).supported:
            model = model.but(M=EXAMPLE_M)
            yield Doubt(
                f"Your M, {units.rate(workspace.scenario.M, 2)}, is too high for them, so the example uses the M that "
                f"made it, {units.bare_rate(EXAMPLE_M, 2)}."
            )
    span = workspace.span("close_weeks", len(table.weeks), (0, len(table.weeks) - 1))
    yield from controls.span("close_weeks", "week", [f"{week:g}" for week in table.weeks], span)
    scale = 1000 / GRAMS_PER_POUND / units.tail_factor * units.pound if table.by_weight else 1.0
    unit = units.landings_unit if table.by_weight else "shrimp"
    yield (trigger_slider := _trigger_slider(workspace, table, scale, unit))
    trigger, grams = trigger_slider.value / scale, 0.0
    yield from assumptions(
        "No shrimp arrive or leave in the weeks fitted, and a unit of effort always takes the same share of them. "
        "Shrimp that leave, or a fleet that thins the best patches first, make F look too high.",
        "Natural mortality is the scenario's, and the intervals take it and the mean weights as known.",
        "Weeks picked because the catch rate fell in them make F look too high as well. Pick by when recruits arrive.",
        "The week is that of the expected catch rate. A single week's may dip below the trigger sooner.",
        "After the last mean weight in the table, shrimp grow as the scenario's do.",
    )
    if table.by_weight and np.isnan(table.grams).all():
        usual = float(f"{float(workspace.model.mean_catch_weight()):.2g}")
        grams = controls.usually(workspace, "close_weight", usual if NUMBERS["close_weight"].admits(usual) else 15)
        yield controls.slider(workspace, "close_weight", grams)
        yield Doubt(
            f"The table has no mean weights, so shrimp are taken to grow as the scenario's do from {grams:g} g."
        )
    elif table.by_weight and np.isnan(table.grams[span[1]]):
        yield Doubt("The last weeks have no mean weights, so the scenario's growth stands in for them.")
    if table.gaps:
        yield Doubt(f"Weeks that the table leaves out ({table.gaps}) are taken as weeks without fishing.")
    yield (chart := season.catch_rates(table, span, scale, unit, trigger))

    found = closing.outlook(table, span, model, grams, workspace.share("close_effort"))
    yield Basis(
        f"depletion in weeks {found.weeks[0]:g} to {table.weeks[span[1]]:g}, with M at {units.rate(found.fit.M)}"
    )
    yield Download("One-page briefing", "when-to-close.html", one_page(when_to_close))
    if not found.supported:
        yield _no_date(found, units)
        return
    week, limits = found.trigger_week(trigger)
    season.add_outlook(chart, table, found, scale, week, limits)
    yield season.weekly_F(table, span, found, workspace.scenario.F, units)
    yield from doubts(*found.fit.warnings)
    if math.isfinite(week) and (ahead := week - table.weeks[span[1]]) > min(_FAR, len(found.fit.F)):
        yield Doubt(f"That week lies far beyond the fit, {ahead:g} weeks after its last. Fit again as catches come in.")
    if week > table.weeks[span[1]] and closing.outdone_later(table, span, found):
        yield Doubt("The weeks after the fit caught far more than it expects. Recruits may have arrived since.")
    reason = f"The trigger is {number(trigger_slider.value)} {unit} per unit of effort"
    reason += "." if trigger_slider.key in workspace.settings else ", a third of the best week's: set your own."
    if limits[1] > table.weeks[-1]:
        yield controls.slider(workspace, "close_effort")
        yield Note(
            f"After week {table.weeks[-1]:g}, effort is taken to go on at {number(found.effort_to_come)} a week."
        )
    yield Answer(_verdict(table, found, week, limits), reason, _stats(found, units))
    yield from _offers(workspace, table, found, grams)


def _trigger_slider(workspace: Workspace, table: Records, scale: float, unit: str) -> Slider:
    """Its range comes from the catch rates. The trigger is held in the table's unit, and shown times `scale`."""
    field = NUMBERS["close_trigger" if table.by_weight else "close_trigger_number"]
    best, (least, most) = min(max(float(table.rates.max()), 1e-3), 1e12), field.limits
    value = float(f"{scale * controls.usually(workspace, field.key, best / 3):.3g}")
    top = round_up(scale * best)
    shown = replace(field, default=value, limits=(least * scale, most * scale), usual=(top / 50, top), unit=unit)

    def read(text: str) -> controls.Changes:
        return {field.key: min(max(float(f"{shown.read(text) / scale:.6g}"), least), most)}

    return Slider(field.key, field.label, field.help, *shown.slider_range(value), value, read, unit)


def _no_date(found: Outlook, units: Units) -> Answer:
    if found.recruits_until is not None:
        return Answer(
            "No date: recruits seem to be arriving.",
            f"The catch rate rises, or the mean weight falls, up to about week {found.weeks[found.recruits_until]:g}. "
            "Choose the weeks between one arrival and the next, in which the catch rate falls steadily.",
        )
    if found.fit.catchability_interval[0] > 0:
        why = (
            "The catch rate by weight holds up, and numbers fall only by the growth that was assumed. Give mean weights"
        )
    else:
        why = (
            f"The catch rate falls no faster than chance and natural deaths (M, {units.rate(found.fit.M, 2)}) explain, "
            "so the stock's size and F are unknown. Choose other weeks"
        )
    return Answer("No date: there is no clear decline.", f"{why}, or wait for more.")


def _verdict(table: Records, found: Outlook, week: float, limits: Interval) -> str:
    if math.isinf(week):
        return "The catch rate should stay above the trigger for the next year."
    if week == found.weeks[0]:
        return "The expected catch rate is below the trigger from the first week fitted."
    start = "" if table.first_day is None else f", from {dates.short(table.first_day + 7 * (week - table.weeks[0]))}"
    ends = dates.between(*(f"{end:g}" if math.isfinite(end) else "" for end in limits))
    tense = "fell" if week < found.weeks[len(found.fit.F)] else "should fall"
    weeks = "weeks" if " to " in ends else "week"
    return f"The catch rate {tense} to the trigger in week {week:g}{start} (95 %: {weeks} {ends})."


def _stats(found: Outlook, units: Units) -> list[Stat]:
    fit, abundance = found.fit, found.fit.initial_abundance or 0.0
    size, name = (1e6, "million") if abundance >= 1e6 else (1, "")
    low, high = (end / size for end in fit.abundance_interval)
    start = f"Shrimp at the start of week {found.weeks[0]:g}"
    return [
        Stat(start, f"{number(abundance / size, 2)} {name}".strip(), interval((low, high))),
        units.rate_stat(f"Mean F, if M is {units.rate(fit.M, 2)}", *found.mean_F),
        estimate("Catchability, per unit of effort", fit.catchability, "", fit.catchability_interval),
    ]


def _offers(workspace: Workspace, table: Records, found: Outlook, grams: float) -> Parts:
    """A season's F is no yearly mean, so each way of carrying it says what it takes the other weeks to be."""
    if table.first_day is None:
        usual = (7 * (table.weeks[0] - 1)) % year.DAYS + 1
        first_day = controls.usually(workspace, "close_first_day", usual)
        yield Fold(
            "Place the weeks in the year", lambda now: iter([controls.slider(now, "close_first_day", first_day)])
        )
    else:
        first_day = dates.of_year(table.first_day)
    units, weekly = Units.of(workspace), closing.through_the_year(found.F, first_day)
    shape = tuple(float(f"{F:.3g}") for F in weekly)
    # An assumed weight is held, because its usual value would follow the new F and so move the fit.
    both = {"season_level": "slider"} | ({"close_weight": grams} if grams else {})
    both |= {"M": found.fit.M} if workspace.scenario.M != found.fit.M else {}
    yield offer("Use these weeks' mean F", F=found.mean_F[0], **both)
    yield offer("Use the table as the year's fishing", F=weekly.mean(), season_shape="weeks", weekly_F=shape, **both)
    others = " and none in the rest of the year" * (len(table.weeks) < year.WEEKS)
    yield Note(
        f"These weeks' mean F, {units.rate(found.mean_F[0], 2)}, suits a fleet that fishes like this all year. "
        f"The table as the year's fishing has each week's F from {year.day_name(first_day)}{others}: "
        f"a yearly mean of {units.rate(float(weekly.mean()), 2)}, and a season for the closure planner."
    )
