"""Mortality from the timing of tag returns."""

from functools import partial

from shrimpcore.common.errors import InputError
from shrimpcore.mortality.size_mortality import natural_mortality
from shrimpcore.mortality.tagging.decline import MortalitySplit, log_regression, split_mortality
from shrimpcore.mortality.tagging.effort_regression import fit_effort_regression
from shrimpcore.mortality.tagging.experiments import Experiment, with_whole_grounds_effort
from shrimpcore.scenarios import data
from shrimpui import controls, own_data, page, state
from shrimpui.figures import tagging
from shrimpui.formats import exact, interval, number
from shrimpui.markup import Answer, Stat, estimate
from shrimpui.sections.overview import agreement

CARRY = "Use X as M, and this F, in the scenario"
X_IS_NOT_M = "Other loss, X, is natural mortality plus emigration and lost marks. Used as M, it overstates it."
MIXED = "Marked shrimp mix with the rest and are as easy to catch, and the share of marks reported does not change."


def _setup(*settings: str) -> tuple[Experiment, tuple[int, int]]:
    """The controls that every method shares. Returns the experiment and the chosen intervals."""
    with page.panel():
        own = own_data.offer("tag_returns")
        workspace = state.workspace()
        experiment = data.experiment(workspace.data, workspace.scenario.experiment)
        chosen = data.chosen_intervals(workspace.data, workspace.scenario)
        if own is None:
            controls.choice("experiment")
            page.based_on(experiment.name)
        help = "The fit uses the intervals from the first to the last."
        span = controls.span(
            "intervals", "interval", help, experiment.labels, chosen, partial(state.change, "intervals")
        )
        controls.sliders("intervals", *span, *settings)
    page.assume(experiment.note, MIXED, X_IS_NOT_M)
    return experiment, chosen


def rates(split: MortalitySplit, unit: str) -> tuple[Stat, ...]:
    return (
        estimate("Total mortality, Z", split.Z, unit, split.Z_interval),
        estimate("Fishing mortality, F", split.F, unit, split.F_interval),
        estimate("Other loss, X", split.other_loss, unit, split.other_loss_interval),
    )


def likelihood() -> None:
    experiment, chosen = _setup("reporting_rate", "tagging_survival")
    page.assume(
        "Fishing mortality is proportional to effort, and other loss is steady. The counts are multinomial.",
        "Intervals come from the profile likelihood. "
        "They are widened where the returns scatter more than chance allows (ĉ above 1).",
        "Unreported or dead marks look like shrimp that were never caught. "
        "Ignoring them makes F too low and X too high.",
    )
    tables, scenario = state.workspace().data, state.scenario()
    if not (fit := page.attempt(data.tag_fit, tables, scenario)):
        page.charts(tagging.returns(experiment, chosen, None))
        return
    reason = agreement(fit, scenario.F, scenario.M)
    if scenario.effective_marks < 1 and not fit.conditional:
        plain = data.tag_fit(tables, scenario.changed(reporting_rate=100, tagging_survival=100))
        reason += f" Ignoring the missing marks would give X = {number(plain.other_loss)} and F = {number(plain.F)}."
    stats = (
        estimate("Other loss, X", fit.other_loss, "a week", fit.other_loss_interval),
        estimate("Mean fishing mortality, F", fit.F, "a week", fit.F_interval),
        Stat("Catchability, q", number(fit.catchability), f"effort: {experiment.effort_unit}"),
        Stat("Scatter, ĉ", number(fit.c_hat), f"X before widening, {interval(fit.other_loss_profile)}"),
    )
    verdict = (
        f"{experiment.name}: other loss is {number(fit.other_loss, 2)} a week ({interval(fit.other_loss_interval)})."
    )
    page.answer(Answer(verdict, reason, stats))
    page.charts(
        tagging.returns(experiment, chosen, fit.fitted, fit.predict(scenario.F, scenario.M)),
        tagging.likelihood_map(fit, scenario.F, scenario.M),
        tagging.residuals(experiment, chosen[0], fit),
    )
    page.notices(fit.warnings)
    page.adopt(CARRY, M=fit.other_loss, F=fit.F)


