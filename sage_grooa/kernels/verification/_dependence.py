"""The two exact searches for a dependent left-justified set, and a bounded hunt that uses both."""

from bisect import bisect_left
from math import inf
from random import Random

from sage_grooa.kernels.common import Field, Symbols, symbol_array
from sage_grooa.kernels.verification._driver import (
    ENDLESS,
    count_combinations,
    rank_check_nanoseconds,
)
from sage_grooa.kernels.verification._native import (
    dependent_by_halves,
    dependent_by_ranks,
    packed_bits,
)

_QUICK_NANOSECONDS = 10**6
_INSERT_NANOSECONDS, _PROBE_NANOSECONDS, _LIST_NANOSECONDS, _RANK_STEP_NANOSECONDS = 40, 20, 8, 8


class DependentSets:
    """The left-justified sets of at most ``size`` columns; ``memory`` is in bytes."""

    def __init__(
        self, field: Field, generator: Symbols, depth: int, size: int, memory: float
    ) -> None:
        self._field, self._generator, self._depth, self._size = field, generator, depth, size
        self._memory, self._blocks = memory, generator.shape[1] // depth

    def _rests(self, blocks: int) -> int:
        """The entries of the table. It never holds a vector twice."""
        q, half = self._field.order, self._size // 2
        combinations = sum(count_combinations(q, blocks, self._depth, half, half).values())
        return min(combinations, int(q ** len(self._generator)))

    def _table_nanoseconds(self, blocks: int) -> float:
        """The time before the first look-up, or infinity if the table cannot be made."""
        q, bits = self._field.order, packed_bits(self._field, len(self._generator))
        if bits > 128 or (listed := (blocks + 2) * q ** min(self._depth, self._size)) > 2**40:
            return inf
        rests, key_bytes = self._rests(blocks), 8 if bits <= 64 else 16
        if listed * key_bytes + min(2**bits, 2 * rests * (key_bytes + 1)) > self._memory:
            return inf
        return int(listed * _LIST_NANOSECONDS + rests * _INSERT_NANOSECONDS)

    def _halves_nanoseconds(self) -> float:
        if (table := self._table_nanoseconds(self._blocks)) == inf:
            return inf
        q, half = self._field.order, self._size // 2
        heads = count_combinations(q, self._blocks, self._depth, self._size - half, self._size)
        probes: int = sum(count for weight, count in heads.items() if weight > half) // (q - 1)
        return table + probes * _PROBE_NANOSECONDS

    def _ranks_nanoseconds(self, blocks: int) -> int:
        columns = self._generator[:, : blocks * self._depth]
        return rank_check_nanoseconds(self._field.order, columns, self._depth, self._size)

    def nanoseconds(self) -> float:
        """The estimated time of ``find`` when it finds nothing."""
        ranks = self._ranks_nanoseconds(self._blocks)
        return ranks if ranks < _QUICK_NANOSECONDS else min(ranks, self._halves_nanoseconds())

    def by_ranks(self, generator: Symbols, steps: int = ENDLESS) -> list[int]:
        return dependent_by_ranks(self._field, generator, self._depth, self._size, steps)

    def by_halves(self, generator: Symbols, probes: int = ENDLESS) -> list[int]:
        rests = min(self._rests(generator.shape[1] // self._depth), 2**48)
        return dependent_by_halves(self._field, generator, self._depth, self._size, rests, probes)

    def find(self) -> list[int]:
        """A dependent set, or the empty list if there is none."""
        ranks_win = self.nanoseconds() == self._ranks_nanoseconds(self._blocks)
        return (self.by_ranks if ranks_win else self.by_halves)(self._generator)

    def hunt(self, nanoseconds: float) -> list[int]:
        """A dependent set that turns up within about this many steps, or the empty list."""
        random = Random(0)
        # Short tries come first, since dependent sets tend to abound.
        for share in (4096, 1024, 256, 64, 16, 4):
            order = random.sample(range(self._blocks), self._blocks)
            if found := self._try(order, nanoseconds / share):
                return found
            # Constructions often put their worst blocks last.
            if found := self._try(sorted(order, reverse=True), nanoseconds / share / 4):
                return found
        return []

    def _try(self, order: list[int], budget: float) -> list[int]:
        """Search a few blocks in full, as many as a table can hold, and all of them in part."""
        counts = range(-(-self._size // self._depth), self._blocks + 1)
        steps = int(budget / 2 / _RANK_STEP_NANOSECONDS)
        attempts = [
            (self._ranks_nanoseconds, self.by_ranks, ENDLESS),
            (self._table_nanoseconds, self.by_halves, int(budget / _PROBE_NANOSECONDS)),
            (lambda blocks: 20 * blocks * self._depth * len(self._generator), self.by_ranks, steps),
        ]
        for cost, search, bound in attempts:
            if affordable := bisect_left(counts, budget, key=cost):
                blocks = order[: counts[affordable - 1]]
                columns = [b * self._depth + i for b in blocks for i in range(self._depth)]
                if found := search(symbol_array(self._generator[:, columns]), bound):
                    return sorted(columns[place] for place in found)
        return []
