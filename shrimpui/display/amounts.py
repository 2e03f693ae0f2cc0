"""A year's landings and money, as people read them."""

import math

from shrimpui.display.units import Units


def _figure(amount: float, digits: int) -> str:
    """Such as "1.2 million"."""
    size = float(f"{abs(amount):.{digits}g}")
    scale, name = (1e9, " billion") if size >= 1e9 else (1e6, " million") if size >= 1e6 else (1, "")
    return f"{size / scale:,.10g}{name}"


def mass(units: Units, pounds: float, digits: int = 2) -> str:
    """From pounds of tails."""
    return f"{_figure(pounds * units.pound, digits)} {units.landings_unit}"


def money(units: Units, amount: float, digits: int = 2) -> str:
    return f"{units.currency}{' ' * units.currency[-1].isalpha()}{_figure(amount, digits)}"


def change(share: float) -> str:
    """A change in per cent, no finer than a tenth."""
    if abs(share) < 0.0005:
        return "0 %"
    return f"{'+' if share > 0 else '−'}{100 * math.fabs(share):,.{int(abs(share) < 0.0995)}f} %"
