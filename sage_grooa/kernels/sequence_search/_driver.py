"""Moves that improve the polynomials and initial values of a binary sequence."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from sage_grooa.kernels.common import Floats, Integers, Symbols, kernel_field, symbol_array
from sage_grooa.kernels.sequence import stream_matrices
from sage_grooa.kernels.sequence_search._criterion import Criterion

ROWS = 32
_MOVES_BETWEEN_REBUILDS = 20


def packed_rows(matrices: Symbols) -> Symbols:
    """Binary 32 x 32 matrices with each row in a word."""
    octets = np.packbits(matrices.astype(np.uint8), bitorder="little")
    return symbol_array(octets.view("<u4")).reshape(-1, ROWS)


def _rows_of(codes: Sequence[int] | Integers, values: Symbols) -> Symbols:
    return packed_rows(stream_matrices(kernel_field(2, (0, 1)), codes, values, ROWS))


class Draft(NamedTuple):
    """The polynomials of all coordinates, and the initial values of those tuned so far."""

    codes: Integers
    values: Symbols


class Tuner:
    """Extends a draft to the criterion's coordinates, choosing ``depth`` rows with a beam."""

    def __init__(
        self, criterion: Criterion, draft: Draft, depth: int, width: int, random: Random
    ) -> None:
        self._criterion, self._depth, self._width, self._random = criterion, depth, width, random
        self._codes = draft.codes.copy()
        self._values = np.pad(draft.values, [(0, criterion.count - len(draft.values)), (0, 0)])
        self._rows = _rows_of(self._codes[: criterion.count], self._values)
        self._present = np.arange(criterion.count) < len(draft.values)
        self._table = criterion.table(self._rows[self._present])
        self._spare = criterion.table(self._rows[:0])
        self._divisions = 0

    def draft(self) -> Draft:
        used, unused = np.split(self._codes, [self._criterion.count])
        return Draft(np.concatenate([used, np.sort(unused)]), self._values.copy())

    def fines(self) -> int:
        return sum(self._fine(j) for j in range(self._criterion.count)) // 2

    def score(self) -> float:
        return self._criterion.mean(self._table) + self._criterion.fine_price * self.fines()

    def fill(self, choices: int, noise: float) -> None:
        """Put in the missing coordinates, each with the best of a few unused polynomials."""
        for j in np.flatnonzero(~self._present).tolist():
            unused = self._of_same_degree(j, range(j, len(self._codes)))
            donors = sorted(unused, key=lambda _: self._random.random())[:choices]
            self._insert(j, donors, self._criterion.prices(self._table, False), noise)

    def retune(self, chosen: Sequence[int], noise: float) -> None:
        """Choose some coordinates afresh, in this order, and keep the result if it is better."""
        criterion = self._criterion
        before, prices = criterion.mean(self._table), criterion.prices(self._table, True)
        saved = self._codes.copy(), self._values.copy(), self._rows.copy()
        self._spare.assign(self._table)
        fines = 0
        for j in chosen:
            fines -= self._fine(j)
            self._present[j] = False
            self._table.change(self._rows[j], criterion.weights[j], True)
        for i, j in enumerate(chosen):
            donors = self._of_same_degree(j, chosen[i:])
            self._insert(j, [donors[self._below(len(donors))]], prices, noise)
            fines += self._fine(j)
        if criterion.mean(self._table) + criterion.fine_price * fines > before - 1e-9:
            self._codes, self._values, self._rows = saved
            self._table, self._spare = self._spare, self._table
            return
        # Dividing coordinates out lets rounding errors grow.
        self._divisions += len(chosen)
        if self._divisions > max(_MOVES_BETWEEN_REBUILDS, criterion.count):
            self._table, self._divisions = criterion.table(self._rows), 0

    def shake(self, noise: float) -> None:
        """Retune up to three random coordinates. The first two have nothing to choose."""
        chosen = [2 + self._below(self._criterion.count - 2) for _ in range(1 + self._below(3))]
        self.retune(list(dict.fromkeys(chosen)), noise * self._random.random())

    def _below(self, bound: int) -> int:
        # Python promises the same numbers in every version for random() alone.
        return int(self._random.random() * bound)

    def _of_same_degree(self, j: int, among: Sequence[int]) -> list[int]:
        length = int(self._codes[j]).bit_length()
        return [i for i in among if int(self._codes[i]).bit_length() == length]

    def _others(self, j: int) -> Integers:
        return np.flatnonzero(self._present & (np.arange(len(self._present)) != j))

    def _fine(self, j: int) -> int:
        return self._criterion.limits(self._rows, self._others(j), j).fine(self._rows[j])

    def _insert(self, j: int, donors: list[int], prices: Floats, noise: float) -> None:
        """Put in coordinate j, with the best of the donors' polynomials."""
        criterion, codes = self._criterion, self._codes
        limits, weights = criterion.limits(self._rows, self._others(j), j), criterion.weights[j]
        found = {
            donor: self._table.best_values(
                limits,
                _rows_of([codes[donor]], np.ones((1, ROWS), np.uint32)),
                int(codes[donor]).bit_length() - 1,
                prices * weights[:, None],
                self._depth,
                self._width,
                criterion.fine_price,
                noise,
                self._below(2**53),
            )
            for donor in donors
        }
        donor = min(found, key=lambda donor: found[donor][0])
        codes[[j, donor]], self._values[j] = codes[[donor, j]], found[donor][1]
        # The rows past the tuned ones come from a hash of j.
        self._rows[j], self._present[j] = _rows_of(codes[: j + 1], self._values)[j], True
        self._table.change(self._rows[j], weights, False)
