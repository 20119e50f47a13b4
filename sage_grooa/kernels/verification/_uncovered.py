"""The searches for an uncovered left-justified set of an explicit array, chosen by cost."""

import sys
from math import inf

from sage_grooa.kernels.common import Table, by_columns, instruction_sets
from sage_grooa.kernels.verification._driver import (
    ENDLESS,
    count_combinations,
    count_prefixes,
    count_sets,
    tuple_check_nanoseconds,
)
from sage_grooa.kernels.verification._native import (
    transposed_bytes,
    uncovered_by_bitmaps,
    uncovered_by_tuples,
)

_QUICK_NANOSECONDS, _THREAD_NANOSECONDS = 10**5, 2 * 10**6
_NANOSECONDS_PER_WORD = {"avx512": 0.15, "avx2": 0.4, "portable": 2}


def _columns(table: Table) -> Table:
    if table.flags.f_contiguous:
        return table.T
    has_tiles = table.itemsize == 1 and table.flags.c_contiguous and min(table.shape) >= 8
    return transposed_bytes(table) if has_tiles and sys.byteorder == "little" else by_columns(table)


class UncoveredSets:
    """The left-justified sets of ``size`` columns, where symbols^size divides the rows."""

    def __init__(
        self, table: Table, symbols: int, depth: int, size: int, memory: float, workers: int
    ) -> None:
        self._table, self._symbols, self._depth, self._size = table, symbols, depth, size
        self._memory, self._workers, self._blocks = memory, workers, table.shape[1] // depth
        self.instruction_set = instruction_sets()[0]
        self.costs: dict[str, float] = {"tuples": tuple_check_nanoseconds(table, depth, size)}
        if self.costs["tuples"] > _QUICK_NANOSECONDS and table.itemsize == 1:
            self.costs.update(bitmaps=self._bitmap_cost(), strips=self._strip_cost())

    def _bitmap_cost(self) -> float:
        entries = len(self._table) * self._blocks * min(self._depth, self._size)
        if entries * self._symbols / 8 > self._memory:
            return inf
        shape = self._symbols, self._blocks, self._depth, self._size, self._size
        per_count = 10 + len(self._table) / 64 * _NANOSECONDS_PER_WORD[self.instruction_set]
        return int(entries + sum(count_combinations(*shape).values()) * int(per_count))

    def _strip_cost(self) -> float:
        rows, shape = len(self._table), (self._size, self._blocks, self._depth)
        if self._size < 2 or rows != self._symbols**self._size:
            return inf
        if rows * (self._blocks + 63) > self._memory or self.instruction_set == "portable":
            return inf
        # Without products of bit matrices, the time grows with the symbols.
        per_strip = 6 + (self._symbols // 6 if self.instruction_set == "avx2" else 0)
        strips = count_prefixes(*shape) + count_sets(*shape) // 64
        return int(rows * (self._blocks + strips * per_strip))

    def nanoseconds(self) -> float:
        """The estimated time of ``find`` on one thread, when it finds nothing."""
        return min(self.costs.values())

    def search(self, method: str, workers: int, steps: int = ENDLESS) -> list[int]:
        columns = _columns(self._table)
        shape, target = (self._symbols, self._size, self._depth), self.instruction_set
        if method == "bitmaps":
            return uncovered_by_bitmaps(columns, *shape, workers, steps, target)
        return uncovered_by_tuples(columns, *shape, workers, steps, target, method == "strips")

    def _best_method(self) -> str:
        return min(self.costs, key=self.costs.__getitem__)

    def find(self) -> list[int]:
        """An uncovered set of at most ``size`` columns, or the empty list if there is none."""
        useful = int(min(self._workers, 1 + self.nanoseconds() // _THREAD_NANOSECONDS))
        return self.search(self._best_method(), useful)

    def hunt(self, nanoseconds: float) -> list[int]:
        """An uncovered set that turns up within about this many steps, or the empty list."""
        return self.search(self._best_method(), 1, int(nanoseconds))
