"""The left-justified column sets that are dependent in a matrix, within the time limit."""

from functools import cache

from sage_grooa.core._fields import Alphabet
from sage_grooa.core._limits import require_time
from sage_grooa.kernels.common import Symbols
from sage_grooa.kernels.verification import (
    count_sets,
    dependent_left_justified,
    rank_check_nanoseconds,
)

_NEGLIGIBLE_NANOSECONDS, _LONG_NANOSECONDS = 10**5, 10**9


def count_blocks(columns: int, depth: int) -> int:
    if columns % depth:
        raise ValueError(f"{columns} columns do not split into blocks of depth {depth}")
    return columns // depth


def dependent_set(alphabet: Alphabet, generator: Symbols, depth: int, size: int) -> list[int]:
    """A dependent left-justified set of at most ``size`` columns, or the empty list."""
    if size > len(generator):
        return list(range(len(generator) + 1))
    require_time(
        rank_check_nanoseconds(alphabet.q, generator, depth, size),
        f"checking the rank of every left-justified set of {size} columns",
    )
    return dependent_left_justified(alphabet.kernel, generator, depth, size)


def independent_size(
    alphabet: Alphabet, generator: Symbols, depth: int, task: str, proved: int = 0
) -> int:
    """The greatest size, ``proved`` or more, up to which left-justified sets are independent."""
    rows, columns = generator.shape

    @cache
    def cost(size: int) -> int:
        return rank_check_nanoseconds(alphabet.q, generator, depth, size)

    def random_matrices_pass(size: int) -> bool:
        return bool(count_sets(size, columns // depth, depth) < alphabet.q ** (rows - size))

    # A check that passes is the expensive kind, so the cost may only grow by a factor each time.
    passed, most = proved, min(rows, columns)
    while passed < most:
        size = passed + 1
        budget = min(max(_NEGLIGIBLE_NANOSECONDS, 4 * cost(size)), _LONG_NANOSECONDS)
        while size < most and cost(size + 1) <= budget:
            size += 1
        if cost(size) > _LONG_NANOSECONDS:
            # Better to refuse now than after the sizes that lead up to the likely answer.
            likely = max(filter(random_matrices_pass, range(size, most + 1)), default=size)
            require_time(cost(likely), task)
        if dependent := dependent_set(alphabet, generator, depth, size):
            most = len(dependent) - 1
        else:
            passed = size
    return passed
