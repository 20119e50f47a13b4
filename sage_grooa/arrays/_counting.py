"""Questions about a table of symbols that are answered by counting tuples."""

import numpy as np

from sage_grooa._left_justified import count_prefixes, count_sets
from sage_grooa._limits import require_time
from sage_grooa.arrays._table import is_multiple_of_power
from sage_grooa.fields import Array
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
