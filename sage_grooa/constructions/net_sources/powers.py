"""Powers of a primitive element of GF(q^r), as rows of r symbols of ``finite_field(q)``."""

from functools import cache
from random import Random

import numpy as np
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.core import alphabet, finite_field, monic_polynomial, padded_coefficients, x_power
from sage_grooa.kernels.common import Symbols, symbol_array


def least_degree(q: int, count: int) -> int:
    """The least positive r with q^r >= count."""
    return int(Integer(max(count - 1, 1)).ndigits(q))


@cache
def _primitive_polynomial(q: int, r: int) -> Polynomial:
    ring, random, order = finite_field(q)["x"], Random(0), q**r - 1
    cofactors = [order // int(p) for p in Integer(order).prime_factors()]
    while True:
        f = monic_polynomial(ring, r, random.randrange(q**r))
        if f[0] and x_power(order, f) == 1 and all(x_power(n, f) != 1 for n in cofactors):
            return f


def multiplier(q: int, r: int, exponent: int) -> Symbols:
    """The matrix, acting on rows, of multiplication by this power of the primitive element."""
    f = _primitive_polynomial(q, r)
    power, x, symbols = x_power(exponent, f), f.parent().gen(), alphabet(f.base_ring())
    rows = (padded_coefficients(power * x**i % f, r) for i in range(r))
    return symbol_array([symbols.symbols(row) for row in rows])


def orbit(q: int, rows: Symbols, step: Symbols, count: int) -> Symbols:
    """``rows`` times each of the first ``count`` powers of ``step``, by [power, row, column]."""
    symbols, images, total = alphabet(finite_field(q)), rows, count * len(rows)
    while len(images) < total:
        images = np.vstack([images, symbols.multiply(images[: total - len(images)], step)])
        step = symbols.multiply(step, step)
    return images[:total].reshape(count, *rows.shape)


def powers(q: int, r: int, exponent: int, count: int) -> Symbols:
    """z^exponent for the first ``count`` of z = 0, 1, a, a^2, ..., where a is primitive."""
    one = np.eye(1, r, dtype=np.uint32)
    first = np.zeros_like(one) if exponent else one
    return np.vstack([first, orbit(q, one, multiplier(q, r, exponent), count - 1)[:, 0]])
