"""How records stray from the model. Much of it is shared between rows, so more rows do not average it away."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse, special

from shrimpcore.common.validate import Floats
from shrimpcore.fitting.records import Observations
from shrimpcore.fitting.tables import Ints

# Added to a share before its root is taken, so that a nearly empty class does not rule the fit.
_TRACE = 0.002
# A misfit that the model can absorb leaves no trace. Variances are raised by this much, as the closed loop found needed.
_DOUBT = 2.0
_TILTS = (0.05, 0.05, 0.03)


def _members(*labels: Ints) -> sparse.csr_array:
    """Row × group: 1 where the row has that mix of labels."""
    group = np.unique(np.column_stack(labels), axis=0, return_inverse=True)[1]
    return sparse.csr_array((np.ones(len(group)), (np.arange(len(group)), group)))


def _tilt(table: Observations) -> Floats:
    """How each row's root share moves when its period's shrimp are larger by one standard deviation."""
    share = table.value / np.bincount(table.period, table.value)[table.period]
    before = np.cumsum(share) - share / 2 - table.period
    return np.asarray(np.sqrt(share / 4) * special.ndtri(np.clip(before, 0.005, 0.995)))


class Errors:
    """Normal errors: each row's own, and one for each group that it is in. Each spread is estimated, above a floor."""

    def __init__(self, trust: Floats, floor: float, shared: list[tuple[sparse.csr_array, float]]) -> None:
        self._trust = trust
        self._groups = sparse.csr_array(sparse.hstack([members for members, _ in shared], format="csr"))
        self._kind = np.repeat(np.arange(len(shared)), [members.shape[1] for members, _ in shared])
        self._floors = np.array([floor, *(least for _, least in shared)])
        self._set(self._floors * np.array([4, *[1] * len(shared)]))

    def _set(self, spreads: Floats) -> None:
        self.spreads, self._scale = spreads, self._trust / spreads[0]
        self._scaled = sparse.csr_array(self._groups * self._scale[:, None] * spreads[1:][self._kind])
        root = linalg.cholesky(np.eye(len(self._kind)) + (self._scaled.T @ self._scaled).toarray(), lower=True)
        self._unmix = linalg.solve_triangular(root, np.eye(len(root)), lower=True)

    def squares(self, columns: Floats) -> Floats:
        """XᵀC⁻¹X for the errors' covariance C, by Woodbury's identity."""
        scaled = columns * self._scale[:, None]
        shared = self._unmix @ (self._scaled.T @ scaled)
        return np.asarray(scaled.T @ scaled - shared.T @ shared) / _DOUBT

    def learn(self, misfit: Floats, fitted: float) -> None:
        """One step of MacKay's rule. The model has spent `fitted` degrees of freedom on these rows."""
        scaled = misfit * self._scale
        effects = self._unmix.T @ (self._unmix @ (self._scaled.T @ scaled))
        spent = np.bincount(self._kind, 1 - (self._unmix**2).sum(axis=0))
        own = ((scaled - self._scaled @ effects) ** 2).sum()
        left = max(len(misfit) - spent.sum() - fitted, 0.1 * len(misfit))
        # One degree of freedom at the present spread steadies an estimate from few rows.
        ratios = (np.array([own, *np.bincount(self._kind, effects**2)]) + 1) / (np.array([left, *spent]) + 1)
        self._set(np.maximum(self.spreads * np.sqrt(ratios), self._floors))


@dataclass(frozen=True)
class Sizes:
    """Compares the roots of each period's shares by size."""

    table: str
    rows: Ints
    periods: sparse.csr_array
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
        own -= sparse.csr_array(self.periods * shares[:, None]) @ (self.periods.T @ own)
        own *= (0.5 / totals / np.sqrt(shares + _TRACE))[:, None]
        return np.asarray(own)


@dataclass(frozen=True)
class Amounts:
    """Compares the logarithms of sums of rows."""

    table: str
    sums: sparse.csr_array
    observed: Floats
    errors: Errors

    def misfit(self, predicted: Floats) -> Floats:
        return np.asarray(np.log(self.sums @ predicted / self.observed))

    def slopes(self, predicted: Floats, slopes: Floats) -> Floats:
        return np.asarray(self.sums @ slopes / (self.sums @ predicted)[:, None])


def comparisons(name: str, table: Observations, until: float = np.inf) -> list[Sizes | Amounts]:
    """How one table is set against the model, in the periods that start before the day `until`."""
    seen = (table.start < until)[table.period]
    year, month = np.divmod(table.month[table.period], 12)
    trust, size, found = table.trust[table.period], table.size, list[Sizes | Amounts]()
    if name == "survey":
        # Each class has its own catchability in each season, so a survey tells only how the years differ.
        usual = _members(month, size)
        mean = usual @ (usual.T @ table.value / usual.sum(axis=0))
        if (rows := np.flatnonzero(seen & (mean > 0))).size:
            shared = [(_members(month[rows], size[rows]), 30.0), (_members(year[rows]), 0.1)]
            sums = sparse.eye_array(len(seen), format="csr")[rows]
            found.append(
                Amounts(name, sums, np.maximum(table.value, 0.05 * mean)[rows], Errors(trust[rows], 0.1, shared))
            )
        return found
    if (rows := np.flatnonzero(seen & (np.bincount(table.period) > 1)[table.period])).size:
        by = [((size,), 0.01), ((size, month), 0.01), ((size, year), 0.004)]
        shared = [(_members(*(label[rows] for label in labels)), floor) for labels, floor in by]
        # Growth, and what the tows happened to meet, tilt all of a year's or a month's sizes at once, as mortality does.
        tilt = _tilt(table)[rows, None]
        shared += [
            (_members(label[rows]) * tilt, floor) for label, floor in zip((year, month, 12 * year + month), _TILTS)
        ]
        found.append(
            Sizes(name, rows, _members(table.period[rows]), table.value[rows], Errors(trust[rows], 0.01, shared))
        )
    if name == "landings" and (rows := np.flatnonzero(seen & (table.total[table.period] >= 0))).size:
        sums = sparse.csr_array(
            _members(table.total[table.period][rows]).T @ sparse.eye_array(len(seen), format="csr")[rows]
        )
        first = rows[np.unique(table.total[table.period][rows], return_index=True)[1]]
        shared = [(_members(month[first]), 0.08), (_members(year[first]), 0.04)]
        found.append(Amounts(name, sums, 1000 * sums @ table.value, Errors(trust[first], 0.04, shared)))
    return found
