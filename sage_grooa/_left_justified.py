"""Left-justified column sets: how many there are, and which are dependent in a matrix."""

from functools import cache
from math import comb

from sage_grooa._limits import require_time
from sage_grooa.fields import Alphabet, Array
from sage_grooa.kernels import native

_NEGLIGIBLE_NANOSECONDS, _LONG_NANOSECONDS = 10**5, 10**9


def count_blocks(columns: int, depth: int) -> int:
    if columns % depth:
        raise ValueError(f"{columns} columns do not split into blocks of depth {depth}")
    return columns // depth


def count_sets(size: int, blocks: int, depth: int) -> int:
    """The number of left-justified sets of ``size`` columns."""
    return sum(
        (-1) ** full * comb(blocks, full) * comb(size - full * (depth + 1) + blocks - 1, blocks - 1)
        for full in range(min(blocks, size // (depth + 1)) + 1)
    )


def count_prefixes(size: int, blocks: int, depth: int) -> int:
    """A bound on the proper prefixes of the left-justified sets of ``size`` columns."""
    return min(comb(size - 1 + blocks, blocks), size * count_sets(size, blocks, depth))


def rank_check_nanoseconds(alphabet: Alphabet, generator: Array, depth: int, size: int) -> int:
    """The estimated time of :func:`dependent_set` when it finds nothing."""
    rows, columns = generator.shape
    per_vector = 10 + (rows // 32 if alphabet.q == 2 else 3 * rows)
    return count_prefixes(size, columns // depth, depth) * per_vector


def dependent_set(alphabet: Alphabet, generator: Array, depth: int, size: int) -> list[int]:
    """A dependent left-justified set of at most ``size`` columns, or the empty list."""
    if size > len(generator):
        return list(range(len(generator) + 1))
    require_time(
        rank_check_nanoseconds(alphabet, generator, depth, size),
        f"checking the rank of every left-justified set of {size} columns",
    )
    return native.dependent_left_justified(alphabet.kernel, generator, depth, size)


def independent_size(alphabet: Alphabet, generator: Array, depth: int, task: str) -> int:
    """The greatest size up to which every left-justified set is independent."""
    rows, columns = generator.shape

    @cache
    def cost(size: int) -> int:
        return rank_check_nanoseconds(alphabet, generator, depth, size)

    def random_matrices_pass(size: int) -> bool:
        return bool(count_sets(size, columns // depth, depth) < alphabet.q ** (rows - size))

    # A check that passes is the expensive kind, so the cost may only grow by a factor each time.
    passed, most = 0, min(rows, columns)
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
