r"""
Ordered orthogonal arrays of index 1 by their parameters
"""

from collections.abc import Callable
from functools import reduce
from random import Random
from typing import NamedTuple

from sage.categories.sets_cat import EmptySetError
from sage.misc.unknown import Unknown
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.arrays import OrderedOrthogonalArray, linear_array
from sage_grooa.constructions._best_table import find_record
from sage_grooa.constructions._elementary import from_orthogonal_array, trivial_array
from sage_grooa.constructions._sage_catalog import (
    Verdict,
    ask_sage,
    has_no_projective_plane,
    sage_orthogonal_arrays,
)
from sage_grooa.constructions.best_polynomials import best_polynomial
from sage_grooa.core import (
    IntegerLike,
    finite_field,
    integer,
    monic_polynomial,
    require_generator_memory,
    require_rows,
    require_time,
)
from sage_grooa.lfsr import count_gr_blocks, gr_generator


class _Answer(NamedTuple):
    exists: Verdict
    explanation: str
    build: Callable[[], OrderedOrthogonalArray] | None = None


def _polynomial_with_blocks(q: int, t: int, m: int) -> Polynomial:
    field = finite_field(q)
    if find_record(field, t, "coverage"):
        return best_polynomial(field, t)
    # About a third of all polynomials have no root, but they are far apart in the natural order.
    require_time(1000 * t * t, f"finding a polynomial of degree {t} with few roots")
    random = Random(0)
    while True:
        f = monic_polynomial(field["x"], t, random.randrange(q**t))
        if f[0] and count_gr_blocks(f) >= m:
            return f


def _cut_gr_array(t: int, m: int, s: int, q: int) -> OrderedOrthogonalArray:
    require_generator_memory(t, m * s)
    f = _polynomial_with_blocks(q, t, m)
    return linear_array(f.base_ring(), gr_generator(f, m, s), t, s, proved=True)


def _generalized_runs(t: int, m: int, s: int, v: int) -> _Answer | None:
    if t >= 2 and m <= v + 1 and Integer(v).is_prime_power():
        explanation = f"Generalized Runs array over GF({v}), cut to {m} blocks of depth {s}"
        return _Answer(True, explanation, lambda: _cut_gr_array(t, m, s, v))
    return None


def _trivial(t: int, m: int, s: int, v: int) -> _Answer | None:
    if v == 1 or t == 1 or m * s <= t + 1:
        return _Answer(True, "Trivial construction", lambda: trivial_array(t, m, s, v))
    return None


def _product(t: int, m: int, s: int, v: int) -> _Answer | None:
    orders = [int(p**e) for p, e in Integer(v).factor()]
    if m > min(orders) + 1:
        return None

    def build() -> OrderedOrthogonalArray:
        require_rows(v**t, m * s)
        return reduce(OrderedOrthogonalArray.product, (_cut_gr_array(t, m, s, q) for q in orders))

    fields = ", ".join(f"GF({q})" for q in orders)
    return _Answer(True, f"Product of Generalized Runs arrays over {fields}", build)


def _impossible(t: int, m: int, s: int, v: int) -> _Answer | None:
    # The rows that agree on t - 2 left-justified columns form an OA of strength 2 on the next
    # column of each block that is not used up.
    k = m - (t - 2) // s
    if k > v + 1:
        reason = f"an orthogonal array over {v} symbols has at most {v + 1} columns"
    elif k == v + 1 and has_no_projective_plane(v):
        reason = f"there is no projective plane of order {v}"
    else:
        return None
    explanation = f"There is no {_name(t, m, s, v)}: it would give an OA({k},{v}), but {reason}"
    return _Answer(False, explanation)


def _from_sage(t: int, m: int, s: int, v: int) -> _Answer | None:
    if t != 2 or ask_sage(m, v) is not True:
        return None
    catalog, size = sage_orthogonal_arrays(), (Integer(m), Integer(v))

    def build() -> OrderedOrthogonalArray:
        require_rows(v * v, 64 + 8 * m)
        return from_orthogonal_array(catalog.build(*size), m, s, v)

    return _Answer(True, f"From Sage's OA({m},{v}): {catalog.explain_construction(*size)}", build)


