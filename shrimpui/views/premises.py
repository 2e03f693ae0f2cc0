"""What an answer still takes from a preset, where that could change the decision."""

from collections.abc import Iterator

from shrimpcore.scenarios import presets
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import listed
from shrimpui.views.parts import Doubt

_NEEDED = {"K": "growth", "M": "M", "F": "F"}
_PRICED_FOR = {"1961": "pink", "2022": "brown"}


def still_borrowed(workspace: Workspace, names: dict[str, str]) -> str:
    """A sentence on those parameters, given with their names, that are neither set nor estimated by the user."""
    scenario = workspace.scenario
    borrowed = [names[key] for key in presets.unchanged(scenario, *names) if not workspace.was_carried(key)]
    return f"Not yet your own: {listed(borrowed)} (from {presets.PRESETS[scenario.preset].name})." if borrowed else ""


def preset_doubts(workspace: Workspace) -> Iterator[Doubt]:
    """At most one doubt, for any view that gives advice."""
    scenario = workspace.scenario
    said = [still_borrowed(workspace, _NEEDED)] if scenario.name else presets.doubts_in_force(scenario)
    species = _PRICED_FOR[scenario.price_set]
    if scenario.measure == "prices" and "prices" not in workspace.data.in_use and scenario.species != species:
        said.append(f"The prices are {species} shrimp's.")
    if text := " ".join(said).strip():
        yield Doubt(text)
