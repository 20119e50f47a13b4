"""How many left-justified sets there are, and what it costs to check them."""

from math import comb

from sage_grooa.kernels.common import Symbols, Table


def count_sets(size: int, blocks: int, depth: int) -> int:
    """The number of left-justified sets of ``size`` columns."""
    return sum(
        (-1) ** full * comb(blocks, full) * comb(size - full * (depth + 1) + blocks - 1, blocks - 1)
        for full in range(min(blocks, size // (depth + 1)) + 1)
    )


def count_prefixes(size: int, blocks: int, depth: int) -> int:
    """A bound on the proper prefixes of the left-justified sets of ``size`` columns."""
    return min(comb(size - 1 + blocks, blocks), size * count_sets(size, blocks, depth))


def rank_check_nanoseconds(q: int, generator: Symbols, depth: int, size: int) -> int:
    """The estimated time of ``dependent_by_ranks`` when it finds nothing."""
    rows, columns = generator.shape
    per_vector = 10 + (rows // 32 if q == 2 else 3 * rows)
    return count_prefixes(size, columns // depth, depth) * int(per_vector)


def tuple_check_nanoseconds(table: Table, depth: int, size: int) -> int:
    """The estimated time of ``uncovered_left_justified`` when it finds nothing."""
    rows, columns = table.shape
    shape = size, columns // depth, depth
    return int(rows * (count_sets(*shape) + count_prefixes(*shape) // 2))
