r"""
The best polynomials that complete searches have found
"""

from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.constructions._best_table import find_record, listed_polynomials, records
from sage_grooa.core import FieldLike, IntegerLike, finite_field, integer, measure_named


def best_polynomial(q: FieldLike, t: IntegerLike, measure: str = "coverage") -> Polynomial:
    r"""
    Return a polynomial of degree ``t`` with no root whose Generalized Runs array is the best.

    The answer comes from a table of complete searches. Of several that tie, it is the first.

    INPUT:

    - ``q`` -- prime power or finite field, with any modulus
    - ``t`` -- the degree
    - ``measure`` -- ``"coverage"`` (default) or ``"star_discrepancy"``

    EXAMPLES::

        sage: from sage_grooa import best_polynomial
        sage: best_polynomial(2, 14)
        x^14 + x^11 + x^9 + x^8 + x^6 + x^5 + 1
        sage: best_polynomial(2, 6), best_polynomial(2, 6, measure="star_discrepancy")
        (x^6 + x^4 + x^3 + x + 1, x^6 + x^3 + 1)
        sage: best_polynomial(2, 30)
        Traceback (most recent call last):
        ...
        NotImplementedError: the table of best coverage has t = 2 to 14 over GF(2), not t = 30;
        use search_polynomials(2, 30, measure='coverage')
    """
    field, t = finite_field(q), integer(t, "the degree t", 1)
    title, order = measure_named(measure).title, int(field.order())
    if record := find_record(field, t, measure):
        return listed_polynomials(field, record, "best_polynomials")[0]
    degrees = [key[2] for key in records() if key[:2] == (measure, order)]
    extent = f"t = {min(degrees)} to {max(degrees)}" if degrees else "no entry"
    raise NotImplementedError(
        f"the table of best {title} has {extent} over GF({order}), not t = {t}; "
        f"use search_polynomials({order}, {t}, measure={measure!r})"
    )
