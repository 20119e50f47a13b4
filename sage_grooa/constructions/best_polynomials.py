r"""
The best polynomials that complete searches have found
"""

import csv
from functools import cache
from importlib.resources import files
from typing import Any

from sage_grooa._arguments import integer
from sage_grooa._measures import measure_named
from sage_grooa.fields import alphabet, finite_field

TABLE_NAME = "best_polynomials.csv"

Record = dict[str, str]


@cache
def records() -> dict[tuple[str, int, int], Record]:
    """The rows of the table by (measure, q, t)."""
    lines = files(__package__).joinpath(TABLE_NAME).read_text("ascii").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {(row["measure"], int(row["q"]), int(row["t"])): row for row in rows}


def find_record(field: Any, t: int, measure: str) -> Record | None:
    symbols = alphabet(field)
    record = records().get((measure, symbols.q, t))
    # A measure that is not symmetric depends on how the elements are numbered.
    is_valid = record and (
        measure_named(measure).symmetric
        or record["modulus"].split() == list(map(str, symbols.modulus))
    )
    return record if is_valid else None


def listed_polynomials(field: Any, record: Record, column: str) -> list[Any]:
    """The polynomials of one cell of a record, carried to ``field`` by an isomorphism."""
    symbols, ring = alphabet(field), field["x"]
    modulus = ring(list(map(int, record["modulus"].split())))
    image = min(modulus.roots(multiplicities=False), key=symbols.symbol)

    def element(text: str) -> Any:
        digits = [int(text) // symbols.p**i % symbols.p for i in range(symbols.degree)]
        return ring(digits)(image)

    return [ring(list(map(element, f.split()))) for f in record[column].split(";")]


def best_polynomial(q: Any, t: Any, measure: str = "coverage") -> Any:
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
    title, order = measure_named(measure).title, field.order()
    if record := find_record(field, t, measure):
        return listed_polynomials(field, record, "best_polynomials")[0]
    degrees = [key[2] for key in records() if key[:2] == (measure, order)]
    extent = f"t = {min(degrees)} to {max(degrees)}" if degrees else "no entry"
    raise NotImplementedError(
        f"the table of best {title} has {extent} over GF({order}), not t = {t}; "
        f"use search_polynomials({order}, {t}, measure={measure!r})"
    )