# In order of preference. Each rule may assume that those before it did not apply.
_RULES = _generalized_runs, _trivial, _product, _impossible, _from_sage


def _name(t: int, m: int, s: int, v: int) -> str:
    return f"OOA({v}^{t}; {t}, {m}, {s}, {v})"


def _answer(*parameters: IntegerLike) -> _Answer:
    names = "the strength t", "the number of blocks m", "the depth s", "the number of symbols v"
    t, m, s, v = (integer(value, name, 1) for value, name in zip(parameters, names, strict=True))
    for rule in _RULES:
        if answer := rule(t, m, s, v):
            return answer
    return _Answer(Unknown, f"No construction of an {_name(t, m, s, v)} is known here")


class OrderedOrthogonalArrays:
    r"""
    The functions ``designs.ordered_orthogonal_arrays.*``, for arrays of index 1.

    Each takes the strength ``t``, the number of blocks ``m``, the depth ``s`` and the number of
    symbols ``v``.

    EXAMPLES::

        sage: import sage_grooa
        sage: OOA = designs.ordered_orthogonal_arrays
        sage: OOA.build(3, 4, 2, 12)
        OOA(1728; 3, 4, 2, 12)
        sage: [OOA.exists(3, m, 2, 12) for m in (4, 5, 14)]
        [True, Unknown, False]
    """

    def __repr__(self) -> str:
        return "Ordered orthogonal arrays by parameters: build, exists, explain_construction"

    @staticmethod
    def build(
        t: IntegerLike, m: IntegerLike, s: IntegerLike, v: IntegerLike
    ) -> OrderedOrthogonalArray:
        r"""
        Return an `OOA(v^t; t, m, s, v)`.

        Over a field it is cut from the array of :func:`best_polynomial`, where that is known.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_arrays.build(40, 3, 10, 2)
            Linear OOA(1099511627776; 40, 3, 10, 2) over Finite Field of size 2
            sage: designs.ordered_orthogonal_arrays.build(2, 7, 2, 6)
            Traceback (most recent call last):
            ...
            EmptySetError: There is no OOA(6^2; 2, 7, 2, 6): it would give an OA(7,6), but there is
            no projective plane of order 6
            sage: designs.ordered_orthogonal_arrays.build(3, 4, 3, 6)
            Traceback (most recent call last):
            ...
            NotImplementedError: No construction of an OOA(6^3; 3, 4, 3, 6) is known here
        """
        answer = _answer(t, m, s, v)
        if answer.build is None:
            error = EmptySetError if answer.exists is False else NotImplementedError
            raise error(answer.explanation)
        return answer.build()

    @staticmethod
    def exists(t: IntegerLike, m: IntegerLike, s: IntegerLike, v: IntegerLike) -> Verdict:
        r"""
        Return ``True`` if :meth:`build` has a construction, ``False`` if there is a proof that
        none exists, and otherwise ``Unknown``.

        EXAMPLES::

            sage: import sage_grooa
            sage: [designs.ordered_orthogonal_arrays.exists(2, m, 2, 10) for m in (4, 5, 11)]
            [True, Unknown, False]
        """
        return _answer(t, m, s, v).exists

    @staticmethod
    def is_available(t: IntegerLike, m: IntegerLike, s: IntegerLike, v: IntegerLike) -> bool:
        r"""
        Return whether :meth:`build` has a construction.

        EXAMPLES::

            sage: import sage_grooa
            sage: [designs.ordered_orthogonal_arrays.is_available(2, m, 2, 10) for m in (4, 5, 11)]
            [True, False, False]
        """
        return _answer(t, m, s, v).exists is True

    @staticmethod
    def explain_construction(t: IntegerLike, m: IntegerLike, s: IntegerLike, v: IntegerLike) -> str:
        r"""
        Return a sentence on what :meth:`build` would do, or why it would fail.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_arrays.explain_construction(4, 4, 3, 15)
            'Product of Generalized Runs arrays over GF(3), GF(5)'
            sage: designs.ordered_orthogonal_arrays.explain_construction(2, 7, 2, 12)
            "From Sage's OA(7,12): the database contains 5 MOLS of order 12"
        """
        return _answer(t, m, s, v).explanation


ordered_orthogonal_arrays = OrderedOrthogonalArrays()
