"""The scenario's own controls, which every page shares."""

from shrimpcore.scenarios.fields import Number
from shrimpcore.scenarios.presets import PRESETS, is_edited
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.views import controls, totals
from shrimpui.views.controls import TextBox
from shrimpui.views.parts import Fold, Note, Parts, view

_COEFFICIENT = Number(
    "a",
    "Weight coefficient",
    symbol="a",
    unit="g, for lengths in cm",
    default=0.009,
    limits=(1e-4, 20),
    usual=(0.001, 0.03),
    help="Whole weight in g is a × (length in cm) to the power b. Setting a sets the maximum weight.",
)


def _coefficient(workspace: Workspace) -> controls.Slider:
    """The literature gives a and b. The scenario holds the same relation as L∞, W∞ and b."""
    scenario, number = workspace.scenario, _COEFFICIENT
    exact = float(scenario.weight_at_length(10))

    def read(text: str) -> controls.Changes:
        return {"W_inf": float(f"{scenario.W_inf * number.read(text) / exact:.5g}"), "L_inf": scenario.L_inf}

    a = float(f"{exact:.3g}")
    return controls.Slider("a", number.label, number.help, *number.slider_range(a), a, read, number.unit)


def _shrimp(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    yield TextBox("name", "A study's, until you give one")
    yield from (controls.menu(workspace, key) for key in ("species", "length_kind", "sexes", "hold_size"))
    yield from controls.sliders(workspace, "L_inf", "b")
    yield _coefficient(workspace)
    yield from controls.sliders(workspace, "t0", "t_max", "maturity_weight", "tail_factor")
    if scenario.sexes == "two":
        yield from controls.sliders(workspace, "male_K", "male_W_inf", "male_L_inf", "male_b")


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
    yield from (Fold("The shrimp", _shrimp), Fold("The fleet", _fleet), totals.FOLD, Fold("Units", _units))
    preset = PRESETS[scenario.preset]
    if scenario.name:
        yield Note(f"What you have not set or estimated for {scenario.name} still comes from {preset.name}.")
    else:
        yield Note("You have changed this study's values. " * is_edited(scenario) + preset.summary)
