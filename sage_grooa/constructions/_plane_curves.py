"""Families of smooth plane curves with one place at infinity, whose places a formula counts."""

from collections.abc import Iterator
from functools import cache, partial
from math import isqrt
from random import Random

import numpy as np
from sage.rings.integer import Integer

from sage_grooa.constructions._curves import Curve, Exponents, Model
from sage_grooa.core import Alphabet, alphabet, finite_field
from sage_grooa.kernels.common import Symbols, symbol_array

# The points are found by trying all q^2.
_LARGEST_ORDER = 1024


@cache
def _powers(symbols: Alphabet, exponent: int) -> list[int]:
    return symbols.symbols(x**exponent for x in symbols.elements(symbol_array(range(symbols.q))))


def _values(symbols: Alphabet, terms: dict[Exponents, int]) -> Symbols:
    """Of a polynomial, by [x, y]."""
    in_x, in_y = (symbol_array([_powers(symbols, e[i]) for e in terms]) for i in (0, 1))
    return symbols.multiply(symbols.multiply(in_x.T, np.diag(list(terms.values()))), in_y)


def _model(symbols: Alphabet, pole_orders: tuple[int, int], terms: dict[Exponents, int]) -> Model:
    points = symbol_array(np.argwhere(_values(symbols, terms) == 0))
    order = np.argsort(pole_orders)
    return Model(
        tuple(sorted(pole_orders)),
        [tuple(exponents[i] for i in order) for exponents in terms],
        symbol_array([list(terms.values())]),
        points[:, order],
    )


@cache
def _elliptic_model(q: int, places: int) -> Model:
    """By trial. A singular cubic has at most q + 2 points, so it is never taken."""
    symbols, random = alphabet(finite_field(q)), Random(0)
    while True:
        terms: dict[Exponents, int] = {(0, 2): 1, (3, 0): 1}
        # The supersingular curves in characteristic 2 and 3 need zeros here.
        terms |= {e: random.randrange(2) * random.randrange(q) for e in [(1, 1), (2, 0)]}
        terms |= {e: random.randrange(q) for e in [(0, 1), (1, 0)]}
        counts = np.bincount(_values(symbols, terms).ravel())
        if counts.max() + 1 == places:
            terms[0, 0] = symbols.symbol(-symbols.element(int(counts.argmax())))
            return _model(symbols, (2, 3), terms)


def _hermitian_model(p: int, r: int, d: int) -> Model:
    return _model(alphabet(finite_field(r * r)), (r, d), {(0, r): 1, (0, 1): 1, (d, 0): p - 1})


def plane_curves(q: int) -> Iterator[Curve]:
    """A best elliptic curve; and for q = r^2, the maximal curves y^r + y = x^d with d | r + 1."""
    if q > _LARGEST_ORDER:
        return
    p, degree = map(int, Integer(q).perfect_power())
    # Hasse's bound is met, but for the exception of Deuring and Waterhouse.
    excess = isqrt(4 * q)
    places = q + 1 + excess - (excess % p == 0 and degree % 2 == 1 and degree > 1)
    yield Curve(1, places, partial(_elliptic_model, q, places))
    if degree % 2 == 0:
        r = isqrt(q)
        for d in (d for d in range(2, r + 2) if (r + 1) % d == 0):
            genus = (r - 1) * (d - 1) // 2
            yield Curve(genus, q + 1 + 2 * genus * r, partial(_hermitian_model, p, r, d))
