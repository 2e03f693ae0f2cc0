"""Values that were fitted together, held so that they move with the sliders and the ranges."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats

COUNT = 100
# The places of M, F, K and W∞, then the starting weight, the reach, and recruits in twelve months.
_COLUMNS = 18


@dataclass(frozen=True)
class JointDraws:
    """`packed` is a table of half-precision floats, with a row for each draw. A preset's has its key as `name`.

    M, F, K and W∞ are held as places in their ranges: 0 at the low end and 1 at the high, on a logarithmic scale.
    The rest are multiples of the scenario's own values.
    """

    packed: bytes
    name: str = ""

    def __post_init__(self) -> None:
        if len(self.packed) != 2 * COUNT * _COLUMNS or not np.isfinite(self.table).all() or self.table[:, 4:].min() < 0:
            raise InputError(f"A fit's draws must be {COUNT} rows of {_COLUMNS} numbers.")

    @property
    def table(self) -> Floats:
        return np.frombuffer(self.packed, "<f2").astype(np.float64).reshape(COUNT, _COLUMNS)

    @classmethod
    def of(cls, drawn: Mapping[str, ArrayLike], centre: Mapping[str, ArrayLike], name: str = "") -> Self:
        """`drawn` has `M`, `F`, `K`, `W_inf`, `start_weight`, `reach`, and `recruits` by month.

        `centre` has the fit's own `start_weight`, `reach` and `recruits`, and the ranges' ends: `M_low` and so on.
        """
        logs = {key: np.log(np.maximum(each, 1e-9)) for key, each in (*drawn.items(), *centre.items())}
        places = [
            (np.log(np.maximum(drawn[key], 1e-9)) - logs[f"{key}_low"])
            / np.maximum(logs[f"{key}_high"] - logs[f"{key}_low"], 1e-6)
            for key in ("M", "F", "K", "W_inf")
        ]
        shares = [np.divide(drawn[key], np.maximum(centre[key], 1e-6)) for key in ("start_weight", "reach", "recruits")]
        return cls(np.column_stack([*places, *shares]).clip(-6e4, 6e4).astype("<f2").tobytes(), name)
