"""Gains as a year's pounds and dollars, in the same words on every page, and the controls behind them."""

import math
from collections.abc import Iterator

from shrimpcore.decisions import totals
from shrimpcore.decisions.totals import Totals, yearly
from shrimpcore.scenarios.parameters import CHOICES
from shrimpcore.scenarios.presets import unchanged
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import percent
from shrimpui.display.units import Units
from shrimpui.views import controls
from shrimpui.views.parts import Action, Fold, Note, Parts, setter

# No total is given more finely than this share of the year's whole.
_FINEST = 0.002


def _rounded(amount: float, whole: float) -> float:
    """To two digits, or fewer where it is a small part of the whole."""
    place = math.ceil(math.log10(_FINEST * whole))
    return round(amount, -max(place, math.floor(math.log10(abs(amount) or whole * _FINEST)) - 1))


def _figure(amount: float) -> str:
    """Such as "1.2 million"."""
    size = abs(amount)
    scale, name = (1e9, " billion") if size >= 1e9 else (1e6, " million") if size >= 1e6 else (1, "")
    return f"{size / scale:,.10g}{name}"


def mass(units: Units, amount: float) -> str:
    """An amount that is in the chosen unit already."""
    return f"{_figure(amount)} {units.mass}{' whole' * (units.basis == 'whole')}"


def money(units: Units, amount: float) -> str:
    return f"{units.currency}{' ' * units.currency[-1].isalpha()}{_figure(amount)}"


def change(workspace: Workspace, weight: float | None, value: float | None) -> str:
    """Such as "about 1.2 million lb and $6 million more a year". Empty without landings.

    `weight` and `value` are changes, as shares of what the sliders' choice lands. None leaves one out.
    """
    whole = yearly(workspace)
    return _worded(Units.of(workspace), whole, weight, value) if whole and whole.pounds > 1 else ""


def _worded(units: Units, whole: Totals, weight: float | None, value: float | None) -> str:
    parts = [
        (word(units, amount), "more" if amount > 0 else "less")
        for share, total, word in ((weight, whole.pounds * units.pound, mass), (value, whole.dollars, money))
        if share is not None and total > 0 and (amount := _rounded(share * total, total))
    ]
    if not parts:
        return "too little to count in a year's landings"
    if len(parts) == 2 and parts[0][1] == parts[1][1]:
        return f"about {parts[0][0]} and {' '.join(parts[1])} a year"
    return f"about {' but '.join(map(' '.join, parts))} a year"


def _prices(workspace: Workspace) -> str:
    if workspace.scenario.measure == "curve":
        return "the value curve"
    own = "prices" in workspace.data.in_use
    return "your prices" if own else f"the prices of {CHOICES['price_set'].options[workspace.scenario.price_set]}"


def _today(workspace: Workspace) -> str:
    units, (F, age) = Units.of(workspace), totals.today(workspace)
    return f"F = {units.rate(F)} from {units.size(float(workspace.model.weight(age)))}"


def basis(workspace: Workspace) -> str:
    """The sentence that says what the totals rest on. Empty without landings."""
    if not (whole := yearly(workspace, of_today=True)) or not (chosen := yearly(workspace)):
        return ""
    units = Units.of(workspace)
    landed = mass(units, float(f"{whole.pounds * units.pound:.3g}"))
    said = (
        f"Totals take today's fishery as {_today(workspace)}, landing {landed} a year, worth about "
        f"{money(units, float(f'{whole.dollars:.2g}'))} at {_prices(workspace)}. Recruits and prices are held."
    )
    if totals.is_today(workspace):
        return said
    moved = _worded(units, whole, chosen.pounds / whole.pounds - 1, chosen.dollars / whole.dollars - 1)
    return f"{said} Against today, the sliders' choice comes to {moved}."


def doubts(workspace: Workspace) -> Iterator[str]:
    scenario = workspace.scenario
    if scenario.costs != "none" and totals.cost(workspace) is None:
        lacking = "a year's landings" if scenario.costs == "hourly" and not scenario.landings else "a catch today"
        yield f"Costs are left out, because they need {lacking} to be set against."
    elif scenario.costs == "hourly":
        hours, whole = totals.hours(scenario, totals.today(workspace)[0]), yearly(workspace, of_today=True)
        share = f": {percent(hours * scenario.cost_per_hour / whole.dollars)} of revenue" if whole else ""
        counted = _figure(float(f"{hours:.2g}"))
        yield f"Costs count the {counted} hours a year that F takes on {scenario.area:,g} nmi²{share}."
        if unchanged(scenario, "area") and not workspace.was_carried("area"):
            yield "Set your own grounds area."
    if scenario.landings and scenario.price_set == "1961" and "prices" not in workspace.data.in_use:
        yield "Money is at the prices of 1961."


def cost_controls(workspace: Workspace) -> Parts:
    yield controls.menu(workspace, "costs")
    needed = {"none": (), "share": ("cost_share",), "hourly": ("cost_per_hour",)}
    yield from controls.sliders(workspace, *needed[workspace.scenario.costs])


def _landings_and_costs(workspace: Workspace) -> Parts:
    yield controls.slider(workspace, "landings")
    yield from cost_controls(workspace)
    if "prices" not in workspace.data.in_use:
        yield controls.menu(workspace, "price_set")
    if workspace.scenario.has_totals:
        moved = not totals.is_today(workspace)
        yield Note(f"Landings and costs are those of today's fishery: {_today(workspace)}.")
        yield Action(_AS_TODAY.label, _AS_TODAY.apply if moved else None)


_AS_TODAY = setter("Take the sliders as today's fishery", today_start=0.0, today_effort=1.0)
FOLD = Fold("Landings and costs", _landings_and_costs)
