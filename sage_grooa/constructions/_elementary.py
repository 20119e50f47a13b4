"""Arrays of index 1 that exist over any number of symbols, or that come from Sage's."""

from typing import Any

import numpy as np
from sage.rings.integer import Integer

from sage_grooa.arrays._table import entry_type, require_rows
from sage_grooa.arrays.array import OrderedOrthogonalArray
from sage_grooa.arrays.linear import LinearOrderedOrthogonalArray
from sage_grooa.fields import KERNEL_ORDER_LIMIT, finite_field
from sage_grooa.lfsr._columns import require_generator_memory


def trivial_array(t: int, m: int, s: int, v: int) -> OrderedOrthogonalArray:
    """All t-tuples, and their sum in every further column. It needs v = 1, t = 1 or ms <= t + 1."""
    require_generator_memory(t, m * s)
    generator = np.eye(t, m * s, dtype=np.uint32)
    generator[:, t:] = 1
    if v < KERNEL_ORDER_LIMIT and Integer(v).is_prime_power():
        return LinearOrderedOrthogonalArray._from_state(finite_field(v), generator, t, s)
    require_rows(v**t, 16 * (t + m * s))
    tuples = np.arange(v**t)[:, None] // v ** np.arange(t) % v
    return OrderedOrthogonalArray._from_table(tuples @ generator % v, t, s, v)


def from_orthogonal_array(rows: Any, m: int, s: int, v: int) -> OrderedOrthogonalArray:
    """Block i is the columns i, i + 1, ... of an OA of strength 2 with at least max(m, 2)."""
    table = np.array(rows, entry_type(v))
    require_rows(len(table), m * s * table.itemsize)
    columns = np.add.outer(range(m), range(s)).ravel() % table.shape[1]
    return OrderedOrthogonalArray._from_table(table[:, columns], 2, s, v)
