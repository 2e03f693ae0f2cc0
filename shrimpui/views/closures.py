"""The closure planner: its controls, charts and buttons."""

from shrimpcore.common import year
from shrimpcore.decisions import fishing_year
from shrimpcore.decisions.appraisal import appraise
from shrimpcore.scenarios.fields import Number
from shrimpcore.scenarios.parameters import CHOICES, SCENARIO_FIELDS
from shrimpcore.scenarios.parameters.plan import TEXAS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.units import Units
from shrimpui.figures import closures as figures
from shrimpui.reports.document import one_page
from shrimpui.views import closure_answer, closure_doubts, controls, totals
from shrimpui.views.closure_doubts import SEASONS
from shrimpui.views.controls import Upload
from shrimpui.views.parts import PER_RECRUIT, Action, Download, Fold, Parts, Uses, assumptions, setter, view
from shrimpui.views.premises import not_real

ASSUMPTIONS = (
    PER_RECRUIT,
    "A cohort enters at the start of each of 52 weeks, and the year repeats. Growth and natural mortality have no "
    "season, and every plan keeps your starting size.",
    "A closure shuts all the grounds. Effort that moves goes to the open weeks, in proportion to the fishing that they "
    "already have.",
    "Costs are not counted, and prices do not answer to the landings.",
    "Spawners are the weight of females above the maturity weight, summed over the year.",
)
_CLOSED_TODAY = (
    "F is the mean of today's year, closed weeks included. Without today's closure, its weeks would be fished as hard "
    "as the average open week. An F and a starting size that were fitted to landings by size took fishing as steady, "
    "though the closure shaped those landings: today's shrimp then come out too large here."
)


def _recruits_in(workspace: Workspace, month: int) -> controls.Slider:
    amounts, field = workspace.scenario.monthly_recruits, SCENARIO_FIELDS["monthly_recruits"]
    amount = Number("", year.MONTHS[month], default=1, limits=(0, 1e15), usual=(0, 10), step=0.1, help=field.help)

    def read(text: str) -> controls.Changes:
        return {field.key: (*amounts[:month], amount.read(text), *amounts[month + 1 :])}

    scale = amount.slider_range(max(amounts))
    return controls.Slider(f"recruits_{month}", f"Recruits, {amount.name}", field.help, *scale, amounts[month], read)


def shapes(workspace: Workspace) -> dict[str, str]:
    """The fishing seasons on offer, named for whose they are."""
    scenario, options = workspace.scenario, dict(CHOICES["season_shape"].options)
    if "monthly_effort" in workspace.data.in_use:
        options = {"hours": "As your fishing hours", "weeks": options["weeks"]}
    else:
        options["hours"] = "As at Tortugas, 1963–66"
    if scenario.season_shape != "weeks" and len(set(scenario.weekly_F)) == 1:
        del options["weeks"]
    return options


def _seasons(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    yield Upload("monthly_effort", "Use my fishing hours")
    if len(options := shapes(workspace)) > 1:
        yield controls.menu(workspace, "season_shape", options)
    yield from (controls.menu(workspace, key) for key in ("season_level", "closed_today", "recruitment"))
    if scenario.closed_today == "on":
        yield from controls.sliders(workspace, "closed_from", "closed_to")
    if scenario.recruitment == "peak":
        yield from controls.sliders(workspace, "peak_day", "peak_spread")
    if scenario.recruitment == "monthly":
        yield from (_recruits_in(workspace, month) for month in range(12))
    found = appraise(workspace)
    yield from (figures.fishing_by_week(found, Units.of(workspace)), figures.recruits(found.season.recruitment))


def _closing(label: str, closure: fishing_year.Closure) -> Action:
    if not closure:
        return Action(label, None)
    return setter(label, closure="on", closure_start=closure[0], closure_end=closure[1])


@view("closures", "A seasonal closure")
def planner(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    yield _closing("Try the Texas dates", TEXAS)
    if scenario.closure == "on":
        yield from controls.sliders(workspace, "closure_start", "closure_end")
        yield setter("Drop the plan", closure="off")
    else:
        kept = {"off": "Keep today's", "on": "Plan other dates"} if scenario.closed_today == "on" else None
        yield controls.menu(workspace, "closure", kept)
    yield from controls.sliders(workspace, "displaced", "effort_multiplier")
    yield Fold(SEASONS, _seasons)
    yield from map(Uses, ("monthly_effort", "prices") if fishing_year.uses_hours(workspace) else ("prices",))
    particular = (_CLOSED_TODAY * (scenario.closed_today == "on"), totals.basis(workspace))
    yield from assumptions(*ASSUMPTIONS, *filter(None, particular))

    found = appraise(workspace)
    yield closure_answer.answer(workspace, found)
    yield from closure_doubts.doubts(workspace, found)
    yield from not_real(workspace)
    yield from closure_doubts.against_home(workspace, found)
    yield from closure_doubts.texas(workspace, found)
    yield from (
        figures.catch_by_week(found),
        figures.windows(found),
        figures.catch_by_grade(found, Units.of(workspace)),
    )
    yield _closing("Use the best window", found.windows.best)
    yield Download("One-page briefing", "closure.html", one_page(planner))
