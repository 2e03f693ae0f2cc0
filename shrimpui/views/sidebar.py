"""The scenario's own controls, which every page shares."""

from shrimpcore.scenarios.presets import PRESETS, is_edited
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact, number
from shrimpui.views import controls
from shrimpui.views.controls import TextBox
from shrimpui.views.parts import Fold, Note, Parts, view


def _shrimp(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    yield TextBox("name", "A study's, until you give one")
    yield from (controls.menu(workspace, key) for key in ("species", "length_kind", "sexes", "hold_size"))
    yield from controls.sliders(workspace, "L_inf", "b", "t0", "t_max", "maturity_weight", "tail_factor")
    if scenario.sexes == "two":
        yield from controls.sliders(workspace, "male_K", "male_W_inf", "male_L_inf", "male_b")
    a = number(float(scenario.weight_at_length(1)))
    yield Note(f"Whole weight in g is {a} × (length in mm) to the power {exact(scenario.b)}.")


def _fleet(workspace: Workspace) -> Parts:
    yield controls.menu(workspace, "hold_fleet")
    yield from controls.sliders(workspace, "selection_width", "swept_per_hour", "spr_target")


def _units(workspace: Workspace) -> Parts:
    yield from (controls.menu(workspace, key) for key in ("rate_unit", "mass_unit", "count_basis"))
    yield TextBox("currency")


@view("sidebar", "The scenario")
def sidebar(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    yield from controls.sliders(workspace, "M", "F", "K", "W_inf", "t_recruit", "t_capture", "area")
    yield controls.menu(workspace, "measure")
    yield from (Fold("The shrimp", _shrimp), Fold("The fleet", _fleet), Fold("Units", _units))
    preset = PRESETS[scenario.preset]
    if scenario.name:
        yield Note(f"What you have not set or estimated for {scenario.name} still comes from {preset.name}.")
    else:
        yield Note("You have changed this study's values. " * is_edited(scenario) + preset.summary)
