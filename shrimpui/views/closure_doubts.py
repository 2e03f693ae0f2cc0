"""What the worth of a closure hangs on, and how it compares with what was measured off Texas."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from shrimpcore.decisions.appraisal import Appraisal
from shrimpcore.decisions.closures import HALF, Sensitivity

from shrimpcore.common.validate import Floats
from shrimpcore.decisions import closures, fishing_year
from shrimpcore.scenarios import presets
from shrimpcore.scenarios.parameters.plan import TEXAS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.waiting import SMALL
from shrimpui.display.formats import listed, percent
from shrimpui.display.markup import Grid
from shrimpui.display.units import Units
from shrimpui.figures.closures import MEASURES
from shrimpui.views import totals
from shrimpui.views.closure_answer import dates, signed, steady_spawners
from shrimpui.views.parts import Assumption, Doubt, Note, Parts
from shrimpui.views.premises import preset_doubts

SEASONS = "Today's year: fishing, recruits and any closure"
_TORTUGAS = ("kutkuhn", "tortugas", "berry")
# Weeks with less than this share of the mean fishing look closed.
_QUIET = 0.4
_PUBLISHED = (
    ("NOAA's review, 1981", "+5 %", "+7 %"),
    ("NOAA's review, 1982", "+3 %", "+1 %"),
    ("NOAA's review, 1983 (preliminary)", "+3 %", "No gain"),
    ("A later study of 1981–2007", "No gain found", "Not given"),
)
_NOT_ALIKE = (
    "The Texas figures are not like for like, and nothing here is tuned to them. NOAA's are for closing federal waters "
    "only, as shares of the whole Gulf's catch, at the effort and prices of the time; it found more with state waters "
    "counted. The later study compared Texas catches with an index of young shrimp. Ours closes all the grounds in a "
    "year that repeats, so its totals overstate what Texas alone gains."
)
_TEXAS_SOURCES = (
    "The Texas figures are from the abstracts of NOAA's “Executive summary of the 1983 Texas closure” and of “Did the "
    "Texas closure increase brown shrimp catches off Texas?”"
)


def _span(gains: Floats) -> str:
    return " to ".join(dict.fromkeys(map(signed, (gains.min(), gains.max()))))


def _cases(workspace: Workspace, if_not: Sensitivity) -> dict[str, Floats]:
    """Each other assumption, with rows of the gains in weight and value that it gives."""
    scenario = workspace.scenario
    cases = {"no effort moves": if_not.none_moves[None]} if scenario.displaced else {}
    if scenario.displaced < 100:
        cases["all the effort moves"] = if_not.all_moves[None]
    if scenario.recruitment == "even":
        return cases | {"recruits have a peak, by its month": if_not.seasons}
    return cases | {
        "recruits are 4 weeks early or late": if_not.seasons,
        "recruits come all year": if_not.even_recruits[None],
    }


def _hangs_on(workspace: Workspace, found: Appraisal, if_not: Sensitivity) -> str:
    """For the measure that is judged, unless the closure pays only in the other."""
    gain = found.gain
    measure = int(gain.argmax()) if gain[found.measure] < SMALL <= gain.max() else found.measure
    said = [f"{_span(gains[:, measure])} if {name}" for name, gains in _cases(workspace, if_not).items()]
    if share := if_not.loses_below(measure):
        F = share * found.season.F * workspace.scenario.effort_multiplier
        said.append(f"a loss if F is under {Units.of(workspace).rate(F, 2)}")
    return f"The effect on {MEASURES[measure]} is {'; '.join(said)}."


def _sensitivities(workspace: Workspace, found: Appraisal, if_not: Sensitivity) -> Grid:
    cases = _cases(workspace, if_not) | {"F is half as high": if_not.lighter[[HALF]]}
    rows = [("As set", *map(signed, found.gain))]
    rows += [(f"If {name}", *map(_span, gains.T)) for name, gains in cases.items()]
    against = "today's closure" if found.replaces else "no closure"
    return Grid(f"What it hangs on: {dates(found.closure)}, against {against}", ("", "Weight", "Value"), rows)


def _seasons(workspace: Workspace, found: Appraisal) -> Iterator[str]:
    scenario, shape = workspace.scenario, fishing_year.shape_in_force(workspace)
    own_hours, swept = "monthly_effort" in workspace.data.in_use, scenario.season_level == "swept"
    at_tortugas = scenario.preset in _TORTUGAS and scenario.species == "pink" and not scenario.name
    if swept:
        whose = "your fishing hours" if own_hours else "the Tortugas fishing hours"
        yield f"F comes from {whose}, not from your slider's {Units.of(workspace).set_rate(scenario.F)}."
    if shape == "hours" and not (own_hours or at_tortugas):
        yield "The fishing season is that of Tortugas pink shrimp in 1963–66, not this fishery's."
    if even := [name for name, each in (("fishing", shape), ("recruitment", scenario.recruitment)) if each == "even"]:
        so = ", so dates cannot matter" + " and a closure acts much as a cut in effort" * (scenario.displaced < 100)
        yield f"{listed(even).capitalize()} {f'are assumed even{so}' if even[1:] else 'is assumed even'}."
    preset = presets.PRESETS[scenario.preset]
    if scenario.name and "peak_day" in preset.own and len(presets.unchanged(scenario, "recruitment", "peak_day")) == 2:
        yield f"The recruitment peak is still that assumed for {preset.name}."
    if found.role == "planned" and not found.season.today and (own_hours or shape == "weeks"):
        fishing = np.average(found.season.shape, weights=fishing_year.closed_shares(found.closure))
        if fishing < _QUIET:
            yield f"Your records show little fishing on these dates. If they are closed already, say so in “{SEASONS}”."


def _money(workspace: Workspace) -> Iterator[str]:
    """The planner counts no costs, so only what is said of prices applies."""
    return totals.doubts(replace(workspace, scenario=workspace.scenario.changed(costs="none")))


def doubts(workspace: Workspace, found: Appraisal) -> Parts:
    """One paragraph beside the answer, and a table of the other assumptions."""
    said = [*preset_doubts(workspace, valued=True), *_money(workspace), *_seasons(workspace, found)]
    if found.closure:
        if_not = closures.sensitivity(found.season, workspace.scenario, found.closure, found.replaces)
        said.insert(0, _hangs_on(workspace, found, if_not))
        yield _sensitivities(workspace, found, if_not)
    if said:
        yield Doubt(" ".join(said))


def against_home(workspace: Workspace, found: Appraisal) -> Iterator[Note]:
    """Why the spawners here are not Home's, where the two differ."""
    if steady := steady_spawners(workspace, found):
        closed = " and today's closure" * bool(found.season.today)
        yield Note(
            f"With the seasons{closed}, the current fishing leaves {percent(found.today.spawners)} of the spawners. "
            f"Home has {steady}, because it takes the slider's F as steady all year. "
            "Its gains and a closure's cannot be added."
        )


def texas(workspace: Workspace, found: Appraisal) -> Parts:
    """Our result for the Texas dates at today's effort, wherever they or their species are in question."""
    scenario = workspace.scenario
    if found.closure != TEXAS and (scenario.species != "brown" or scenario.name):
        return
    gain = found.gain_over_none
    if found.closure != TEXAS or scenario.effort_multiplier != 1:
        before, after = closures.outcomes(found.season, scenario, [(None, 1), (TEXAS, 1)])
        gain = closures.gains(before.catch, after.catch)
    ours = (f"This model: {workspace.title}, all grounds shut, at today's effort", *map(signed, gain))
    caption = f"The Texas dates, {dates(TEXAS)}, beside what was measured for brown shrimp"
    yield Grid(caption, ("", "Weight", "Value"), [ours, *_PUBLISHED], marked=0, note=_NOT_ALIKE)
    yield Assumption(_TEXAS_SOURCES)
