"""The unit of work of a search: plain integers in, plain integers out, and no Sage."""

import time
from collections.abc import Callable
from functools import lru_cache
from math import comb
from typing import Any, NamedTuple

from numpy.typing import NDArray

from sage_grooa.kernels import native
from sage_grooa.kernels.coverage import IndependentSets

Watch = Callable[[], None] | None

_field = lru_cache(maxsize=8)(native.Field)


class Problem(NamedTuple):
    """Which polynomials to measure, and how. A value is a numerator over :meth:`denominator`."""

    measure: str
    p: int
    modulus: tuple[int, ...]
    t: int
    blocks: int

    @property
    def q(self) -> int:
        return int(self.p ** (len(self.modulus) - 1))

    def symbols(self, code: int) -> list[int]:
        """The monic polynomial whose lower coefficients are the base-q digits of ``code``."""
        return [code // self.q**i % self.q for i in range(self.t)] + [1]

    def denominator(self) -> int:
        return comb(self.t * self.blocks, self.t)

    def _generator(self, code: int) -> NDArray[Any]:
        field = _field(self.p, self.modulus)
        return native.gr_generator(field, self.symbols(code), self.blocks, self.t)

    def _job(self, code: int, memory: float, watch: Watch) -> IndependentSets:
        field = _field(self.p, self.modulus)
        return IndependentSets(field, self._generator(code), self.t, memory=memory, watch=watch)

    def nanoseconds(self, code: int, memory: float) -> float:
        return self._job(code, memory, None).nanoseconds()

    def numerator(self, code: int, memory: float, watch: Watch) -> int:
        return self._job(code, memory, watch).count()


def evaluate(
    problem: tuple[Any, ...], codes: list[int], memory: int, watch: Watch = None
) -> tuple[list[int], int]:
    """The numerator of each polynomial, and the nanoseconds that they took together."""
    start, numerators = time.perf_counter_ns(), []
    for code in codes:
        if watch is not None:
            watch()
        numerators.append(Problem(*problem).numerator(code, memory, watch))
    return numerators, time.perf_counter_ns() - start
