"""What a fit of a fishery may be told, and what it hands over. Rates are per week."""

from dataclasses import dataclass

import pandas as pd

from shrimpcore.common.validate import Floats, numbers

Range = tuple[float, float]


@dataclass(frozen=True)
class Evidence:
    """What is known besides the records. Ranges are read as 95 % intervals."""

    growth_draws: Floats | None = None  # Draw × (K, W∞) of the females.
    M_range: Range | None = None  # As published.
    F_range: Range | None = None  # From the area swept on the fishery's own grounds.

    def __post_init__(self) -> None:
        for name, values in vars(self).items():
            if values is not None:
                numbers(name, values, above=0)


@dataclass(frozen=True)
class Hindcast:
    """The last years, predicted from their effort by a fit that has not seen them."""

    years: tuple[int, int]
    misplaced: float  # The share of a year's catch that is put in the wrong size class.
    misplaced_by_habit: float | None  # The same for "as in the three years before", unless the grades changed.
    landings_ratio: float | None  # Predicted over observed.
    passed: bool


@dataclass(frozen=True)
class FisheryFit:
    """`M` is all loss but fishing. `F` is the mean on fully selected shrimp in the last three years.

    Intervals are 95 %. `separates` says whether the records tell F from M; if not, they give only Z = M + F.
    The tables hold `observed` beside `fitted`, in the unit named by `measure`, or as shares in `by_size`.
    """

    M: float
    F: float
    M_interval: Range
    F_interval: Range
    Z_interval: Range
    separates: bool
    warnings: tuple[str, ...]
    K: float
    W_inf: float
    recruit_weight: float
    lifespan: float
    start_weight: float
    selection_width: float
    reach: float
    recruits: Floats
    fishing: Floats
    landings_kg: float | None
    years: tuple[int, int]
    draws: dict[str, Floats]
    by_size: pd.DataFrame
    by_season: pd.DataFrame
    by_year: pd.DataFrame
    measure: str
    misplaced: float
    hindcast: Hindcast | None

    @property
    def predicts(self) -> bool | None:
        return self.hindcast.passed if self.hindcast else None
