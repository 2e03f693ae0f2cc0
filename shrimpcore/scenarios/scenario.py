"""Everything that a what-if assumes, as one checked, immutable value. Time is in weeks."""

from dataclasses import dataclass
from typing import Any, Self

from shrimpcore.common.errors import InputError
from shrimpcore.fleet.prices import PriceTable, ValueCurve
from shrimpcore.scenarios.parameters import NUMBERS, SCENARIO_FIELDS
from shrimpcore.yields.model import Model

UNCERTAIN = ("M", "F", "K", "W_inf")

# (earlier, later, least gap): the second of each pair may not fall below the first.
_ORDER = (
    ("t_recruit", "t_capture", 0),
    ("t_capture", "t_max", 1),
    *((f"{key}_low", f"{key}_high", 0) for key in UNCERTAIN),
)


@dataclass(frozen=True)
class Scenario:
    """The table in `parameters` describes each field."""

    M: float
    F: float
    K: float
    W_inf: float
    t_recruit: float
    t_capture: float
    area: float
    t0: float
    t_max: float
    b: float
    selection_width: float
    swept_per_hour: float
    preset: str
    measure: str
    V_inf: float
    K_value: float
    maturity_weight: float
    spr_target: float
    experiment: str
    intervals: tuple[int, int] | None
    reporting_rate: float
    tagging_survival: float
    M_from: str
    M_low: float
    M_high: float
    F_low: float
    F_high: float
    K_low: float
    K_high: float
    W_inf_low: float
    W_inf_high: float
    closure: str
    closure_start: float
    closure_end: float
    displaced: float
    effort_multiplier: float
    season_level: str
    recruitment: str
    peak_day: float
    peak_spread: float
    monthly_recruits: tuple[float, ...]

    def __post_init__(self) -> None:
        for key, field in SCENARIO_FIELDS.items():
            field.check(getattr(self, key))
        for earlier, later, gap in _ORDER:
            if getattr(self, later) < getattr(self, earlier) + gap:
                raise InputError(
                    f"{NUMBERS[later].label} ({getattr(self, later):g}) must be {'above' if gap else 'at least'} "
                    f"{NUMBERS[earlier].label} ({getattr(self, earlier):g})."
                )

    def changed(self, **changes: Any) -> Self:
        """A copy with these values, kept in order.

        A value that passes the next one pushes it along, so the starting age follows the recruitment age.
        A value that falls below the one before it stops there.
        """
        values = vars(self) | changes
        for earlier, later, gap in _ORDER:
            values[later] = max(values[later], values[earlier] + gap)
        if values["experiment"] != self.experiment and "intervals" not in changes:
            values["intervals"] = None
        return type(self)(**values)

    @property
    def effective_marks(self) -> float:
        """The share of marks that survive tagging and would be reported."""
        return self.reporting_rate * self.tagging_survival / 100**2

    def model(self, prices: PriceTable) -> Model:
        worth: dict[str, PriceTable | ValueCurve] = {"prices": prices, "curve": ValueCurve(self.V_inf, self.K_value)}
        return Model(
            M=self.M,
            F=self.F,
            K=self.K,
            W_inf=self.W_inf,
            t_capture=self.t_capture,
            t0=self.t0,
            t_recruit=self.t_recruit,
            t_max=self.t_max,
            b=self.b,
            selection_width=self.selection_width,
            worth=worth.get(self.measure),
        )


_DEFAULTS: dict[str, Any] = {key: field.default for key, field in SCENARIO_FIELDS.items()}
DEFAULT = Scenario(**_DEFAULTS)
