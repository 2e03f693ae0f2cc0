"""Gains as a year's pounds and dollars, in the same words on every page."""

import math

from shrimpcore.decisions.totals import yearly
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.units import Units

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
    if not (whole := yearly(workspace)):
        return ""
    units = Units.of(workspace)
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


def basis(workspace: Workspace) -> str:
    """The sentence that says what the totals rest on. Empty without landings."""
    if not (whole := yearly(workspace)):
        return ""
    units = Units.of(workspace)
    landed = mass(units, float(f"{whole.pounds * units.pound:.3g}"))
    return (
        f"Totals take the sliders as today's fishery, which lands {landed} a year, worth about "
        f"{money(units, float(f'{whole.dollars:.2g}'))} at the model's sizes. Recruits and prices are held."
    )
