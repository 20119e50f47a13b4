"""What the search for the sequence minimizes."""

from collections.abc import Sequence

import numpy as np

from sage_grooa.kernels.common import Floats, Integers, Symbols
from sage_grooa.kernels.sequence_search._native import PairLimits, VarianceTable

# Rounding hides smaller variances.
_LEAST_VARIANCE = 3e-15
# A power above 1 gives up a little of the mean for a better worst case.
_POWER = 1.5


class Criterion:
    """
    A mean over m and over model integrands of a power of our variance over a rival's, plus fines.

    ``levels`` is by [Haar level, shape], ``weights`` by [coordinate, weight list], and
    ``importance`` by m, from 0. Any s leading rows of a pair whose later coordinate is j should be
    independent in ``columns[j, s]`` columns; ``fines`` goes by that number.
    """

    def __init__(
        self,
        levels: Floats,
        weights: Floats,
        importance: Floats,
        rival: Symbols,
        columns: Symbols,
        fines: Sequence[int],
        fine_price: float,
    ) -> None:
        self.count, self.fine_price = len(weights), fine_price
        self.weights, repeats = np.unique(weights, axis=1, return_counts=True)
        self._levels, self._columns, self._fines = levels, columns, fines
        shares = np.outer(importance, repeats)[:, :, None] * np.ones(levels.shape[1])
        self._shares = shares / shares.sum()
        self._rival = _variances(self.table(rival[: self.count]))

    def table(self, rows: Symbols) -> VarianceTable:
        """The table of some leading coordinates."""
        table = VarianceTable(len(self._shares) - 1, self.weights.shape[1], self._levels)
        for words, weights in zip(rows, self.weights, strict=False):
            table.change(words, weights, False)
        return table

    def mean(self, table: VarianceTable) -> float:
        return float((self._shares * (_variances(table) / self._rival) ** _POWER).sum()) / _POWER

    def prices(self, table: VarianceTable, is_whole: bool) -> Floats:
        """The slope of the mean; or that of the mean logarithm, while coordinates are missing."""
        variances = _variances(table)
        slopes: Floats = self._shares / variances * (variances / self._rival) ** (_POWER * is_whole)
        return slopes

    def limits(self, rows: Symbols, others: Integers, j: int) -> PairLimits:
        return PairLimits(rows[others], self._columns[np.maximum(others, j)], self._fines)


def _variances(table: VarianceTable) -> Floats:
    return np.maximum(table.variances(), 0) + _LEAST_VARIANCE
