"""The number of independent column sets of a matrix, by the cheaper of two exact methods."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from math import comb, gcd, inf, prod

from sage_grooa.kernels.common import Field, Symbols, Watch, instruction_sets
from sage_grooa.kernels.coverage._native import (
    SubcodeCensus,
    count_by_elimination,
    elimination_nanoseconds,
)

# Shorter work than this, in nanoseconds, is not worth a thread or a comparison of the methods.
_BRIEF = 10**5


@cache
def _moebius_coefficient(q: int, dimension: int, nullity: int) -> int:
    """The weight of a subcode in a sum that is 1 for a space of the given nullity, else 0."""
    excess = dimension - nullity
    if excess < 0:
        return 0
    ways = prod(q ** (dimension - i) - 1 for i in range(excess))
    ways //= prod(q ** (i + 1) - 1 for i in range(excess))
    return int((-1) ** excess * q ** comb(excess, 2) * ways)


def _coprime_moduli(bound: int) -> Iterator[int]:
    """Moduli whose product exceeds ``bound``."""
    product, modulus = 2**64, 2**63
    yield product
    while product <= bound:
        modulus -= 1
        if gcd(modulus, product) == 1:
            product *= modulus
            yield modulus


@dataclass
class IndependentSets:
    """The sets of ``strength`` independent columns. Make and use it on one thread."""

    field: Field
    generator: Symbols
    strength: int
    workers: int = 1
    memory: float = inf
    nanosecond_limit: float = inf
    watch: Watch = None
    instruction_set: str = instruction_sets()[0]

    def nanoseconds(self) -> float:
        """The estimated time of :meth:`count` on one core."""
        return min(self._estimates)

    def count(self) -> int:
        if self.strength > min(self.generator.shape):
            return 0
        subcodes, elimination = self._estimates
        workers = 1 if self.nanoseconds() < 3 * _BRIEF else self.workers
        if subcodes < elimination:
            # Probes can miss the few huge subtrees of a degenerate code, hence the budget.
            budget = 2 * elimination if elimination < self.nanosecond_limit else inf
            if (count := self.count_by_subcodes(workers, budget)) is not None:
                return count
        return self.count_by_elimination(workers)

    def count_by_subcodes(self, workers: int, budget: float = inf) -> int | None:
        """The count, or ``None`` if it takes more than ``budget`` nanoseconds."""
        columns, nullity = self.generator.shape[1], self._census.rank() - self.strength
        if nullity < 0:
            return 0
        histogram = self._census.histogram(budget, workers)
        total = 0
        for place, subcodes in enumerate(histogram):
            if subcodes:
                dimension, weight = divmod(place, columns - self.strength + 1)
                coefficient = _moebius_coefficient(self.field.order, dimension, nullity)
                total += coefficient * subcodes * comb(columns - weight, self.strength)
        return total if histogram else None

    def count_by_elimination(self, workers: int) -> int:
        count, known = 0, 1
        for modulus in self._moduli:
            residue = count_by_elimination(
                self.field, self.generator, self.strength, modulus % 2**64, workers, self.watch
            )
            count += known * ((residue - count) * pow(known, -1, modulus) % modulus)
            known *= modulus
        return count

    @cached_property
    def _moduli(self) -> list[int]:
        return list(_coprime_moduli(comb(self.generator.shape[1], self.strength)))

    @cached_property
    def _census(self) -> SubcodeCensus:
        return SubcodeCensus(
            self.field, self.generator, self.strength, self.instruction_set, self.watch
        )

    def _elimination_nanoseconds(self, rival: float) -> float:
        arguments = self.field, self.generator, self.strength, rival, self.watch
        return len(self._moduli) * elimination_nanoseconds(*arguments)

    @cached_property
    def _estimates(self) -> tuple[float, float]:
        """The nanoseconds of the subcode walk and of elimination."""
        rows, columns = self.generator.shape
        if self.strength > min(rows, columns):
            return inf, 0
        if (bound := rows * comb(columns, self.strength - 1)) < _BRIEF or self.strength < 3:
            return inf, 3 * bound
        subcodes = self._census.least_nanoseconds(self.memory, self.workers)
        elimination = self._elimination_nanoseconds(subcodes)
        if subcodes < min(elimination, self.nanosecond_limit):
            subcodes = max(subcodes, self._census.nanoseconds(elimination))
        if elimination <= subcodes < inf:
            elimination = self._elimination_nanoseconds(inf)
        return subcodes, elimination
