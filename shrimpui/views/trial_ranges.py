"""The ranges that the trials draw from: their controls, their sources and the doubts about them."""

from collections.abc import Iterator

from shrimpcore.decisions.trials import POOL, SIZES_KNOWN_TO
from shrimpcore.decisions.uncertainty import Outlook
from shrimpcore.scenarios import data, ranges
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.presets import STUDIES
from shrimpcore.scenarios.scenario import UNCERTAIN
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact, listed
from shrimpui.display.markup import Grid
from shrimpui.display.units import Units
from shrimpui.views import controls
from shrimpui.views.parts import Action, Fold, Parts


def chance(share: float) -> str:
    """To the whole per cent, and never as a certainty."""
    return "under 1 %" if share < 0.01 else "over 99 %" if share > 0.99 else f"{100 * share:.0f} %"


def range_end(workspace: Workspace, key: str, value: float) -> str:
    return f"{exact(value)} g" if key == "W_inf" else Units.of(workspace).set_rate(value)


def misplaced(workspace: Workspace) -> str:
    scenario = workspace.scenario
    if ranges.are_followed(scenario):
        return ""
    if ranges.are_the_papers(scenario):
        return "The ranges span all five papers, and are not this scenario's own."
    outside = listed([NUMBERS[key].symbol for key in ranges.outside(scenario)]) if ranges.outside(scenario) else ""
    return outside and f"The ranges leave out this scenario's own {outside}, so they describe other shrimp."


def range_doubts(workspace: Workspace, found: Outlook) -> Iterator[str]:
    if found.left_out:
        yield f"In {chance(found.left_out)} of the trials no shrimp grows to the recruitment size: those are left out."
    if workspace.scenario.M_from == "tags":
        fit = data.tag_fit(workspace.data, workspace.scenario)
        yield "M is drawn from a tag fit's other loss, which overstates it and so understates the gain from waiting."
        source = data.experiment(workspace.data, workspace.scenario.experiment).source
        tagged = {study.scenario.species for study in STUDIES.values() if study.source == source}
        yield from (f"The tagged animals were {each} shrimp." for each in tagged - {workspace.scenario.species})
        yield from dict.fromkeys(filter(None, (fit.ruled_out, *fit.warnings)))


def _pairing(workspace: Workspace) -> str:
    """How the four inputs are put together in a trial."""
    if workspace.scenario.M_from != "sizes":
        return "The inputs are drawn independently, though real estimates of M and F, or of K and W∞, are linked."
    return (
        f"A draw is kept only if its mean weight in today's catch is within {100 * (SIZES_KNOWN_TO - 1):.0f} % of the "
        f"sliders', or among the nearest one in {POOL}. So a higher M goes with a lower F or faster growth."
    )


def range_sources(workspace: Workspace) -> Parts:
    scenario, rows = workspace.scenario, []
    suggested = ranges.suggested(scenario)
    if scenario.M_from != "tags":
        yield controls.menu(workspace, "M_from")
    for key in UNCERTAIN:
        ends = {end: workspace.number(end) for end in (f"{key}_low", f"{key}_high")}
        own = ranges.sourced(scenario, key)
        source = own[2] if own else f"An assumption: the slider's value, times or over {exact(ranges.FACTORS[key])}"
        if any(value != suggested[end] for end, value in ends.items()):
            source = "The span of the five papers" if ranges.are_the_papers(scenario) else "Set by the user"
        span = " to ".join(range_end(workspace, key, value) for value in ends.values())
        if key == "M" and scenario.M_from == "tags":
            span, source = "By likelihood", data.experiment(workspace.data, scenario.experiment).name
        rows.append((NUMBERS[key].label, span, source[0].upper() + source[1:]))
    yield Grid(f"Rates are {Units.of(workspace).per}", ("Input", "Range", "Source"), rows, note=_pairing(workspace))


def _follow(workspace: Workspace) -> Workspace:
    return workspace.edit(ranges="follow")


def _ends(workspace: Workspace, *keys: str) -> Parts:
    yield from controls.sliders(workspace, *(f"{key}_{end}" for key in keys for end in ("low", "high")))


def range_controls(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    if scenario.M_from == "tags":
        yield controls.menu(workspace, "M_from")
        if "tag_returns" not in workspace.data.in_use:
            yield controls.menu(workspace, "experiment")
    yield from _ends(workspace, *(("F",) if scenario.M_from == "tags" else ("M", "F")))
    yield Fold("The ranges of growth", lambda now: _ends(now, "K", "W_inf"))
    follow = None if scenario.ranges == "follow" and ranges.are_followed(scenario) else _follow
    yield Action("Let the ranges follow this scenario", follow)
    yield Fold("Where the ranges come from", range_sources)