def decline() -> None:
    experiment, chosen = _setup("reporting_rate", "tagging_survival")
    page.assume(
        "The logarithm of returns per unit of effort falls in a straight line, whose slope is total mortality, Z.",
        "With the number released and equal intervals, the line's height splits Z into F and X. "
        "Without them, M is Z less the slider's F.",
    )
    if experiment.key == "tortugas_1961":
        experiment = with_whole_grounds_effort(experiment)
        page.assume("For this method Kutkuhn used the effort at all depths, and so do we.")
        for label, phase in (("Partly fished phase: weeks 1–3", (1, 3)), ("Fully fished phase: weeks 5–9", (5, 9))):
            page.panel().button(label, on_click=state.change, args=("intervals", phase))
    part = experiment.part(*chosen)
    fit = page.attempt(log_regression, part.recoveries, part.effort, part.durations)
    if not fit:
        page.charts(tagging.returns(experiment, chosen, None))
        return
    page.charts(tagging.log_decline(experiment, chosen, fit.fitted))
    verdict = f"Marked shrimp disappear at Z = {number(fit.Z)} a week."
    if part.released and part.common_duration:
        counted = part.released * state.scenario().effective_marks
        split = split_mortality(part.recoveries, part.effort, counted, part.common_duration)
        page.answer(
            Answer(verdict, "The number released splits that into fishing and other loss.", rates(split, "a week"))
        )
        page.notices(split.warnings)
        page.adopt(CARRY, M=split.other_loss, F=split.F)
        return
    rest = natural_mortality(fit.Z, state.scenario().F, fit.Z_interval)
    stats = (
        estimate("Total mortality, Z", fit.Z, "a week", fit.Z_interval),
        estimate("Z less your F", rest.M, "a week", rest.M_interval),
    )
    page.answer(
        Answer(
            verdict,
            f"This line alone cannot split that, so it is shown less your F of {exact(state.scenario().F)}.",
            stats,
        )
    )
    uneven = (
        "The split into F and X needs intervals of one length. Leave out any that differ, such as a short last one."
    )
    page.notices((*[uneven] * bool(part.released), *fit.warnings, *rest.warnings))
    page.adopt("Use Z less F as M in the scenario", M=rest.M)


def against_effort() -> None:
    experiment, chosen = _setup()
    page.assume(
        "Beverton and Holt's method, Kutkuhn's equation 3: total mortality rises in a straight line with effort, and "
        "where the line meets no effort it is other loss.",
        "An interval without returns is joined to the one before. "
        "Kutkuhn then used two weeks' effort as if it were one week's.",
    )
    part, as_printed = experiment.part(*chosen), False
    if experiment.key == "tortugas_1961":
        ways = ("Their total, as Kutkuhn took it", "Their true weekly rate")
        with page.panel():
            as_printed = controls.option("Effort in weeks that are joined", ways) == ways[0]
    try:
        if part.effort is None:
            raise InputError(
                "This method needs fishing effort, and these returns have none. Use the likelihood, or add effort."
            )
        fit = fit_effort_regression(part.recoveries, part.effort, part.durations, totals_as_rates=as_printed)
    except InputError:
        page.charts(tagging.returns(experiment, chosen, None))
        raise
    stats = (
        estimate("Other loss, X", fit.other_loss, "a week", fit.other_loss_interval),
        estimate("Mean fishing mortality, F", fit.F, "a week", fit.F_interval),
        estimate("Catchability, c", fit.catchability, "", fit.catchability_interval),
    )
    reason = (
        f"Its standard error is {number(fit.other_loss_se, 2)} a week, from a line through {len(fit.line.x)} points."
    )
    page.answer(
        Answer(
            f"With no fishing, marked shrimp would be lost at X = {number(fit.other_loss, 2)} a week.", reason, stats
        )
    )
    page.charts(tagging.mortality_against_effort(experiment, fit))
    page.notices(fit.warnings)
    page.adopt(CARRY, M=fit.other_loss, F=fit.F)
