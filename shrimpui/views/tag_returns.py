"""Mortality from the timing of tag returns."""

from collections.abc import Generator

from shrimpcore.common.errors import InputError
from shrimpcore.common.year import per_week
from shrimpcore.mortality.size_mortality import natural_mortality
from shrimpcore.mortality.tagging.decline import MortalitySplit, log_regression, split_mortality
from shrimpcore.mortality.tagging.effort_regression import fit_effort_regression
from shrimpcore.mortality.tagging.experiments import Experiment, with_whole_grounds_effort
from shrimpcore.scenarios import data
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import number
from shrimpui.display.markup import Answer, Stat, estimate
from shrimpui.display.units import Units
from shrimpui.figures import tagging
from shrimpui.views import controls
from shrimpui.views.controls import Upload
from shrimpui.views.overview import agreement
from shrimpui.views.parts import Basis, Part, Parts, assumptions, doubts, offer, setter, view

CARRY = "Use X as M, and this F, in the scenario"
X_IS_NOT_M = "Other loss, X, is natural mortality plus emigration and lost marks. Used as M, it overstates it."
MIXED = "Marked shrimp mix with the rest and are as easy to catch, and the share of marks reported does not change."


def _setup(workspace: Workspace, *settings: str) -> Generator[Part, None, tuple[Experiment, tuple[int, int]]]:
    """The controls that every method shares. Returns the experiment and the chosen intervals."""
    yield Upload("tag_returns")
    experiment = data.experiment(workspace.data, workspace.scenario.experiment)
    chosen = data.chosen_intervals(workspace.data, workspace.scenario)
    if "tag_returns" not in workspace.data.in_use:
        yield controls.menu(workspace, "experiment")
        yield Basis(experiment.name)
    yield from controls.span("intervals", "interval", experiment.labels, chosen)
    yield from controls.sliders(workspace, *settings)
    yield from assumptions(experiment.note, MIXED, X_IS_NOT_M)
    return experiment, chosen


def rates(split: MortalitySplit, units: Units, days: float = 7) -> tuple[Stat, ...]:
    """`split` holds rates per this many days."""
    return tuple(
        units.rate_stat(label, per_week(rate, days), (per_week(low, days), per_week(high, days)))
        for label, rate, (low, high) in (
            ("Total mortality, Z", split.Z, split.Z_interval),
            ("Fishing mortality, F", split.F, split.F_interval),
            ("Other loss, X", split.other_loss, split.other_loss_interval),
        )
    )


@view("tag_likelihood", "Likelihood")
def likelihood(workspace: Workspace) -> Parts:
    experiment, chosen = yield from _setup(workspace, "reporting_rate", "tagging_survival")
    units = Units.of(workspace)
    yield from assumptions(
        "Fishing mortality is proportional to effort, and other loss is steady. The counts are multinomial.",
        "Intervals come from the profile likelihood. "
        "They are widened where the returns scatter more than chance allows (ĉ above 1).",
        "Unreported or dead marks look like shrimp that were never caught. "
        "Ignoring them makes F too low and X too high.",
    )
    tables, scenario = workspace.data, workspace.scenario
    try:
        fit = data.tag_fit(tables, scenario)
    except InputError:
        yield tagging.returns(experiment, chosen, None)
        raise
    reason = agreement(fit, scenario.F, scenario.M)
    if scenario.effective_marks < 1 and not fit.conditional:
        plain = data.tag_fit(tables, scenario.changed(reporting_rate=100, tagging_survival=100))
        X, F = units.bare_rate(plain.other_loss), units.bare_rate(plain.F)
        reason += f" Ignoring the missing marks would give X = {X} and F = {F}."
    stats = (
        units.rate_stat("Other loss, X", fit.other_loss, fit.other_loss_interval),
        units.rate_stat("Mean fishing mortality, F", fit.F, fit.F_interval),
        Stat("Catchability, q", number(fit.catchability), f"effort: {experiment.effort_unit}"),
        Stat("Scatter, ĉ", number(fit.c_hat), f"X before widening, {units.rate_interval(fit.other_loss_profile)}"),
    )
    limits = units.rate_interval(fit.other_loss_interval)
    verdict = f"{experiment.name}: other loss is {units.rate(fit.other_loss, 2)} ({limits})."
    yield Answer(verdict, reason, stats)
    yield from (
        tagging.returns(experiment, chosen, fit.fitted, fit.predict(scenario.F, scenario.M)),
        tagging.likelihood_map(fit, units, scenario.F, scenario.M),
        tagging.residuals(experiment, chosen[0], fit),
    )
    yield from doubts(*fit.warnings)
    yield offer(CARRY, M=fit.other_loss, F=fit.F)


