r"""
The constructions side by side
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from sage.misc.table import table
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.arrays import LinearOrderedOrthogonalArray, OrderedOrthogonalArray
from sage_grooa.constructions import (
    GeneralizedRunsOOA,
    ask_sage,
    find_record,
    listed_polynomials,
    ordered_orthogonal_array_RTS,
    sage_orthogonal_arrays,
)
from sage_grooa.core import FieldLike, IntegerLike, RealLike, Workers, finite_field, integer, limits
from sage_grooa.nets import Coordinates, digits_of, worst_box
from sage_grooa.search.sweep import search_polynomials

_HEADER = ["construction", "rows", "columns", "strength", "coverage", "star discrepancy", "note"]


class _Candidate(NamedTuple):
    array: OrderedOrthogonalArray
    coordinates: Coordinates
    note: Polynomial | str


def _linear(array: LinearOrderedOrthogonalArray, note: Polynomial | str) -> _Candidate:
    return _Candidate(array, digits_of(array.net()).exact_coordinates, note)


def _best_polynomials(field: FiniteField, t: int, workers: Workers) -> list[list[Polynomial]]:
    """Those of greatest coverage, and the primitive ones of greatest coverage."""
    if record := find_record(field, t, "coverage"):
        columns = "best_polynomials", "primitive_polynomials"
        return [listed_polynomials(field, record, column) for column in columns]
    result = search_polynomials(field, t, workers=workers)
    return [result.best_polynomials(), result.primitive().best_polynomials()]


def _least_discrepancy(
    ties: list[_Candidate], seconds: RealLike, workers: Workers
) -> tuple[RealLike | str, _Candidate]:
    """Among all the ties if there is time, and otherwise of the first."""
    for chosen in [ties, ties[:1]] if len(ties) > 1 else [ties]:
        # The arguments have been checked by now, so a ValueError is the refusal of a limit.
        with (
            limits(seconds=min(float(seconds), limits.seconds) / len(chosen)),
            suppress(ValueError),
        ):
            values = [worst_box(tie.coordinates, workers).discrepancy for tie in chosen]
            return min(values).n(digits=5), chosen[values.index(min(values))]
    return "too costly", ties[0]


def _row(name: str, ties: list[_Candidate], seconds: RealLike, workers: Workers) -> list[object]:
    coverage = ties[0].array.coverage(workers).n(digits=5)
    discrepancy, (array, _, note) = _least_discrepancy(ties, seconds, workers)
    shape = array.n_rows(), array.n_blocks() * array.depth(), array.strength()
    return [name, *shape, coverage, discrepancy, note]


def _sage_row(q: int, t: int, workers: Workers) -> list[object]:
    name, k = "Sage OA", max(q, t) + 1
    if ask_sage(k, q, t) is not True:
        return [name, "", "", "", "", "", f"cannot build OA({k},{q}) of strength {t}"]
    rows = np.array(sage_orthogonal_arrays().build(Integer(k), Integer(q), Integer(t)), np.int64)
    array = OrderedOrthogonalArray(rows, t, 1, q)
    coverage = array.coverage(workers).n(digits=5)
    return [name, array.n_rows(), k, t, coverage, "", f"OA({k},{q})"]


def compare_constructions(
    q: FieldLike, t: IntegerLike, *, seconds: RealLike = 10, workers: Workers = None
) -> table:
    r"""
    Return a ``table`` of the arrays of strength ``t`` and `q^t` rows that each construction gives.

    GR and RUNS take their polynomial of greatest coverage, which is searched for if
    :func:`best_polynomial` does not know it. The star discrepancy breaks ties, if there is time.

    Sage is asked for an orthogonal array with `q + 1` columns, or with `t + 1` if that is more,
    since `t` columns are trivial. It gets no star discrepancy: with one digit for each
    coordinate, that would measure the grid and not the array.

    INPUT:

    - ``q`` -- prime power or finite field
    - ``t`` -- the strength, at least 2
    - ``seconds`` -- (default: 10) a star discrepancy estimated to take longer is left out
    - ``workers`` -- (default: every core) the number of threads

    EXAMPLES::

        sage: from sage_grooa import compare_constructions
        sage: print(compare_constructions(3, 2))
          construction   rows   columns   strength   coverage   star discrepancy   note
        ...
          best GR        9      8         2          0.82143    0.41930            x^2 + x + 2
          best RUNS      9      8         2          0.82143    0.41930            x^2 + x + 2
          RTS            9      8         2          0.75000    0.41930
          Sage OA        9      4         2          1.0000                        OA(4,3)
        sage: print(compare_constructions(3, 3))
          construction...Sage OA...cannot build OA(4,3) of strength 3
    """
    field, t = finite_field(q), integer(t, "the strength t", 2)
    best, primitive = _best_polynomials(field, t, workers)
    candidates = {
        "best GR": [_linear(GeneralizedRunsOOA(f), f) for f in best],
        "best RUNS": [_linear(GeneralizedRunsOOA(f), f) for f in primitive],
        "RTS": [_linear(ordered_orthogonal_array_RTS(field, t), "")],
    }
    rows = [_row(name, ties, seconds, workers) for name, ties in candidates.items()]
    return table([*rows, _sage_row(int(field.order()), t, workers)], header_row=_HEADER)
