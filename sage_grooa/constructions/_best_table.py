"""Reads the table of best polynomials."""

import csv
from functools import cache
from importlib.resources import files

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.core import alphabet, measure_named

TABLE_NAME = "best_polynomials.csv"

Record = dict[str, str]


@cache
def records() -> dict[tuple[str, int, int], Record]:
    """The rows of the table by (measure, q, t)."""
    lines = files(__package__).joinpath(TABLE_NAME).read_text("ascii").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {(row["measure"], int(row["q"]), int(row["t"])): row for row in rows}


def find_record(field: FiniteField, t: int, measure: str) -> Record | None:
    symbols = alphabet(field)
    record = records().get((measure, symbols.q, t))
    # A measure that is not symmetric depends on how the elements are numbered.
    is_valid = record and (
        measure_named(measure).symmetric
        or record["modulus"].split() == list(map(str, symbols.modulus))
    )
    return record if is_valid else None


def listed_polynomials(field: FiniteField, record: Record, column: str) -> list[Polynomial]:
    """The polynomials of one cell of a record, carried to ``field`` by an isomorphism."""
    symbols, ring = alphabet(field), field["x"]
    modulus = ring(list(map(int, record["modulus"].split())))
    image = min(modulus.roots(multiplicities=False), key=symbols.symbol)
    return [
        ring([symbols.embed(int(text), image) for text in f.split()])
        for f in record[column].split(";")
    ]


def table_extent(field: FiniteField, t: int, measure: str) -> str:
    """Why :func:`find_record` finds nothing."""
    title, q = measure_named(measure).title, int(field.order())
    degrees = [key[2] for key in records() if key[:2] == (measure, q)]
    if t in degrees:
        return f"the {title} depends on the modulus of GF({q}), and the table has Conway's"
    extent = f"t = {min(degrees)} to {max(degrees)}" if degrees else "no entry"
    return f"the table of best {title} has {extent} over GF({q}), not t = {t}"
