"""A scenario's values as text, and which of them act on a result."""

from collections.abc import Iterator

from shrimpcore.common import year
from shrimpcore.decisions import fishing_year
from shrimpcore.scenarios.fields import Amounts, Choice, Day, Number
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact
from shrimpui.display.units import Units
from shrimpui.views.closures import shapes


def label(key: str, units: Units) -> str:
    field = SCENARIO_FIELDS[key]
    return f"{field.label} ({units.shown(field).unit})" if isinstance(field, Number) and field.unit else field.label


def text(workspace: Workspace, key: str, units: Units) -> str:
    field, value = SCENARIO_FIELDS[key], workspace.value(key)
    if key == "season_shape":
        return shapes(workspace)[fishing_year.shape_in_force(workspace)]
    if isinstance(field, Choice):
        return field.options[value]
    if isinstance(field, Number):
        return year.day_name(value) if isinstance(field, Day) else exact(float(f"{value * units.factor(field):.4g}"))
    return ", ".join(f"{amount:.3g}" for amount in value) if isinstance(field, Amounts) else field.write(value)


def of_steady_fishing(workspace: Workspace) -> Iterator[str]:
    """The keys that the catch, the spawners and the recommendation depend on."""
    scenario = workspace.scenario
    yield from ("M", "F", "t_capture", "selection_width", "t_recruit", "t_max", "K", "W_inf", "b", "t0", "sexes")
    if scenario.sexes == "two":
        yield from ("male_K", "male_W_inf", "male_b")
    yield from ("maturity_weight", "spr_target", "tail_factor")
    if scenario.measure == "curve":
        yield from ("V_inf", "K_value")
    elif "prices" not in workspace.data.in_use:
        yield "price_set"
    if scenario.landings:
        yield "landings"
    yield from {"share": ("cost_share",), "hourly": ("cost_per_hour", "area", "swept_per_hour")}.get(scenario.costs, ())


def of_the_year(workspace: Workspace, with_closure: bool) -> Iterator[str]:
    """The further keys that the planner depends on."""
    scenario = workspace.scenario
    closing = with_closure and scenario.closure == "on"
    if closing:
        yield from ("closure_start", "closure_end")
    if scenario.closed_today == "on":
        yield from ("closed_from", "closed_to")
    if closing or scenario.closed_today == "on":
        yield "displaced"
    yield from ("effort_multiplier", "season_level", "season_shape")
    if scenario.season_level == "swept":
        yield from ("area", "swept_per_hour")
    if scenario.season_shape == "weeks":
        yield "weekly_F"
    yield "recruitment"
    yield from {"peak": ("peak_day", "peak_spread"), "monthly": ("monthly_recruits",)}.get(scenario.recruitment, ())
