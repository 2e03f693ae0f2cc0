"""How sure a workspace's recommendation is, and what would change it."""

from dataclasses import dataclass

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
def _simulate(_data: data.Data, model: Model, drawn: tuple[Spread, ...], terms: Terms, *others: Choice) -> Outlook:
    return uncertainty.simulate(model, dict(zip(UNCERTAIN, drawn, strict=True)), terms, others)


def outlook(workspace: Workspace) -> Outlook:
    """Its `others` holds the recommendation for the sliders' own values, unless those catch nothing."""
    found = recommend(workspace)
    advised = [Choice(found.advised.F / found.current.F, found.advised.age)] if found.fished else []
    return _simulate(workspace.data, found.model, tuple(spreads(workspace).values()), terms(workspace), *advised)


def swings(workspace: Workspace, choice: Choice) -> list[Swing]:
    return uncertainty.swings(recommend(workspace).model, spreads(workspace), terms(workspace), choice)


@dataclass(frozen=True)
class Turn:
    """The recommendation if one input were at either end of nine trials in ten, and the rest as on the sliders."""

    key: str
    inputs: tuple[float, ...]
    ends: tuple[Recommendation, ...]

    @property
    def reach(self) -> float:
        """How far apart the two are, in effort and in starting weight, each as a share of the larger."""
        low, high = ((end.advised.F / end.current.F, end.advised.size) for end in self.ends)
        return sum(abs(one - other) / max(one, other, 1e-9) for one, other in zip(low, high, strict=True))


def turns(workspace: Workspace) -> list[Turn]:
    """The inputs that move the recommendation most come first."""
    drawn, found = trials.swung(spreads(workspace)), []
    for row, key in enumerate(UNCERTAIN):
        least = NUMBERS[key].limits[0]
        inputs = tuple(max(float(f"{value:.2g}"), least) for value in drawn[key][3 * row : 3 * row + 3 : 2])
        try:
            ends = tuple(recommend(workspace.edit(**{key: value})) for value in inputs)
        except InputError:  # The ages cannot follow such growth.
            continue
        if all(end.fished for end in ends):
            found.append(Turn(key, inputs, ends))
    return sorted(found, key=lambda turn: -turn.reach)
