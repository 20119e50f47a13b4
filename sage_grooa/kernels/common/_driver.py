"""Fields and buffers in the form that the kernels take."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sage_grooa.kernels.common._native import Field, independent_rows
from sage_grooa.kernels.common._types import Symbols, Table

_TILE_ROWS = 512


@lru_cache(maxsize=16)
def kernel_field(p: int, modulus: tuple[int, ...]) -> Field:
    return Field(p, modulus)


def symbol_array(symbols: ArrayLike) -> Symbols:
    return np.ascontiguousarray(symbols, dtype=np.uint32)


def by_columns(table: Table) -> Table:
    """The transposed table, copied in tiles that fit the cache."""
    columns = np.empty(table.shape[::-1], table.dtype)
    for start in range(0, len(table), _TILE_ROWS):
        columns[:, start : start + _TILE_ROWS] = table[start : start + _TILE_ROWS].T
    return columns


def in_row_space(field: Field, rows: Symbols, vector: ArrayLike) -> bool:
    return not independent_rows(field, symbol_array(np.vstack([rows, symbol_array(vector)])))[-1]
