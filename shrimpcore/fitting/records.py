"""An agency's tables, laid on the model's calendar of 52 weeks a year."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import pandas as pd
import scipy
from numpy.typing import NDArray

from shrimpcore.common.errors import FitError
from shrimpcore.common.validate import Floats
from shrimpcore.common.year import DAYS, WEEKS
from shrimpcore.fitting import tables
from shrimpcore.fitting.effort import daily_effort, while_effort_is_known
from shrimpcore.fitting.tables import Growth, Ints, first_day_of, month_name, month_of

# Named in quotes, so that SciPy loads its sparse matrices only when a fit runs.
Sparse: TypeAlias = "scipy.sparse.csr_array"

_FEWEST_PERIODS = 6
_LENGTH_CLASSES = (0.02, 0.1, 0.25, 0.42, 0.58, 0.75, 0.9, 0.98)
# However many are measured in a month, they tell no more than this many independent shrimp.
_SAMPLE_CAP = 200
_SEXES = np.array([[1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])


@dataclass(frozen=True)
class Observations:
    """One table, with a row for each period and size class."""

    cover: Sparse  # Period × week: how much each week counts.
    start: Ints  # Each period's first day.
    whole: NDArray[np.bool_]  # Whether each period's total counts, which needs its effort, or only its sizes.
    limits: Floats  # Class × (least, greatest) × sex, in grams.
    sexes: Floats  # Class × sex: 1 where the class counts that sex.
    period: Ints
    size: Ints
    value: Floats
    trust: Floats  # Each period's weight in the fit, about 1.
    by_weight: bool

    @property
    def month(self) -> Ints:
        """Weeks that are pooled into a month may start a few days before it."""
        return month_of(self.start + 3)

    @property
    def graded(self) -> NDArray[np.bool_]:
        """Whether each period has more than one class."""
        return np.bincount(self.period) > 1


@dataclass(frozen=True)
class WeeklyRecords:
    """Weeks are counted from January of `first_year`. The records run from `first_day` to the day before `stop`."""

    first_year: int
    first_day: int
    stop: int
    effort: Floats  # A day, in each week.
    observed: dict[str, Observations]  # Any of "landings", "lengths" and "survey".
    warnings: tuple[str, ...]

    @property
    def years(self) -> float:
        return (self.stop - self.first_day) / DAYS

    @property
    def seasons(self) -> int:
        """In how many months of the year a period with sizes starts."""
        return len({month for table in self.observed.values() for month in table.month[table.graded] % 12})

    @property
    def today(self) -> Ints:
        """The weeks of the last three years, or of as many whole years as there are."""
        years = int(np.clip(self.years + 0.1, 1, 3))
        return np.arange(len(self.effort) - years * WEEKS, len(self.effort))


def lay_out(
    landings: pd.DataFrame | None,
    effort: pd.DataFrame,
    growth: Sequence[Growth],
    lengths: pd.DataFrame | None,
    survey: pd.DataFrame | None,
) -> WeeklyRecords:
    fished = tables.periods(effort, "effort", "effort")
    given = {}
    if landings is not None:
        given["landings"] = tables.by_month(tables.periods(landings, "landings", "kg"), "sum")
    if lengths is not None:
        given["lengths"] = tables.measured(lengths)
    if not given:
        raise FitError("A fit needs landings by size, or dated lengths, beside the effort.")
    weighed = survey is not None and "kg" in getattr(survey, "columns", ())
    if survey is not None:
        given["survey"] = tables.by_month(tables.periods(survey, "survey", "kg" if weighed else "number"), "mean")
    warnings: list[str] = []
    given = while_effort_is_known(given, fished, warnings)
    sized = pd.concat(rows for name, rows in given.items() if name != "survey")
    first_day, stop = int(sized["start"].min()), int(sized["stop"].max())
    stop = max(stop, int(first_day_of(month_of(stop - 4) + 1)))
    # The calendar starts early enough to hold a whole year, and the effort that the first shrimp lived through.
    first_year = first_day // DAYS - 1
    days = np.arange(first_year * DAYS, stop)
    daily, known = daily_effort(fished, given.get("landings"), days, first_day, warnings)
    week = WEEKS * (days // DAYS - first_year) + np.minimum(days % DAYS // 7, WEEKS - 1)
    calendar = _Calendar(days, week, daily)
    observed = {}
    if "landings" in given:
        observed["landings"] = calendar.landings(given["landings"], known, warnings)
    if "lengths" in given:
        observed["lengths"] = calendar.lengths(given["lengths"], growth)
    if "survey" in given and len(rows := given["survey"].query("@first_day <= start and stop <= @stop")):
        # The model sums a period's days, so a rate is multiplied by them.
        summed = rows.assign(value=rows["value"] * (rows["stop"] - rows["start"]))
        observed["survey"] = calendar.by_class(summed, np.ones(len(days)), weighed)
    _require_sizes(observed)
    weekly = np.bincount(week, daily) / np.bincount(week)
    records = WeeklyRecords(first_year, first_day, stop, weekly, observed, tuple(warnings))
    if not weekly[records.today].any():
        raise FitError("There is no effort in the last three years of the records, so there is no fishing to describe.")
    return records


@dataclass(frozen=True)
class _Calendar:
    days: Ints
    week: Ints
    effort: Floats

    def _within(self, start: Ints, stop: Ints) -> Sparse:
        """Period × day: 1 on a period's days."""
        first, last = (np.clip(day - self.days[0], 0, len(self.days)) for day in (start, stop))
        day = np.concatenate([np.arange(*span) for span in zip(first, last, strict=True)])
        starts = np.concatenate([[0], np.cumsum(last - first)])
        return scipy.sparse.csr_array((np.ones(len(day)), day, starts), shape=(len(start), len(self.days)))

    def _by_week(self, weights: Floats) -> Sparse:
        return scipy.sparse.csr_array((weights, (np.arange(len(self.days)), self.week)))

    def by_class(self, rows: pd.DataFrame, day_weights: Floats, by_weight: bool) -> Observations:
        spans, period = np.unique(rows[["start", "stop"]].to_numpy(), axis=0, return_inverse=True)
        limits, size = np.unique(rows[["low", "high"]].to_numpy(), axis=0, return_inverse=True)
        cover = self._within(*spans.T) @ self._by_week(day_weights)
        each, value = np.ones(len(spans), bool), rows["value"].to_numpy()
        limits, both, alike = np.repeat(limits[..., None], 2, axis=-1), np.ones(limits.shape), np.ones(len(spans))
        return Observations(cover, spans[:, 0], each, limits, both, period, size, value, alike, by_weight)

    def landings(self, rows: pd.DataFrame, known: Floats, warnings: list[str]) -> Observations:
        within = self._within(rows["start"].to_numpy(), rows["stop"].to_numpy())
        landed = rows.groupby(["start", "stop"])["value"].transform("sum").to_numpy() > 0
        fished = within @ self.effort > 0
        if not (landed & fished).any():
            raise FitError("The effort is zero in every period that has landings. Check the dates of both tables.")
        for odd, what in ((landed & ~fished, "landings but no effort"), (fished & ~landed, "effort but no landings")):
            if odd.any():
                warnings.append(
                    f"Periods with {what} are left out, the first in {month_name(rows['start'][odd].min())}."
                )
        # A week's catch falls on its days as their effort does.
        weekly = np.bincount(self.week, self.effort)[self.week]
        table = self.by_class(rows[landed & fished], self.effort / np.where(weekly > 0, weekly, 1), True)
        spans = np.unique(rows.loc[landed & fished, ["start", "stop"]].to_numpy(), axis=0)
        within = self._within(*spans.T)
        whole = within @ known >= 0.8 * within.sum(axis=1)
        # The sizes of a thin period are less sure.
        rate = np.bincount(table.period, table.value) / within.sum(axis=1)
        trust = np.minimum(3 * rate / rate.mean(), 1) ** 0.25
        return replace(table, whole=whole, trust=trust)

    def lengths(self, rows: pd.DataFrame, growth: Sequence[Growth]) -> Observations:
        """A period is one sex in one month. The classes hold set shares of all the shrimp measured."""
        counts = rows.groupby("length")["value"].sum()
        sizes = counts.index.to_numpy()
        if not 0.2 < (mean := np.average(sizes, weights=counts)) / growth[0]["L_inf"] < 1.2:
            raise FitError(
                f"The mean length is {mean:.3g}, but L∞ is {growth[0]['L_inf']:.3g}. "
                "Give both in the same unit, and both as total or as carapace length."
            )
        cuts = np.unique(np.searchsorted(counts.cumsum() / counts.sum(), _LENGTH_CLASSES))
        cuts = cuts[cuts < len(sizes) - 1]
        edges = np.concatenate([[0], (sizes[cuts] + sizes[cuts + 1]) / 2, [np.inf]])
        grams = np.stack([tables.weigh(edges, sex) for sex in (growth[0], growth[-1])], axis=-1)
        limits = np.tile(np.stack([grams[:-1], grams[1:]], axis=1), (len(_SEXES), 1, 1))
        sex = rows["sex"].to_numpy() if len(growth) == 2 else np.full(len(rows), 2)
        keys, period = np.unique(np.column_stack([month_of(rows["start"]), sex]), axis=0, return_inverse=True)
        count, classes = rows["value"].to_numpy(), len(edges) - 1
        measured = np.bincount(period, count)
        week = self.week[np.clip(rows["start"] - self.days[0], 0, len(self.days) - 1)]
        cover = scipy.sparse.csr_array((count / measured[period], (period, week)), shape=(len(keys), self.week[-1] + 1))
        found = np.bincount(period * classes + np.searchsorted(edges, rows["length"]) - 1, count, len(keys) * classes)
        period, size = np.divmod(np.arange(len(found)), classes)
        used, size = np.unique(size + classes * keys[period, 1], return_inverse=True)
        trust = np.sqrt(2 * measured / (measured + _SAMPLE_CAP))
        start, each = first_day_of(keys[:, 0]), np.zeros(len(keys), bool)
        return Observations(
            cover,
            start,
            each,
            limits[used],
            _SEXES[used // classes],
            period,
            size,
            found.astype(np.float64),
            trust,
            False,
        )


def _require_sizes(observed: dict[str, Observations]) -> None:
    sized = [table.start[table.graded] for name, table in observed.items() if name != "survey"]
    count = len(np.unique(np.concatenate(sized)))
    if not count:
        raise FitError("The records hold only one size class. A fit needs landings in two grades or more, or lengths.")
    if count < _FEWEST_PERIODS:
        raise FitError(
            f"Too few dates: sizes are known for {count} of the months or periods with effort, and a fit needs "
            f"{_FEWEST_PERIODS}."
        )
