"""Home: when to start and how hard to fish, beside the curves and the data that bear on it."""

from collections.abc import Iterator
from dataclasses import replace

from shrimpcore.decisions.recommendation import recommend

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats
from shrimpcore.scenarios import data
from shrimpcore.scenarios.presets import PRESETS, STUDIES
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import break_even_mortality
from shrimpcore.yields.waiting import SMALL, Advice
from shrimpui.display import theme
from shrimpui.display.formats import number, percent, weeks
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import pressure, tagging, yields
from shrimpui.figures import recommendation as figures
from shrimpui.figures.chart import Chart
from shrimpui.views import recommendation, totals
from shrimpui.views.papers.tag_likelihood import agreement
from shrimpui.views.parts import PER_RECRUIT, Assumption, Note, Parts, Uses, assumptions, doubts, offer, view
from shrimpui.views.premises import not_real

NO_FISHING = Answer("With no fishing there is no catch.", "Raise fishing mortality, F, to see whether waiting pays.")

_HEIGHT = 325
_AS_EXACT = "This page takes the sliders as exact. Uncertainty gives what does best on average if they are not."
_OF_DATA = (
    "Swept area takes the shrimp as evenly spread, and the nets as catching all in their path.",
    "Marked shrimp measure other loss, X: natural deaths plus emigration and lost marks. M is at most X.",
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
    if advice.gain < SMALL:
        reason = f"Growth and losses nearly balance: a wait adds just {percent(advice.gain)} to the {noun}."
        return Answer("Waiting makes no real difference.", reason, stats)
    reason = (
        f"At this F, leave the shrimp until they are {weeks(best.age)} old ({units.size(best.weight)}), and the "
        f"{noun} is {percent(advice.gain)} higher than if fishing starts at recruitment "
        f"({weeks(now.age)}, {units.count(now.weight)})."
    )
    return Answer("Waiting pays.", reason, stats)


def effort_color(workspace: Workspace) -> str:
    return theme.study("" if "monthly_effort" in workspace.data.in_use else "berry")


def _bears_on(workspace: Workspace, kind: str) -> bool:
    """The papers' hours and returns are evidence on the papers' own shrimp, and on no others."""
    scenario = workspace.scenario
    study = STUDIES.get(scenario.preset)
    return kind in workspace.data.in_use or bool(
        study and not scenario.name and scenario.species == study.scenario.species
    )


@data.remembered
def _study_curve(_data: data.Data, model: Model, last: float) -> tuple[Floats, Floats]:
    return yields.curve(model, last, 40)


def _when(workspace: Workspace, name: str) -> Chart:
    found, preset, study = recommend(workspace), PRESETS[workspace.scenario.preset], None
    if not workspace.scenario.name:
        model = preset.scenario.model(data.prices(workspace.data, workspace.scenario)).but(worth=found.model.worth)
        curve = _study_curve(workspace.data, model, yields.last_age(found.model, found.advised.age))
        study = preset.name, *curve, theme.study(preset.source)
    chart = figures.against_age(found, Units.of(workspace), name, study)
    return replace(chart, note=recommendation.rule_in_words(workspace))


def _hours(workspace: Workspace) -> Parts:
    scenario, units = workspace.scenario, Units.of(workspace)
    fishing, own = (
        data.fishing(workspace.data, scenario.area, scenario.swept_per_hour),
        "monthly_effort" in workspace.data.in_use,
    )
    hours = "your fishing hours" if own else "Tortugas fishing hours (1963–66)"
    note = f"By swept area, {len(fishing.F):,} months of {hours} give a mean F of {units.rate(fishing.mean)}."
    if elsewhere := not own and scenario.preset in ("sanibel", "phares"):
        note += " They only stand in: this study's grounds have no record."
    chart = pressure.through_the_year(fishing, units, scenario.F, effort_color(workspace))
    yield replace(chart, title="Fishing through the year" if own else "Fishing through the year at Tortugas", note=note)
    if not elsewhere:
        yield offer("Use the swept-area mean as F", F=fishing.mean)


def _tags(workspace: Workspace) -> Chart:
    scenario, units = workspace.scenario, Units.of(workspace)
    experiment = data.experiment(workspace.data, scenario.experiment)
    intervals = data.chosen_intervals(workspace.data, scenario)
    try:
        fit = data.tag_fit(workspace.data, scenario)
    except InputError as error:
        return replace(tagging.returns(experiment, intervals, None), note=f"These returns cannot be fitted. {error}")
    predicted, first_phase = fit.predict(scenario.F, scenario.M), data.partly_fished(workspace.data, scenario)
    chart = tagging.returns(experiment, intervals, fit.fitted, predicted, partly_fished=first_phase)
    note = (
        f"{agreement(fit, scenario.F, scenario.M)} They put F at {units.rate(fit.F, 2)}, and M with other losses at "
        f"{units.bare_rate(fit.other_loss, 2)} ({units.rate_interval(fit.other_loss_interval)})."
    )
    if scenario.effective_marks < 1:
        note += f" That takes {percent(scenario.effective_marks)} of marks to survive tagging and be reported."
    return replace(chart, note=fit.ruled_out or note)


def _of_the_model(workspace: Workspace, name: str) -> Iterator[Chart]:
    """What stands in for the charts of data that this fishery lacks."""
    found, units = recommend(workspace), Units.of(workspace)
    catch, spawners = figures.against_fishing(found, units, name)
    yield replace(
        catch, note=f"The dot is {recommendation.current_name(workspace)}, and the ring is the recommendation."
    )
    note = "The model's curves stand in until you give this fishery's own hours or tag returns."
    yield replace(
        yields.count_caught(found.model, units, name) if found.current.spawners is None else spawners, note=note
    )


def _charts(workspace: Workspace) -> Parts:
    name = yields.name_of(workspace)
    instead = _of_the_model(workspace, name)
    yield _when(workspace, name)
    yield from _hours(workspace) if _bears_on(workspace, "monthly_effort") else [next(instead)]
    yield _tags(workspace) if _bears_on(workspace, "tag_returns") else next(instead)


@view("home", "The answer")
def home(workspace: Workspace) -> Parts:
    yield from (recommendation.answer(workspace), recommendation.ADOPT, totals.FOLD)
    yield from doubts(*recommendation.doubts(workspace))
    yield from not_real(workspace)
    yield from map(Uses, workspace.data.in_use)
    for part in _charts(workspace):
        yield replace(part, height=_HEIGHT, width=17) if isinstance(part, Chart) else part
    yield Note(f"{_AS_EXACT} {totals.basis(workspace)}".strip())
    yield from assumptions(PER_RECRUIT, *recommendation.assumptions(workspace))
    yield from (
        Assumption(text)
        for kind, text in zip(("monthly_effort", "tag_returns"), _OF_DATA, strict=True)
        if _bears_on(workspace, kind)
    )
