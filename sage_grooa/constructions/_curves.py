"""Curves with many rational places, each by its functions that have poles at one place only.

The generators of that ring are named for their pole orders, as in ``f2`` and ``f3``. They embed the
rest of the curve smoothly in affine space. Coefficients and coordinates are symbols.
"""

import csv
from collections.abc import Callable
from functools import cache, partial
from importlib.resources import files
from typing import NamedTuple

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from sage_grooa.constructions._best_table import Record
from sage_grooa.constructions._propagation import embedded
from sage_grooa.core import finite_field
from sage_grooa.kernels.common import Symbols, symbol_array

CURVES_HEADER = "# Curves with many places, format 1. Written by: python -m sage_grooa curves FILE"

Exponents = tuple[int, ...]


class Model(NamedTuple):
    # Increasing. They generate the Weierstrass semigroup of the place at infinity.
    pole_orders: tuple[int, ...]
    monomials: list[Exponents]
    # By [equation, monomial]. Their Jacobian has corank 1 at each point.
    equations: Symbols
    # The other rational places, by [point, generator].
    points: Symbols


class Curve(NamedTuple):
    genus: int
    places: int
    model: Callable[[], Model]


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


def record_field(record: Record) -> FiniteField:
    q, modulus = int(record["q"]), list(map(int, record["modulus"].split()))
    return GF(q, "a", modulus=modulus) if modulus and not Integer(q).is_prime() else finite_field(q)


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
    points = [list(map(int, point.split())) for point in record["points"].split(";")]
    fields = record_field(record), finite_field(int(record["q"]))
    return Model(
        tuple(int(name[1:]) for name in names),
        monomials,
        embedded(symbol_array(coefficients), *fields),
        embedded(symbol_array(points), *fields),
    )


def stored_curves(q: int) -> list[Curve]:
    return [
        Curve(int(record["genus"]), int(record["places"]), partial(stored_model, record))
        for record in curve_records()
        if int(record["q"]) == q
    ]
