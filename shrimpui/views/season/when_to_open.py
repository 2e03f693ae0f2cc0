"""When test-trawl samples will meet a rule about size, and what waiting longer is worth."""

from bisect import bisect_left
from dataclasses import replace

from shrimpcore.biology.size_forecast import ONE_SURVEY, SizeForecast
from shrimpcore.common.errors import InputError
from shrimpcore.scenarios.data import Data
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.season import opening
from shrimpcore.season.opening import DELAYS, Delay, Rule, Samples
from shrimpui.display import dates
from shrimpui.display.formats import number, percent
from shrimpui.display.markup import Answer, Grid, Stat
from shrimpui.display.units import Units
from shrimpui.figures import season
from shrimpui.reports.document import one_page
from shrimpui.views import controls, totals
from shrimpui.views.controls import Upload
from shrimpui.views.parts import (
    Basis,
    Doubt,
    Download,
    Fold,
    Illustration,
    Note,
    Parts,
    Uses,
    assumptions,
    doubts,
    setter,
    view,
)
from shrimpui.views.premises import preset_doubts

_MOST_CARDS = 4
# In days: the furthest from the samples that a date is named, and the longest run that one line can describe.
_HORIZON, _LONGEST_RUN = 180, 100


@view("when_to_open", "When to open")
def when_to_open(workspace: Workspace) -> Parts:
    samples = opening.samples(workspace.data)
    yield Upload("trawl_samples", "Use my samples")
    yield Uses(samples.kind) if samples.kind else Illustration("These samples are simulated, and so are the dates.")
    if samples.kind == "length_frequency":
        yield Doubt("These are your length frequencies. Here their dates, areas and tows are kept apart.")
    elif not (samples.kind or opening.suits_example(workspace.scenario)):
        workspace = replace(workspace, scenario=PRESETS["brown"].scenario.changed(landings=0), data=Data())
        yield Doubt("They are unlike your shrimp, so the example uses Gulf brown shrimp in place of your sliders.")
    units = Units.of(workspace)
    yield from _rule_controls(workspace)
    area = controls.menu(workspace, "open_area", list(samples.areas))
    if len(samples.areas) > 1:
        yield area
    if len(samples.days) > 1:
        yield Fold("Choose the dates of the samples", _date_controls)
    yield from assumptions(
        "The rule's size is the agency's or yours. The forecast is our method, and not the agency's.",
        "Size rises in a straight line through the tows. The interval comes from the scatter between tows and between "
        "dates, not between shrimp. It holds for the stations sampled, while growth keeps its pace.",
        "A count becomes a length through the scenario's length–weight relation.",
        "Delay follows shrimp of the mean size through the yield model, at the scenario's M, F and prices. Those "
        "that leave the area are still caught, though perhaps by another fleet.",
    )
    rule = opening.rule_of(workspace)
    first, last = (samples.days[place] for place in _span(workspace, samples))
    target, every = opening.target_length(workspace, rule), opening.forecasts(workspace, rule, first, last)
    if len(every) > 1:
        rows = [(name, *_summary(each)) for name, each in every.items()]
        header = ("Area", "Meets the rule", "95 % interval", "Gain in mm a day", "Tows", "Doubts")
        columns = len(header) - (not any(row[-1] for row in rows))
        yield Grid("Every area", header[:columns], [row[:columns] for row in rows], list(every).index(area.value))
    if isinstance(found := every[area.value], str):
        raise InputError(f"{area.value}: {found}" if area.value else found)

    if (agency := controls.menu(workspace, "open_rule")).value != "own":
        yield Basis(f"the rule of {agency.options[agency.value]}")
    yield Basis(f"{len(found.tow_days)} tows from {dates.full(found.tow_days[0])} to {dates.full(found.tow_days[-1])}")
    yield Basis(f"lengths, weights and the worth of delay as in “{workspace.title}”")
    yield from doubts(*found.warnings)
    yield from _doubts(workspace, samples, rule, found)
    growth = opening.growth_in_length(workspace)
    yield season.sizes(found, f"{area.value or 'Size in the samples'} against the rule", target, growth, units)
    stats = [_card(name, each) for name, each in every.items()] if 1 < len(every) <= _MOST_CARDS else []
    lead = "That is when" if _when(found)[1] else "The rule is that"
    reason = f"{lead} {_wording(workspace, rule, target)} The forecast is ours, not an agency's."
    # Texas's first rule starts a closure, so a later date is no delay of fishing.
    if workspace.text("open_rule") != "texas_close" and (found.reached or _name(found, found.day)):
        if worth := opening.worth_of_delay(workspace, found.mean_length):
            start = max(found.day or 0, found.tow_days[-1])
            weight, value = (percent(change[1], signed=True) for change in (worth.weight, worth.value))
            stats.append(Stat("A week's delay", f"{value} in value", f"{weight} in weight"))
            # With the example nothing is being decided, so the scenario's doubts need not stand by the answer.
            yield from (doubt if samples.kind else Note(doubt) for doubt in preset_doubts(workspace))
            yield season.delay(worth, dates.short(start))
            yield from _delay_table(workspace, worth, start, found.mean_length)
        else:
            yield Doubt("The scenario's shrimp never grow to this size, so the worth of delay is unknown.")
    if opening.could_project(workspace, found):
        latest = (
            bisect_left(samples.days, found.tow_days[-1] - ONE_SURVEY),
            bisect_left(samples.days, found.tow_days[-1]),
        )
        yield setter("Project from the last date, by the scenario's growth", open_dates=latest)
    yield Answer(_verdict(area.value, found), reason, stats)
    yield Download("One-page briefing", "when-to-open.html", one_page(when_to_open))


