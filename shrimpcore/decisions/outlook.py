"""How sure a workspace's recommendation is, and what would change it."""

import math
from dataclasses import dataclass

import numpy as np

from shrimpcore.common.errors import InputError
from shrimpcore.decisions import totals, trials, uncertainty
from shrimpcore.decisions.recommendation import Recommendation, recommend
from shrimpcore.decisions.trials import Spread
from shrimpcore.decisions.uncertainty import Choice, Outlook, Swing, Terms
from shrimpcore.mortality.tagging.likelihood import TagFit
from shrimpcore.scenarios import data
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.scenario import UNCERTAIN
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model

_OFF_CENTRE = 1.1


@data.remembered
def _likelihood(_data: data.Data, fit: TagFit) -> Spread:
    return trials.from_weights(*fit.profile_other_loss())


@data.remembered
def _range(_data: data.Data, low: float, high: float) -> Spread:
    return trials.log_uniform(low, high)


def spreads(workspace: Workspace) -> dict[str, Spread]:
    scenario, tables = workspace.scenario, workspace.data
    found = {key: _range(tables, workspace.number(f"{key}_low"), workspace.number(f"{key}_high")) for key in UNCERTAIN}
    if scenario.M_from == "tags":
        found["M"] = _likelihood(tables, data.tag_fit(tables, scenario))
    return found


def terms(workspace: Workspace) -> Terms:
    found, scenario = recommend(workspace), workspace.scenario
    cost = None if found.cost is None or not found.fished else found.cost * found.current.F / found.current.catch
    return Terms(
        scenario.maturity_weight, found.target, cost, totals.worth_of(workspace) if scenario.landings else None
    )


@data.remembered
def _simulate(
    _data: data.Data, model: Model, drawn: tuple[Spread, ...], terms: Terms, sized: Choice | None, *others: Choice
) -> Outlook:
    return uncertainty.simulate(model, dict(zip(UNCERTAIN, drawn, strict=True)), terms, others, sized=sized)


def outlook(workspace: Workspace) -> Outlook:
    """Its `others` holds the recommendation for the sliders' own values, unless those catch nothing."""
    found, scenario = recommend(workspace), workspace.scenario
    sized = Choice(scenario.today_effort, totals.today(workspace)[1]) if scenario.M_from == "sizes" else None
    advised = [Choice(found.advised.F / found.current.F, found.advised.age)] if found.fished else []
    return _simulate(workspace.data, found.model, tuple(spreads(workspace).values()), terms(workspace), sized, *advised)


def swings(workspace: Workspace, choice: Choice) -> list[Swing]:
    return uncertainty.swings(recommend(workspace).model, outlook(workspace).spreads, terms(workspace), choice)


def off_centre(workspace: Workspace) -> dict[str, float]:
    """Each median of the trials that is well away from its slider, as a multiple of it. The furthest comes first."""
    ratios = {
        key: float(spread.at(np.array(0.5))) / value
        for key, spread in outlook(workspace).spreads.items()
        if (value := workspace.number(key))
    }
    furthest = sorted(ratios, key=lambda key: -abs(math.log(ratios[key] or 1e-9)))
    return {key: ratios[key] for key in furthest if not 1 / _OFF_CENTRE < ratios[key] < _OFF_CENTRE}


def sparing_split(workspace: Workspace) -> tuple[float, float] | None:
    """The M and F with the sliders' sum at which the current start just meets the target, if it falls short now.

    Sizes in the catch fix total mortality far better than its parts, so a higher M usually means a lower F.
    None where that M is beyond the range of the trials.
    """
    found, scenario = recommend(workspace), workspace.scenario
    if found.safe:
        return None
    F, Z = scenario.F * np.linspace(1, 0, 200) ** 2, scenario.M + scenario.F
    left = workspace.model.but(M=Z - F, F=F).spawning_ratio(scenario.maturity_weight)
    sparing = float(np.interp(found.target, left, F))
    return (Z - sparing, sparing) if Z - sparing <= spreads(workspace)["M"].values[-1] else None


@dataclass(frozen=True)
class Turn:
    """The recommendation if one input were at either end of nine trials in ten, and the rest as on the sliders.

    If it `holds_Z`, the input is M, and F gives way to it.
    """

    key: str
    inputs: tuple[float, ...]
    ends: tuple[Recommendation, ...]
    holds_Z: bool

    @property
    def reach(self) -> float:
        """How far apart the two are, in effort and in starting weight, each as a share of the larger."""
        low, high = ((end.advised.F / end.current.F, end.advised.size) for end in self.ends)
        return sum(abs(one - other) / max(one, other, 1e-9) for one, other in zip(low, high, strict=True))


def _from_zero(workspace: Workspace) -> Workspace:
    """The same fishery with t0 above zero, so that faster growth never needs an age too low for a slider."""
    shift = NUMBERS["t_recruit"].limits[0] - workspace.scenario.t0
    ages = ("t0", "t_recruit", "t_capture", "t_max")
    return workspace.edit(**{key: workspace.number(key) + shift for key in ages}) if shift > 0 else workspace


def turns(workspace: Workspace) -> list[Turn]:
    """The inputs that move the recommendation most come first.

    Where the sizes caught are known, no input can move alone, and what is left to ask is the split of total mortality.
    """
    scenario, swung, found = workspace.scenario, trials.swung(outlook(workspace).spreads), []
    spans = {key: swung[key][3 * row : 3 * row + 3 : 2] for row, key in enumerate(UNCERTAIN)}
    Z = scenario.M + scenario.F * scenario.today_effort
    if holds_Z := scenario.M_from == "sizes":
        spans = {"M": np.clip(spans["M"], *(Z - scenario.today_effort * spans["F"][::-1]))}
    for key, span in spans.items():
        inputs = tuple(max(float(f"{value:.2g}"), NUMBERS[key].limits[0]) for value in span)
        changes = [{key: each} | ({"F": (Z - each) / scenario.today_effort} if holds_Z else {}) for each in inputs]
        try:
            ends = tuple(recommend(_from_zero(workspace).edit(**each)) for each in changes)
        except InputError:  # The ages cannot follow such growth, or no F is left.
            continue
        if all(end.fished for end in ends):
            found.append(Turn(key, inputs, ends, holds_Z))
    return sorted(found, key=lambda turn: -turn.reach)