@view("tag_decline", "Decline in returns")
def decline(workspace: Workspace) -> Parts:
    experiment, chosen = yield from _setup(workspace, "reporting_rate", "tagging_survival")
    yield from assumptions(
        "The logarithm of returns per unit of effort falls in a straight line, whose slope is total mortality, Z.",
        "With the number released and equal intervals, the line's height splits Z into F and X. "
        "Without them, M is Z less the slider's F.",
    )
    if experiment.key == "tortugas_1961":
        experiment = with_whole_grounds_effort(experiment)
        yield from assumptions("For this method Kutkuhn used the effort at all depths, and so do we.")
        yield setter("Partly fished phase: weeks 1–3", intervals=(1, 3))
        yield setter("Fully fished phase: weeks 5–9", intervals=(5, 9))
    part, units = experiment.part(*chosen), Units.of(workspace)
    try:
        fit = log_regression(part.recoveries, part.effort, part.durations)
    except InputError:
        yield tagging.returns(experiment, chosen, None)
        raise
    yield tagging.log_decline(experiment, chosen, fit.fitted)
    verdict = f"Marked shrimp disappear at Z = {units.rate(fit.Z)}."
    if part.released and part.common_duration:
        counted = part.released * workspace.scenario.effective_marks
        split = split_mortality(part.recoveries, part.effort, counted, part.common_duration)
        yield Answer(verdict, "The number released splits that into fishing and other loss.", rates(split, units))
        yield from doubts(*split.warnings)
        yield offer(CARRY, M=split.other_loss, F=split.F)
        return
    rest = natural_mortality(fit.Z, workspace.scenario.F, fit.Z_interval)
    stats = (
        units.rate_stat("Total mortality, Z", fit.Z, fit.Z_interval),
        units.rate_stat("Z less your F", rest.M, rest.M_interval),
    )
    yield Answer(
        verdict,
        f"This line alone cannot split that, so it is shown less your F of {units.set_rate(workspace.scenario.F)}.",
        stats,
    )
    uneven = (
        "The split into F and X needs intervals of one length. Leave out any that differ, such as a short last one."
    )
    yield from doubts(*[uneven] * bool(part.released), *fit.warnings, *rest.warnings)
    yield offer("Use Z less F as M in the scenario", M=rest.M)


@view("tag_effort", "Mortality against effort")
def against_effort(workspace: Workspace) -> Parts:
    experiment, chosen = yield from _setup(workspace)
    yield from assumptions(
        "Beverton and Holt's method, Kutkuhn's equation 3: total mortality rises in a straight line with effort, and "
        "where the line meets no effort it is other loss.",
        "An interval without returns is joined to the one before. "
        "Kutkuhn then used two weeks' effort as if it were one week's.",
    )
    part, units, as_printed = experiment.part(*chosen), Units.of(workspace), False
    if experiment.key == "tortugas_1961":
        yield controls.menu(workspace, "joined_effort")
        as_printed = workspace.text("joined_effort") == "total"
    try:
        if part.effort is None:
            raise InputError(
                "This method needs fishing effort, and these returns have none. Use the likelihood, or add effort."
            )
        fit = fit_effort_regression(part.recoveries, part.effort, part.durations, totals_as_rates=as_printed)
    except InputError:
        yield tagging.returns(experiment, chosen, None)
        raise
    stats = (
        units.rate_stat("Other loss, X", fit.other_loss, fit.other_loss_interval),
        units.rate_stat("Mean fishing mortality, F", fit.F, fit.F_interval),
        estimate("Catchability, c", fit.catchability, "", fit.catchability_interval),
    )
    reason = f"Its standard error is {units.rate(fit.other_loss_se, 2)}, from a line through {len(fit.line.x)} points."
    yield Answer(f"With no fishing, marked shrimp would be lost at X = {units.rate(fit.other_loss, 2)}.", reason, stats)
    yield tagging.mortality_against_effort(experiment, units, fit)
    yield from doubts(*fit.warnings)
    yield offer(CARRY, M=fit.other_loss, F=fit.F)