def _rule_controls(workspace: Workspace) -> Parts:
    yield controls.menu(workspace, "open_rule")
    if workspace.text("open_rule") != "own":
        return
    yield from (controls.menu(workspace, "open_when"), controls.menu(workspace, "open_by"))
    if workspace.text("open_when") == "share":
        yield controls.slider(workspace, "open_share")
    if (basis := workspace.text("open_by")) == "length":
        yield controls.slider(workspace, "open_length", opening.rule_of(workspace).length)
    else:
        yield controls.slider(workspace.edit(count_basis=basis), "open_count")


def _span(workspace: Workspace, samples: Samples) -> tuple[int, int]:
    return workspace.span("open_dates", len(samples.days), (0, len(samples.days) - 1))


def _date_controls(workspace: Workspace) -> Parts:
    samples = opening.samples(workspace.data)
    yield from controls.span("open_dates", "date", list(map(dates.full, samples.days)), _span(workspace, samples))


def _wording(workspace: Workspace, rule: Rule, target: float) -> str:
    who = "the mean reaches" if rule.share is None else f"{100 * rule.share:g} % of the shrimp reach"
    if rule.grams is None:
        return f"{who} {target:g} mm."
    basis = workspace.text("open_by") if workspace.text("open_rule") == "own" else "whole"
    size = Units.of(workspace.edit(count_basis=basis)).size(rule.grams)
    return f"{who} {size}{', headless' * (basis == 'headless')} ({target:.0f} mm)."


def _name(found: SizeForecast, day: float | None) -> str:
    """Empty for a day that is too far from the samples to name."""
    near = day is not None and found.tow_days[0] - _HORIZON < day < found.tow_days[-1] + _HORIZON
    return dates.short(day) if near and day is not None else ""


def _when(found: SizeForecast) -> tuple[str, str]:
    """The date and its interval. A date before the first sample was never seen, so it is not named."""
    if found.reached and (found.day is None or found.day < found.tow_days[0]):
        return "Already", ""
    if not (day := _name(found, found.day)) or not found.day_interval:
        return "No date", ""
    return day, dates.between(*(_name(found, end) for end in found.day_interval))


def _verdict(area: str, found: SizeForecast) -> str:
    (day, limits), where = _when(found), f" in {area}" if area else ""
    if day == "Already":
        return f"The rule is already met{where}."
    if not limits:
        return f"No date can be given{where}."
    sure = ", with no interval" if limits == dates.between("", "") else f" (95 %: {limits})"
    return f"The rule {'was' if found.reached else 'should be'} met{where} on {day}{sure}."


def _card(area: str, found: SizeForecast | str) -> Stat:
    if isinstance(found, str):
        return Stat(area, "No date", "no samples")
    day, limits = _when(found)
    flag = "sizes stall" if found.stalled else "see its doubts" if found.warnings and not found.reached else ""
    return Stat(area, day, "; ".join(filter(None, (limits and f"95 %: {limits}", flag))))


def _summary(found: SizeForecast | str) -> tuple[str, ...]:
    if isinstance(found, str):
        return "No date", "", "", "0", found
    growth = f"{found.growth_per_day:.2f}".replace("-", "−")
    return *_when(found), growth, str(len(found.tow_days)), " ".join(found.warnings)


def _doubts(workspace: Workspace, samples: Samples, rule: Rule, found: SizeForecast) -> Parts:
    if samples.weighed and (rule.share is not None or rule.length):
        yield Doubt(
            "The samples give only each tow's mean weight. It stands in for the rule's size, and runs a bit early."
        )
    if not samples.tows_named and not found.projected:
        yield Doubt("The table names no tows, so the interval rests on the scatter between dates.")
    if (run := found.tow_days[-1] - found.tow_days[0]) > _LONGEST_RUN:
        yield Doubt(f"The samples span {run:,.0f} days, which may mix cohorts. Choose the dates, below the charts.")
    if found.tow_sizes.mean() > (longest := workspace.scenario.L_inf):
        yield Doubt(f"The samples are larger than the scenario's maximum, {longest:g} mm. Check its kind of length.")
    elif found.tow_sizes.max() < 0.2 * longest:
        yield Doubt("The samples are very short for the scenario's shrimp. If they are carapace lengths, set that.")


def _total(workspace: Workspace, worth: Delay, week: int) -> str:
    stake = workspace.share("open_stake")
    return totals.change(workspace, stake * worth.weight[week], stake * worth.value[week])


def _delay_table(workspace: Workspace, worth: Delay, start: float, length: float) -> Parts:
    scenario, units = workspace.scenario, Units.of(workspace)
    yield Note(
        f"Delay is for shrimp of {number(length)} mm, with M at {units.rate(scenario.M, 2)} and F at "
        f"{units.rate(scenario.F, 2)}. It counts their catch by every fleet, wherever they go."
    )
    header = ["Open on", "Delay", "Weight", "Value"]
    rows = [
        [dates.short(start + 7 * week), f"{week} week{'s' * (week > 1)}"]
        + [percent(change[week], signed=True) for change in (worth.weight, worth.value)]
        for week in range(1, len(DELAYS))
    ]
    if basis := totals.basis(workspace):
        stake = workspace.number("open_stake")
        header.append(f"If {'all' if stake == 100 else f'{stake:g} %'} of the landings hung on this opening")
        rows = [[*row, _total(workspace, worth, week)] for week, row in enumerate(rows, 1)]
        yield Note(f"{header[-1]}, a week's delay would bring {rows[0][-1]}.")
        yield Fold("Set the share of the landings at stake", lambda now: controls.sliders(now, "open_stake"))
        yield from assumptions(basis)
    yield Grid(f"Against opening on {dates.short(start)}", header, rows)
