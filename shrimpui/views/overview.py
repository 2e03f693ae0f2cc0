"""The answer: does waiting pay, how hard is the fleet fishing, and do the tag returns agree?"""

from dataclasses import replace

from shrimpcore.common.errors import InputError
from shrimpcore.decisions.advice import Advice, advise
from shrimpcore.mortality.tagging.likelihood import JOINT_95, TagFit
from shrimpcore.scenarios import data
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import break_even_mortality
from shrimpui.display import theme
from shrimpui.display.formats import number, percent, weeks
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import pressure, tagging, yields
from shrimpui.figures.chart import Chart
from shrimpui.views.parts import PER_RECRUIT, Parts, Uses, assumptions, offer, view

NO_FISHING = Answer("With no fishing there is no catch.", "Raise fishing mortality, F, to see whether waiting pays.")

ASSUMPTIONS = (
    PER_RECRUIT,
    "Growth and mortality are steady from recruitment to the maximum age. A shrimp that is spared either grows and "
    "is caught later, or dies naturally (Beverton and Holt's model, as Kutkuhn used it).",
    "Sizes are headless shrimp per pound: the lower the count, the larger the shrimp.",
    "Swept area takes the shrimp as evenly spread, and the nets as catching all in their path.",
    "Marked shrimp measure other loss, X: natural deaths plus emigration and lost marks. Comparing it with M "
    "assumes that those extra losses are small.",
)


@data.remembered
def break_even(_data: data.Data, model: Model) -> float | None:
    return break_even_mortality(model)


def break_even_of(workspace: Workspace) -> float | None:
    # It depends on neither M nor the chosen start, so a drag of those sliders finds it remembered.
    return break_even(workspace.data, workspace.model.but(M=0.0, t_capture=0.0))


def verdict(model: Model, units: Units, advice: Advice, even: float | None) -> Answer:
    noun, unit = yields.noun(model), yields.unit(model, units)
    now, chosen, best = advice.now, advice.chosen, advice.best
    if not advice.fished:
        return NO_FISHING
    loss = f"{percent(advice.given_up)} below the best" if advice.given_up >= 5e-4 else "the best that can be had"
    stats = (
        Stat("Best start", weeks(best.age), units.size(best.weight)),
        Stat("Gain from waiting", percent(advice.gain, signed=True), f"over starting at {weeks(now.age)}"),
        Stat(f"Your choice, {weeks(chosen.age)}", f"{number(chosen.catch)} {unit} a recruit", loss),
        Stat(
            "Break-even M", units.rate(even) if even else "None", "waiting pays below this" if even else "no wait pays"
        ),
    )
    if not advice.waiting_pays:
        reason = (
            f"Shrimp are lost faster than growth makes up for, so the {noun} is highest when fishing starts at "
            f"recruitment: {weeks(now.age)} old, {units.size(now.weight)}."
        )
        return Answer("Waiting does not pay.", reason, stats)
    if advice.gain < 0.005:
        reason = f"Growth and losses are in balance: no later start adds even half a per cent to the {noun}."
        return Answer("Waiting makes no real difference.", reason, stats)
    reason = (
        f"Leave the shrimp until they are {weeks(best.age)} old ({units.size(best.weight)}), and the {noun} is "
        f"{percent(advice.gain)} higher than if fishing starts at recruitment "
        f"({weeks(now.age)}, {units.count(now.weight)})."
    )
    return Answer("Waiting pays.", reason, stats)


def agreement(fit: TagFit, F: float, M: float) -> str:
    """A plain word on how well the sliders explain the returns."""
    misfit = float(fit.support(F, M))
    if misfit <= JOINT_95:
        return "Your M and F fit these returns."
    return (
        "Your M and F fit these returns poorly."
        if misfit <= 3 * JOINT_95
        else "These returns rule out your pair of M and F."
    )


def effort_color(workspace: Workspace) -> str:
    return theme.study("" if "monthly_effort" in workspace.data.in_use else "berry")


def _tags(workspace: Workspace) -> tuple[Chart, str]:
    scenario = workspace.scenario
    units = Units.of(workspace)
    experiment = data.experiment(workspace.data, scenario.experiment)
    intervals = data.chosen_intervals(workspace.data, scenario)
    try:
        fit = data.tag_fit(workspace.data, scenario)
    except InputError as error:
        return tagging.returns(experiment, intervals, None), f"These returns cannot be fitted. {error}"
    chart = tagging.returns(experiment, intervals, fit.fitted, fit.predict(scenario.F, scenario.M))
    best = (
        f"They put F at {units.rate(fit.F, 2)}, and M with other losses at {units.bare_rate(fit.other_loss, 2)} "
        f"({units.rate_interval(fit.other_loss_interval)})."
    )
    if scenario.effective_marks < 1:
        best += f" That takes {percent(scenario.effective_marks)} of marks to survive tagging and be reported."
    return chart, f"{agreement(fit, scenario.F, scenario.M)} {best}"


@view("home", "The answer")
def home(workspace: Workspace) -> Parts:
    """Three charts, each with a note."""
    scenario, model = workspace.scenario, workspace.model
    units = Units.of(workspace)
    advice, preset = advise(model), PRESETS[scenario.preset]
    fishing = data.fishing(workspace.data, scenario.area, scenario.swept_per_hour)
    hours = "your fishing hours" if "monthly_effort" in workspace.data.in_use else "Tortugas fishing hours (1963–66)"
    tag_chart, tag_note = _tags(workspace)
    charts = (
        yields.against_age(
            model,
            units,
            advice,
            workspace.scenario.name or "Your scenario",
            preset,
            workspace.model_of(preset.scenario),
        ),
        pressure.through_the_year(fishing, units, scenario.F, effort_color(workspace)),
        tag_chart,
    )
    notes = (
        "A recruit is one shrimp that reaches the grounds. The faint curve is the study's own.",
        f"By swept area, {len(fishing.F):,} months of {hours} give a mean F of {units.rate(fishing.mean)}.",
        tag_note,
    )
    yield verdict(model, units, advice, break_even_of(workspace))
    yield from assumptions(*ASSUMPTIONS)
    yield from map(Uses, workspace.data.in_use)
    for chart, note, width in zip(charts, notes, (20, 17, 17), strict=True):
        yield replace(chart, height=460, width=width, note=note)
    yield offer("Use the swept-area mean as F", F=fishing.mean)
