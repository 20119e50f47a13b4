"""Polynomials over a finite field, and their symbols."""

from collections.abc import Iterator
from random import Random

from sage.arith.misc import power_mod
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Element

from sage_grooa.core._fields import alphabet
from sage_grooa.core._types import UnivariateRing


def coefficient_symbols(f: Polynomial) -> list[int]:
    """The symbols of the coefficients, constant term first."""
    return alphabet(f.base_ring()).symbols(f.list())


def monic_polynomial(ring: UnivariateRing, degree: int, code: int) -> Polynomial:
    """The monic polynomial whose lower coefficients have the digits of ``code`` as symbols."""
    symbols = alphabet(ring.base_ring())
    digits = Integer(code).digits(symbols.q, padto=degree)
    return ring([*(symbols.element(int(digit)) for digit in digits), 1])


def padded_coefficients(g: Polynomial, length: int | Integer) -> list[Element]:
    return [g[i] for i in range(length)]


def x_power(n: int, f: Polynomial) -> Polynomial:
    """x^n modulo f, for any integer n."""
    x = f.parent().gen()
    base = x if n >= 0 else -(f // x) / f[0]
    return f.parent()(power_mod(base % f, Integer(abs(n)), f))


def inverse_modulo(g: Polynomial, f: Polynomial) -> Polynomial:
    """The inverse of g modulo f. Sage's own raises a different error in each version."""
    common, inverse, _ = (g % f).xgcd(f)
    if common.degree() > 0:
        raise ValueError(f"{g} has no inverse modulo {f}: they share the factor {common}")
    return inverse / common[0]


def random_monics(field: FiniteField, degree: int) -> Iterator[Polynomial]:
    """Monic polynomials without end, the same ones on every call."""
    ring, codes, random = field["x"], int(field.order()) ** degree, Random(0)
    while True:
        yield monic_polynomial(ring, degree, random.randrange(codes))
