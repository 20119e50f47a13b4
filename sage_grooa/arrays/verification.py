r"""
The verifier, which knows nothing of how an array was built
"""

from sage_grooa.arrays._counting import as_witness, uncovered_set
from sage_grooa.arrays._table import symbol_table
from sage_grooa.arrays.array import OrderedOrthogonalArray
from sage_grooa.core import IntegerLike, Rows, SymbolSet, count_blocks, integer


def uncovered_columns(
    rows: Rows,
    strength: IntegerLike | None = None,
    depth: IntegerLike | None = None,
    symbols: SymbolSet = None,
) -> list[tuple[int, int]] | None:
    r"""
    Return a left-justified set of ``strength`` columns that is not covered, or ``None``.

    INPUT: as for :func:`is_ordered_orthogonal_array`

    OUTPUT: a sorted list of pairs (block, position), or ``None`` for an OOA

    EXAMPLES:

    One changed entry is found::

        sage: from sage_grooa import uncovered_columns
        sage: rows = designs.ordered_orthogonal_array_RTS(3, 3).rows()
        sage: uncovered_columns(rows, 3, 3) is None
        True
        sage: rows[5][7] = (rows[5][7] + 1) % 3
        sage: uncovered_columns(rows, 3, 3)
        [(0, 0), (2, 0), (2, 1)]
    """
    array = rows if isinstance(rows, OrderedOrthogonalArray) else None
    if array is not None:
        strength = array.strength() if strength is None else strength
        depth = array.depth() if depth is None else depth
    strength, depth = integer(strength, "the strength", 1), integer(depth, "the depth", 1)
    if array is not None and (symbols is None or symbols == array.n_symbols()):
        count_blocks(array._n_columns, depth)
        return array._witness(strength, depth)
    table, n_symbols = symbol_table(rows if array is None else array.to_numpy(), symbols)
    if strength > count_blocks(table.shape[1], depth) * depth:
        return None
    return as_witness(uncovered_set(table, n_symbols, strength, depth), strength, depth)


def is_ordered_orthogonal_array(
    rows: Rows,
    strength: IntegerLike | None = None,
    depth: IntegerLike | None = None,
    symbols: SymbolSet = None,
) -> bool:
    r"""
    Return whether every left-justified set of ``strength`` columns is covered.

    Rows are checked by counting tuples, at any index. A linear array is checked by ranks,
    without making its rows.

    INPUT:

    - ``rows`` -- list of rows, numpy array or Sage matrix, with any hashable entries; or an
      :class:`OrderedOrthogonalArray`, for which the other arguments are optional
    - ``strength``, ``depth``, ``symbols`` -- as for :class:`OrderedOrthogonalArray`

    EXAMPLES:

    Depth 1 asks for a plain orthogonal array. A strength whose `v^t` does not divide the number
    of rows fails, like any other that is too high::

        sage: from sage_grooa import is_ordered_orthogonal_array
        sage: rows = ["---", "-++", "+-+", "++-"]
        sage: [is_ordered_orthogonal_array(rows, t, 1) for t in (1, 2, 3)]
        [True, True, False]

    An array of `2^{64}` rows::

        sage: x = polygen(GF(2))
        sage: A = designs.ordered_orthogonal_array_GR(x^64 + x^4 + x^3 + x + 1)
        sage: is_ordered_orthogonal_array(A)
        True

    TESTS::

        sage: is_ordered_orthogonal_array([[0, 1], [1]], 1, 1)
        Traceback (most recent call last):
        ...
        ValueError: the rows are ragged: row 1 has length 1, but row 0 has length 2
    """
    return uncovered_columns(rows, strength, depth, symbols) is None
