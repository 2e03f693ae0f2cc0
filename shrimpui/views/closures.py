"""What a closure would do, and which one would do most."""

from shrimpcore.common import year
from shrimpcore.decisions import closures
from shrimpcore.decisions.closures import Outcome, Season, WindowMap
from shrimpcore.scenarios import data
from shrimpcore.scenarios.fields import Number
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact, number, percent
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import closures as figures
from shrimpui.figures import yields
from shrimpui.views import controls
from shrimpui.views.controls import Upload
from shrimpui.views.parts import PER_RECRUIT, Action, Parts, assumptions, setter, view

ASSUMPTIONS = (
    PER_RECRUIT,
    "Mean F here counts each week of the year once, so it differs a little from the mean of all recorded months.",
    "The recruitment season is an assumption: the papers give no figures for it, and the best window hangs on it.",
    "The bundled fishing hours are Berry's, for pink shrimp at Tortugas. The opening dates are the Texas closure's, "
    "as an illustration. Give your own hours for your own grounds.",
    "A cohort enters at the start of each of 52 weeks, and the year repeats. "
    "Growth and natural mortality have no season.",
    "“Today” is the same fleet with no closure and an effort multiplier of 1. Each plan keeps your starting age.",
    "Effort that moves goes to the open weeks in proportion to the fishing that they already have.",
    "Spawning biomass is the weight of shrimp above the maturity weight, summed over the year. "
    "That weight is an assumption.",
    "Value comes from the price table, unless you judge the catch by Kutkuhn's curve.",
)


def season(workspace: Workspace) -> Season:
    scenario = workspace.scenario
    fishing = data.fishing(workspace.data, scenario.area, scenario.swept_per_hour)
    return closures.season_of(scenario, data.prices(workspace.data, workspace.scenario), fishing.whole_year())


@data.remembered
def windows(_data: data.Data, given: Season) -> WindowMap:
    return closures.window_map(given)


def _days(found: WindowMap) -> tuple[int, int] | None:
    return year.days_of_weeks(*found.best) if found.best else None


def outcomes(workspace: Workspace, given: Season) -> tuple[Outcome, Outcome]:
    """Today's year, and the plan's, in the workspace's `season`."""
    scenario, worth = workspace.scenario, given.model.worth or data.prices(workspace.data, workspace.scenario)
    return closures.before_and_after(given, closures.closed_shares(scenario), worth, scenario.maturity_weight)


def _dates(first: float, last: float) -> str:
    return f"{year.day_name(first)} to {year.day_name(last)}"


def _plan(scenario: Scenario) -> str:
    effort = f"{exact(scenario.effort_multiplier)} times today's effort"
    if scenario.closure == "off":
        return f"Fishing all year at {effort}"
    closing = f"Closing from {_dates(scenario.closure_start, scenario.closure_end)}"
    return closing if scenario.effort_multiplier == 1 else f"{closing}, at {effort},"


def change_text(before: float, after: float) -> str:
    change = closures.change(before, after)
    return "None today" if change is None else percent(change, signed=True)


def _recruits_in(workspace: Workspace, month: int) -> controls.Slider:
    amounts, field = workspace.scenario.monthly_recruits, SCENARIO_FIELDS["monthly_recruits"]
    amount = Number("", year.MONTHS[month], default=1, limits=(0, 1e15), usual=(0, 10), step=0.1, help=field.help)

    def read(text: str) -> controls.Changes:
        return {field.key: (*amounts[:month], amount.read(text), *amounts[month + 1 :])}

    scale = amount.slider_range(max(amounts))
    return controls.Slider(f"recruits_{month}", f"Recruits, {amount.name}", field.help, *scale, amounts[month], read)


def _controls(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    dates = ("closure_start", "closure_end", "displaced") if scenario.closure == "on" else ()
    peak = ("peak_day", "peak_spread") if scenario.recruitment == "peak" else ()
    yield from controls.sliders(workspace, *dates, "effort_multiplier", *peak, "maturity_weight")
    yield from (controls.menu(workspace, key) for key in ("closure", "season_level", "recruitment"))
    if scenario.recruitment == "monthly":
        yield from (_recruits_in(workspace, month) for month in range(12))
    yield Upload("monthly_effort", "Use my fishing hours")


@view("closures", "A seasonal closure")
def planner(workspace: Workspace) -> Parts:
    yield from _controls(workspace)
    yield from assumptions(*ASSUMPTIONS)
    units = Units.of(workspace)
    scenario, given = workspace.scenario, season(workspace)
    found = windows(workspace.data, given)
    before, after = outcomes(workspace, given)
    window, noun = _days(found), yields.noun(given.model)
    best = (
        f"The best window for {noun} is {_dates(*window)} ({percent(float(found.change.max()), signed=True)})."
        if window
        else f"No closure of up to {closures.LONGEST_WINDOW} weeks raises the {noun} above today's."
    )
    if scenario.season_level == "swept":
        best += f" F comes from the fishing hours, not from your slider's {units.set_rate(scenario.F)}."
    weight, value = change_text(before.weight, after.weight), change_text(before.value, after.value)
    unchanged = scenario.closure == "off" and scenario.effort_multiplier == 1
    yield Answer(
        "With no closure, this is today's fishery."
        if unchanged
        else f"{_plan(scenario)} changes the yield by {weight} and its value by {value}.",
        best,
        (
            Stat("Yield per recruit", weight, f"{number(before.weight)} g to {number(after.weight)} g"),
            Stat(
                "Value per recruit",
                value,
                f"{number(before.value)} {units.cents} to {number(after.value)} {units.cents}",
            ),
            Stat(
                "Spawning biomass",
                change_text(before.spawning_biomass, after.spawning_biomass),
                f"above {exact(scenario.maturity_weight)} g (assumed)",
            ),
            Stat(
                "Mean F in the plan",
                units.rate(after.weekly_F.mean()),
                f"{units.bare_rate(before.weekly_F.mean())} today",
            ),
        ),
    )
    yield from (
        figures.catch_by_week(scenario, before, after),
        figures.windows(scenario, found, noun),
        figures.catch_by_grade(before, after),
        figures.fishing_by_week(scenario, units, before, after),
        figures.recruits(given.recruitment),
    )
    label = "Use the best window"
    yield setter(label, closure="on", closure_start=window[0], closure_end=window[1]) if window else Action(label, None)
