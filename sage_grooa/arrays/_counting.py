"""Questions about a table of symbols that are answered by counting tuples."""

from math import comb

import numpy as np

from sage_grooa._left_justified import count_prefixes, count_sets
from sage_grooa._limits import require_time
from sage_grooa.arrays._table import is_multiple_of_power
from sage_grooa.fields import Array, symbol_array
from sage_grooa.kernels import native

_TILE_ROWS = 512


def by_columns(table: Array) -> Array:
    """The transposed table, copied in tiles that fit the cache."""
    columns = np.empty(table.shape[::-1], table.dtype)
    for start in range(0, len(table), _TILE_ROWS):
        columns[:, start : start + _TILE_ROWS] = table[start : start + _TILE_ROWS].T
    return columns


def uncovered_set(table: Array, symbols: int, strength: int, depth: int) -> list[int]:
    """An uncovered left-justified set of ``strength`` columns, or the empty list."""
    rows, columns = table.shape
    if not is_multiple_of_power(rows, symbols, strength):
        return list(range(strength))
    if symbols == 1:
        return []
    shape = strength, columns // depth, depth
    require_time(
        rows * (count_sets(*shape) + count_prefixes(*shape) // 2),
        f"counting the tuples of every left-justified set of {strength} columns",
    )
    return native.uncovered_left_justified(by_columns(table), symbols, strength, depth)


def as_witness(columns: list[int], strength: int, depth: int) -> list[tuple[int, int]] | None:
    """Fill an uncovered left-justified set up to ``strength`` (block, position) pairs."""
    if not columns:
        return None
    taken = set(columns)
    taken.update([c for c in range(strength) if c not in taken][: strength - len(taken)])
    return [divmod(column, depth) for column in sorted(taken)]


def require_coverage_time(nanoseconds: float) -> None:
    require_time(nanoseconds, "counting the covered sets", "use coverage_estimate()")


def count_covered(table: Array, symbols: int, strength: int, workers: int) -> int:
    rows, columns = table.shape
    if symbols == 1 or strength > columns:
        return comb(columns, strength)
    require_coverage_time(rows * comb(columns + 1, strength))
    return native.count_covered(by_columns(table), symbols, strength, workers)


def are_covered(table: Array, symbols: int, sets: Array) -> Array:
    if not is_multiple_of_power(len(table), symbols, sets.shape[1]):
        return np.zeros(len(sets), bool)
    used, places = np.unique(sets.ravel(), return_inverse=True)
    columns = by_columns(table[:, used])
    return native.are_covered(columns, symbols, symbol_array(places).reshape(sets.shape))
