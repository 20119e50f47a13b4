"""Curves with many rational places, each by its functions that have poles at one place only.

The generators of that ring are named for their pole orders, as in ``f2`` and ``f3``. They embed the
rest of the curve smoothly in affine space. Coefficients and coordinates are symbols, which in the
table refer to Conway polynomials. A place of degree e is one of its points, over GF(q^e).
"""

import csv
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from importlib.resources import files
from typing import NamedTuple

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Element

from sage_grooa.constructions._best_table import Record
from sage_grooa.core import Alphabet, finite_field
from sage_grooa.kernels.common import Symbols, symbol_array

CURVES_HEADER = "# Curves with many places, format 1. Written by: python -m sage_grooa curves FILE"

Exponents = tuple[int, ...]


class Place(NamedTuple):
    field: FiniteField
    # The value of each generator.
    point: Symbols


class Model(NamedTuple):
    field: FiniteField
    # Increasing. They generate the Weierstrass semigroup of the place at infinity.
    pole_orders: tuple[int, ...]
    monomials: list[Exponents]
    # By [equation, monomial]. Their Jacobian has corank 1 at each place.
    equations: Symbols
    # The other places, by degree.
    places: Callable[[], Iterator[Place]]


class Curve(NamedTuple):
    genus: int
    # How many places of degree 1, 2, ... the model offers, counting that at infinity.
    counts: tuple[int, ...]
    model: Callable[[], Model]


def conjugates(symbols: Alphabet, point: Iterable[Element], q: int) -> set[tuple[int, ...]]:
    """The symbols of the images of a point under the Galois group over GF(q)."""
    images, point = set(), list(point)
    while (image := tuple(symbols.symbols(point))) not in images:
        images.add(image)
        point = [c**q for c in point]
    return images


def least_monomials(pole_orders: tuple[int, ...]) -> dict[int, Exponents]:
    """By pole order, a basis of the ring over the polynomials in its first generator."""
    n = pole_orders[0]
    basis, residues, order = {0: (0,) * len(pole_orders)}, {0}, 0
    while len(basis) < n:
        order += 1
        for i, step in enumerate(pole_orders):
            if order % n not in residues and order - step in basis:
                basis[order] = shifted(basis[order - step], i, 1)
                residues.add(order % n)
    return basis


def shifted(exponents: Exponents, i: int, change: int) -> Exponents:
    return (*exponents[:i], exponents[i] + change, *exponents[i + 1 :])


def parse_curves(text: str) -> list[Record]:
    header, *lines = text.splitlines() or [""]
    if header != CURVES_HEADER:
        raise ValueError(f"a table of curves starts with the line {CURVES_HEADER!r}")
    return list(csv.DictReader(lines, restval=""))


@cache
def curve_records() -> list[Record]:
    return parse_curves(files(__package__).joinpath("curves.csv").read_text("ascii"))


def conway_field(q: int) -> FiniteField:
    return finite_field(q) if Integer(q).is_prime() else GF(q, "a", modulus="conway")


def _parse_equation(text: str, names: list[str]) -> dict[Exponents, int]:
    terms = {}
    for term in text.split("+"):
        coefficient, exponents = 1, [0] * len(names)
        for factor in term.strip().split("*"):
            name, _, exponent = factor.partition("^")
            if name.isdigit():
                coefficient = int(name)
            else:
                exponents[names.index(name)] = int(exponent or 1)
        terms[tuple(exponents)] = coefficient
    return terms


def stored_model(record: Record) -> Model:
    names = record["generators"].split()
    equations = [_parse_equation(text, names) for text in record["equations"].split(";")]
    monomials = sorted(set().union(*equations))
    coefficients = [[terms.get(monomial, 0) for monomial in monomials] for terms in equations]
    q = int(record["q"])

    def places() -> Iterator[Place]:
        degrees = [e for e, count in enumerate(_counts(record), 1) for _ in range(count)]
        for degree, point in zip(degrees[1:], record["points"].split(";"), strict=True):
            yield Place(conway_field(q**degree), symbol_array(list(map(int, point.split()))))

    pole_orders = tuple(int(name[1:]) for name in names)
    return Model(conway_field(q), pole_orders, monomials, symbol_array(coefficients), places)


def _counts(record: Record) -> tuple[int, ...]:
    return tuple(map(int, record["places"].split()))


def stored_curves(q: int) -> list[Curve]:
    return [
        Curve(int(record["genus"]), _counts(record), partial(stored_model, record))
        for record in curve_records()
        if int(record["q"]) == q
    ]
