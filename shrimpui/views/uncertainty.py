"""How sure the advice is, over ranges of M, F, K and W∞."""

from dataclasses import dataclass

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.decisions import uncertainty
from shrimpcore.decisions.advice import starting_ages
from shrimpcore.decisions.uncertainty import Outlook, Spread, Swing
from shrimpcore.mortality.tagging.likelihood import TagFit
from shrimpcore.scenarios import data
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.scenario import UNCERTAIN
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpui.display.formats import percent, weeks
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import uncertainty as figures
from shrimpui.figures import yields
from shrimpui.views import controls
from shrimpui.views.parts import PER_RECRUIT, Note, Parts, assumptions, doubts, view

ASSUMPTIONS = (
    PER_RECRUIT,
    "The chances describe the ranges that you set, and nothing more. They start at the span of the papers.",
    "Within a range every doubling is equally likely: 0.02 to 0.04 as likely as 0.2 to 0.4.",
    "The four inputs are drawn independently, although real estimates of M and F, or of K and W∞, lean on each other.",
    "M from a tag fit is its other loss, X, drawn in proportion to the profile likelihood, widened for scatter.",
    "The trials are seeded, so the same settings give the same figures. The band uses the first 500. Prices and "
    "logistic selectivity are slower to work out, and use 500 throughout.",
    "“Which input matters” moves one input from its 5th to its 95th percentile, with the others at their medians.",
    "Kutkuhn's value curve has its own growth constants, so the ranges of K and W∞ do not touch it.",
)


@dataclass(frozen=True)
class _Results:
    outlook: Outlook
    swings: list[Swing]
    last_age: float
    ages: Floats
    band: Floats


@data.remembered
def _likelihood(_data: data.Data, fit: TagFit) -> Spread:
    return uncertainty.from_weights(*fit.profile_other_loss())


@data.remembered
def _simulate(tables: data.Data, model: Model, ranges: tuple[tuple[float, float], ...], fit: TagFit | None) -> _Results:
    spreads = {key: uncertainty.log_uniform(*ends) for key, ends in zip(UNCERTAIN, ranges, strict=True)}
    if fit:
        spreads["M"] = _likelihood(tables, fit)
    outlook = uncertainty.simulate(model, spreads, uncertainty.usual_draws(model))
    swings = uncertainty.swings(model, spreads)
    last = yields.last_age(model, float(outlook.best_age_percentiles[-1]))
    ages = starting_ages(model, last, 20)
    return _Results(outlook, swings, last, ages, outlook.band(ages))


@view("uncertainty", "How sure it is")
def outlook(workspace: Workspace) -> Parts:
    scenario, model, units = workspace.scenario, workspace.model, Units.of(workspace)
    yield from assumptions(*ASSUMPTIONS)
    yield controls.menu(workspace, "M_from")
    if scenario.M_from == "tags" and "tag_returns" not in workspace.data.in_use:
        yield controls.menu(workspace, "experiment")
    ranged = UNCERTAIN[1:] if scenario.M_from == "tags" else UNCERTAIN
    yield from controls.sliders(workspace, *(f"{key}_{end}" for key in ranged for end in ("low", "high")))
    yield Note("These ranges are assumptions. They replace the sidebar's M, F, K and W∞ in every trial.")
    ranges = tuple((getattr(scenario, f"{key}_low"), getattr(scenario, f"{key}_high")) for key in UNCERTAIN)
    fit = data.tag_fit(workspace.data, scenario) if scenario.M_from == "tags" else None
    # The draws replace these sliders, so moving one of them does not repeat the simulation.
    undrawn = model.but(**dict.fromkeys(UNCERTAIN, 0.0), t_capture=model.t_recruit)
    results = _simulate(workspace.data, undrawn, ranges, fit)
    outlook = results.outlook
    lowest, _, middle, _, highest = outlook.best_age_percentiles
    # Where no input can make waiting pay, what is left to ask is which one moves the catch.
    gains = any(swing.gains.any() for swing in results.swings)
    outcomes = np.array([100 * swing.gains if gains else swing.catches for swing in results.swings])
    order = np.argsort(-np.ptp(outcomes, axis=1), kind="stable")
    swings = [results.swings[row] for row in order]
    matters = NUMBERS[swings[0].key].name if np.ptp(outcomes) else "None: each is fixed"
    chosen = (
        Stat(
            f"Waiting until {weeks(scenario.t_capture)}",
            percent(outlook.chance_better_than_now(scenario.t_capture)),
            "chance that it beats fishing now",
        )
        if scenario.t_capture > scenario.t_recruit
        else Stat("Your choice", "No wait", "raise the starting age to test one")
    )
    spread = f"between {round(lowest, 1):g} and {weeks(highest)}" if highest - lowest > 0.05 else f"at {weeks(middle)}"
    yield Answer(
        f"The chance that some wait beats fishing now is {percent(outlook.chance_waiting_pays)}.",
        f"In {len(outlook.best_ages):,} random trials within your ranges, at least nine in ten put the best "
        f"start {spread}.",
        (
            Stat("Best start, median", weeks(middle), "half of the trials are no later"),
            Stat(
                "Gain from waiting, mean", percent(float(outlook.gains.mean()), signed=True), "if the truth were known"
            ),
            chosen,
            Stat(
                "The input that matters most",
                matters,
                "for the gain from waiting" if gains else f"for the {yields.noun(model)} with no wait",
            ),
        ),
    )
    yield from (
        figures.band(model, units, results.last_age, results.ages, results.band),
        figures.best_ages(outlook),
        figures.tornado(
            swings, units, outcomes[order], "Gain from waiting (%)" if gains else yields.catch_title(model, units)
        ),
    )
    yield from doubts(*(fit.warnings if fit else ()))
