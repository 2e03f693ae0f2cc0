"""What an answer still takes from a preset, where that could change the decision."""

from collections.abc import Iterator

from shrimpcore.scenarios import data, presets
from shrimpcore.scenarios.adopting import outliving
from shrimpcore.scenarios.parameters import NUMBERS, SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import OWN_TABLE, Workspace
from shrimpui.display.formats import listed, number, percent, weeks
from shrimpui.views.parts import NOT_REAL, Doubt, Illustration

_NEEDED = {"K": "growth", "M": "M", "F": "F"}
_SIZES = {"t_recruit": "recruitment", "maturity_weight": "maturity"}
_MANY, _FAR, _UNPRICED = 0.3, 2.5, 1.3
_PRICED_FOR = {"1961": "pink", "2022": "brown"}


def is_borrowed(workspace: Workspace, key: str) -> bool:
    """Whether a parameter is neither set by the user nor estimated from their data."""
    if workspace.was_carried(key):
        return OWN_TABLE not in workspace.origin(key)
    if key in _SIZES:
        return presets.keeps_size(workspace.scenario, key)
    return presets.keeps_F(workspace.scenario) if key == "F" else bool(presets.unchanged(workspace.scenario, key))


def still_borrowed(workspace: Workspace, names: dict[str, str]) -> str:
    """A sentence on those that are borrowed, of some parameters with their names."""
    keys = [key for key in names if is_borrowed(workspace, key)]
    whose = (
        "the bundled data" if any(map(workspace.was_carried, keys)) else presets.PRESETS[workspace.scenario.preset].name
    )
    return (
        f"Not yet your own: {listed(list(dict.fromkeys(names[key] for key in keys)))} (from {whose})." if keys else ""
    )


def conditional(workspace: Workspace, verdict: str, *, spawners: bool = False) -> str:
    """A verdict, led by the preset's assumptions that it turns on. Maturity is one only where `spawners` decide."""
    keys = presets.assumed_in_force(workspace.scenario)
    rates = [name for key, name in (("M", "natural mortality"), ("F", "fishing level")) if key in keys]
    names = (["mortality rates"] if rates[1:] else rates) + ["maturity"] * (spawners and "maturity_weight" in keys)
    if not names:
        return verdict
    verb = "are" if rates[1:] or names[1:] else "is"
    return f"If the assumed {listed(names)} {verb} right, {verdict[0].lower()}{verdict[1:]}"


def cut_short(workspace: Workspace) -> list[str]:
    """A sentence if a fishery of the user's own has a maximum age that many of its shrimp would outlive."""
    scenario = workspace.scenario
    if not scenario.name or (left := outliving(scenario)) < _MANY:
        return []
    return [
        f"Unfished, {percent(left)} of recruits would outlive the maximum age of {weeks(scenario.t_max)}: check it."
    ]


def borrowed_grounds(workspace: Workspace) -> list[str]:
    """A sentence if F is from the user's hours, spread over grounds that are not theirs."""
    from_hours = workspace.is_from_own_data("F") and workspace.is_from_own_data("swept_per_hour")
    if not (from_hours and is_borrowed(workspace, "area")):
        return []
    return [f"F spreads your hours over a borrowed {workspace.scenario.area:,.0f} nmi²: set your own grounds area."]


def _unsuited_M(workspace: Workspace) -> list[str]:
    """Slow growers live long, so a borrowed M does not suit a shrimp with a very different K."""
    ours, theirs = (
        each.M / each.K for each in (workspace.scenario, presets.PRESETS[workspace.scenario.preset].scenario)
    )
    if not presets.unchanged(workspace.scenario, "M") or 1 / _FAR < ours / theirs < _FAR:
        return []
    return [f"The borrowed M is {number(ours, 2)} times your K, against {number(theirs, 2)} there: replace it first."]


def borrowed_prices(workspace: Workspace) -> str:
    """A sentence if the price table is another species'."""
    scenario, species = workspace.scenario, _PRICED_FOR[workspace.scenario.price_set]
    own = scenario.measure == "curve" or "prices" in workspace.data.in_use or scenario.species == species
    return "" if own else f"The prices are {species} shrimp's."


def _is_another(scenario: Scenario) -> bool:
    return scenario.species == "other" or not NUMBERS["W_inf"].is_usual(scenario.W_inf)


def _borrowed_sizes(workspace: Workspace) -> list[str]:
    scenario = workspace.scenario
    sizes = [name for key, name in _SIZES.items() if _is_another(scenario) and is_borrowed(workspace, key)]
    study = presets.PRESETS[scenario.preset].name
    return [f"Set your own size at {listed(sizes)}: the answer borrows from {study}."] if sizes else []


def _unpriced(workspace: Workspace) -> Iterator[str]:
    """A sentence if the prices are not for shrimp of this size."""
    scenario = workspace.scenario
    if scenario.measure == "curve":
        if _is_another(scenario) and presets.unchanged(scenario, "V_inf"):
            yield "Kutkuhn's value curve is pink shrimp's, and ignores your growth. Judge by the price table."
    elif _is_another(scenario) or "prices" in workspace.data.in_use:
        sizes, caught = data.prices(workspace.data, scenario).weights, float(workspace.model.mean_catch_weight())
        if caught > 0 and not sizes[0] / _UNPRICED < caught < sizes[-1] * _UNPRICED:
            yield (
                f"Prices run from {number(sizes[0], 2)} to {number(sizes[-1], 2)} g, but the mean shrimp caught "
                f"weighs {number(caught, 2)} g, and gets the nearest price."
            )


def preset_doubts(workspace: Workspace, *, valued: bool = False) -> Iterator[Doubt]:
    """At most one doubt, for any view that gives advice. A `valued` one speaks of money whatever is judged."""
    scenario = workspace.scenario
    own = scenario.name or not presets.unchanged(scenario, "species")
    needed = _NEEDED | ({"landings": "landings"} if scenario.landings else {})
    said = [still_borrowed(workspace, needed), *_unsuited_M(workspace)] if own else presets.doubts_in_force(scenario)
    said += cut_short(workspace) + borrowed_grounds(workspace) + _borrowed_sizes(workspace)
    if valued or scenario.measure != "weight" or scenario.has_totals:
        said += [borrowed_prices(workspace), *_unpriced(workspace)]
    if text := " ".join(filter(None, said)):
        yield Doubt(text)


def not_real(workspace: Workspace) -> Iterator[Illustration]:
    """Marks a view and its exports if a value in force was estimated from simulated or illustrative data."""
    in_force = (key for key in workspace.carried if key in SCENARIO_FIELDS and workspace.was_carried(key))
    if made_up := [SCENARIO_FIELDS[key].label for key in in_force if NOT_REAL in workspace.origin(key)]:
        yield Illustration(f"This rests on {NOT_REAL}, which gave: {'; '.join(made_up)}.")
