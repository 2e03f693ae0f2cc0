"""The science behind Shrimp Yield Explorer.

The names in `__all__` are the public API and keep working from release to release.
The submodules are private to the project and may change.
"""

from shrimpcore.errors import InputError
from shrimpcore.yields.seasonal import seasonal_yield
from shrimpcore.yields.stock import Stock, best_capture_age, reference_points, yield_per_recruit

__version__ = "1.0.0"

__all__ = [
    "InputError",
    "Stock",
    "best_capture_age",
    "reference_points",
    "seasonal_yield",
    "yield_per_recruit",
]
