"""How records stray from the model. Much of it is shared between rows, so more rows do not average it away."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy
from scipy import special

from shrimpcore.common.validate import Floats
from shrimpcore.fitting.records import Observations, Sparse
from shrimpcore.fitting.tables import Ints

# Added to a share before its root is taken, so that a nearly empty class does not rule the fit.
_TRACE = 0.002
# A misfit that the model can absorb leaves no trace. The closed loop found variances this much too small.
_DOUBT = 2.0
# Row × group: how much of each group's error a row has. Then the spread of those errors.
Shared = tuple[Sparse, float]


def _members(*labels: Ints) -> Sparse:
    """Row × group: 1 where the row has that mix of labels."""
    group = np.unique(np.column_stack(labels), axis=0, return_inverse=True)[1]
    return scipy.sparse.csr_array((np.ones(len(group)), (np.arange(len(group)), group)))


def _tilt(table: Observations) -> Floats:
    """How each row's root share moves when its period's shrimp are larger by one standard deviation."""
    share = table.value / np.bincount(table.period, table.value)[table.period]
    before = np.cumsum(share) - share / 2 - table.period
    return np.asarray(np.sqrt(share / 4) * special.ndtri(np.clip(before, 0.005, 0.995)))


class Errors:
    """Normal errors: each row's own, and one for each group that it is in.

    The spreads of its `own` and the `passing` errors are estimated, from those given upwards. Those of the `lasting`
    ones, which come back every year, stay as given: if they could grow, the fit would give up on the usual year.
    """

    def __init__(self, trust: Floats, own: float, passing: list[Shared], lasting: list[Shared]) -> None:
        groups, least = zip(*passing, *lasting, strict=True)
        self._trust, self._groups = trust, scipy.sparse.hstack(groups, format="csr")
        self._kind = np.repeat(np.arange(len(groups)), [members.shape[1] for members in groups])
        self._least = np.array([own, *least])
        self._most = np.where(np.arange(len(self._least)) > len(passing), self._least, np.inf)
        self._set(np.array([4 * own, *least]))

    def _set(self, spreads: Floats) -> None:
        self._spreads, self._scale = spreads, self._trust / spreads[0]
        self._scaled = scipy.sparse.csr_array(self._groups * self._scale[:, None] * spreads[1:][self._kind])
        root = scipy.linalg.cholesky(np.eye(len(self._kind)) + (self._scaled.T @ self._scaled).toarray(), lower=True)
        self._unmix = scipy.linalg.solve_triangular(root, np.eye(len(root)), lower=True)

    def squares(self, columns: Floats) -> Floats:
        """XᵀC⁻¹X for the errors' covariance C, by Woodbury's identity."""
        scaled = columns * self._scale[:, None]
        shared = self._unmix @ (self._scaled.T @ scaled)
        return np.asarray((scaled.T @ scaled - shared.T @ shared) / _DOUBT)

    def learn(self, misfit: Floats, fitted: float) -> None:
        """One step of MacKay's rule. The model has spent `fitted` degrees of freedom on these rows."""
        scaled = misfit * self._scale
        effects = self._unmix.T @ (self._unmix @ (self._scaled.T @ scaled))
        spent = np.bincount(self._kind, 1 - (self._unmix**2).sum(axis=0))
        own = ((scaled - self._scaled @ effects) ** 2).sum()
        left = max(len(misfit) - spent.sum() - fitted, 0.1 * len(misfit))
        # One degree of freedom at the present spread steadies an estimate from few rows.
        ratios = (np.array([own, *np.bincount(self._kind, effects**2)]) + 1) / (np.array([left, *spent]) + 1)
        self._set(np.clip(self._spreads * np.sqrt(ratios), self._least, self._most))


@dataclass(frozen=True)
class Sizes:
    """Compares the roots of each period's shares by size."""

    table: str
    rows: Ints
    periods: Sparse
    observed: Floats
    errors: Errors

    def _shares(self, values: Floats) -> tuple[Floats, Floats]:
        totals = self.periods @ (self.periods.T @ values)
        return values / totals, totals

    def misfit(self, predicted: Floats) -> Floats:
        fitted, observed = (np.sqrt(self._shares(x)[0] + _TRACE) for x in (predicted[self.rows], self.observed))
        return np.asarray(fitted - observed)

    def slopes(self, predicted: Floats, slopes: Floats) -> Floats:
        (shares, totals), own = self._shares(predicted[self.rows]), slopes[self.rows]
        own -= scipy.sparse.csr_array(self.periods * shares[:, None]) @ (self.periods.T @ own)
        own *= (0.5 / totals / np.sqrt(shares + _TRACE))[:, None]
        return np.asarray(own)


@dataclass(frozen=True)
class Compared:
    """Compares the logarithms of sums of rows."""

    table: str
    sums: Sparse
    observed: Floats
    errors: Errors

    def misfit(self, predicted: Floats) -> Floats:
        return np.asarray(np.log(self.sums @ predicted / self.observed))

    def slopes(self, predicted: Floats, slopes: Floats) -> Floats:
        return np.asarray(self.sums @ slopes / (self.sums @ predicted)[:, None])


def _survey(table: Observations, rows: Ints) -> Compared:
    """Each class has its own catchability in each season, so a survey tells only how the years differ."""
    year, month = np.divmod(table.month[table.period[rows]], 12)
    usual, value = _members(month, table.size[rows]), table.value[rows]
    least = 0.05 * (usual @ (usual.T @ value / usual.sum(axis=0))) + 1e-9 * table.value.max()
    errors = Errors(np.ones(len(rows)), 0.1, [(_members(year), 0.1)], [(usual, 30.0)])
    return Compared(
        "survey", scipy.sparse.eye_array(len(table.value), format="csr")[rows], np.maximum(value, least), errors
    )


def _sizes(name: str, table: Observations, rows: Ints) -> Sizes:
    """Growth, and the luck of the tows, tilt all of a year's or a month's sizes at once, as mortality does."""
    period, size, tilt = table.period[rows], table.size[rows], _tilt(table)[rows, None]
    year, month = np.divmod(table.month[period], 12)
    passing = [(_members(size, year), 0.004), (_members(year) * tilt, 0.05), (_members(year, month) * tilt, 0.03)]
    # Lengths follow each pulse closely, so a fault in growth would pass for a season of mortality.
    level, seasonal = (0.01, 0.05) if name == "landings" else (0.02, 0.25)
    lasting = [(_members(size), level), (_members(size, month), level), (_members(month) * tilt, seasonal)]
    return Sizes(name, rows, _members(period), table.value[rows], Errors(table.trust[period], 0.01, passing, lasting))


def _totals(table: Observations, rows: Ints) -> Compared:
    periods = np.unique(table.period[rows])
    sums = _members(table.period[rows]).T.tocsr() @ scipy.sparse.eye_array(len(table.value), format="csr")[rows]
    year, month = np.divmod(table.month[periods], 12)
    errors = Errors(table.trust[periods], 0.04, [(_members(year), 0.04)], [(_members(month), 0.06)])
    return Compared("landings", sums, 1000 * sums @ table.value, errors)


def comparisons(name: str, table: Observations, until: float) -> Iterator[Sizes | Compared]:
    """How one table is set against the model, in the periods that start before the day `until`."""
    seen = table.start < until
    if name == "survey" and (rows := np.flatnonzero(seen[table.period])).size:
        yield _survey(table, rows)
    elif (rows := np.flatnonzero((seen & table.graded)[table.period])).size:
        yield _sizes(name, table, rows)
    if name == "landings" and (rows := np.flatnonzero((seen & table.whole)[table.period])).size:
        yield _totals(table, rows)
