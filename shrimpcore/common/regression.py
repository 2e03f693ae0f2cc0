"""The straight-line fit that the estimators share."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from shrimpcore.common.errors import FitError
from shrimpcore.common.validate import Floats

Interval = tuple[float, float]


def t_interval(estimate: float, standard_error: float, degrees_of_freedom: int) -> Interval:
    """The 95 % Student interval round an estimate."""
    margin = float(special.stdtrit(degrees_of_freedom, 0.975)) * standard_error
    return estimate - margin, estimate + margin


@dataclass(frozen=True)
class Line:
    """Ordinary least squares of y on x."""

    slope: float
    intercept: float
    slope_se: float
    intercept_se: float
    sigma: float
    r_squared: float
    x: Floats
    y: Floats

    @property
    def fitted(self) -> Floats:
        return self.intercept + self.slope * self.x

    @property
    def slope_interval(self) -> Interval:
        return t_interval(self.slope, self.slope_se, len(self.x) - 2)

    @property
    def intercept_interval(self) -> Interval:
        return t_interval(self.intercept, self.intercept_se, len(self.x) - 2)


def fit_line(x: Floats, y: Floats, points: str) -> Line:
    """Fit a line. `points` says what the points are, in the plural, for the error messages."""
    n = len(x)
    if n < 3:
        raise FitError(f"Too few points: a line with an interval needs 3 or more {points}, and there are {n}.")
    dx, dy = x - x.mean(), y - y.mean()
    if np.ptp(x) <= 1e-12 * np.abs(x).max():
        raise FitError(f"The data are too narrow to fit: the {points} all have the same horizontal value.")
    sxx, syy = float(dx @ dx), float(dy @ dy)
    slope = float(dx @ dy) / sxx
    rss = float(np.sum((dy - slope * dx) ** 2))
    sigma = (rss / (n - 2)) ** 0.5
    return Line(
        slope=slope,
        intercept=float(y.mean() - slope * x.mean()),
        slope_se=sigma / sxx**0.5,
        intercept_se=sigma * float(1 / n + x.mean() ** 2 / sxx) ** 0.5,
        sigma=sigma,
        r_squared=1 - rss / syy if syy else 1.0,
        x=x,
        y=y,
    )
