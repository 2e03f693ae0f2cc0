"""Numbers as people read them."""

import math
from collections.abc import Sequence

from shrimpcore.common.regression import Interval

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 3) -> str:
    """A number to some significant digits, which small numbers keep."""
    if math.isinf(value):
        return "no limit"
    if value == 0:
        return "0"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    power = int(exponent)
    if not -6 < power < 12:
        return f"{mantissa.replace('-', '−')} × 10{str(power).translate(_RAISED)}"
    return f"{value:,.{max(digits - 1 - power, 0)}f}".replace("-", "−")


def exact(value: float) -> str:
    """A value that someone set, without trailing zeros."""
    return f"{value:.6g}"


def percent(share: float, signed: bool = False) -> str:
    size = abs(100 * share)
    if size < 0.005:
        return "0 %"
    sign = "−" if share < 0 else "+" if signed else ""
    return f"{sign}{size:,.{2 if size < 0.095 else 1 if size < 9.95 or 99.5 <= size < 99.95 else 0}f} %"


def interval(limits: Interval, digits: int = 2, level: float = 95) -> str:
    return f"{level:g} %: {number(limits[0], digits)} to {number(limits[1], digits)}"


def weeks(age: float) -> str:
    return f"{round(age, 1):g} weeks"


def listed(names: Sequence[str]) -> str:
    """Such as "growth, M and F"."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
