"""Characteristic polynomials: checking a user's, and the periods that they give."""

from collections import Counter
from functools import lru_cache
from math import lcm

from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Expression
from sage.structure.factorization import Factorization

from sage_grooa.core import PolynomialLike, UnivariateRing, coefficient_field, x_power


def characteristic_polynomial(f: PolynomialLike) -> Polynomial:
    """Return a user's polynomial, monic and over GF(q), or say why it gives no LFSR."""
    if isinstance(f, Factorization):
        f = f.value()
    if isinstance(f, Expression):
        raise TypeError(
            f"f must be a polynomial over a finite field GF(q), not the symbolic expression {f}; "
            "use f.polynomial(GF(q)), or start from x = polygen(GF(q))"
        )
    if isinstance(f, MPolynomial) and f.parent().ngens() == 1:
        f = f.univariate_polynomial()
    if isinstance(f, MPolynomial) or (
        isinstance(f, Polynomial) and isinstance(f.base_ring().one(), Polynomial | MPolynomial)
    ):
        raise TypeError(
            f"f must be a polynomial in one variable, but {f.parent()} has several variables; "
            "start from x = polygen(GF(q))"
        )
    if not isinstance(f, Polynomial):
        raise TypeError(
            f"f must be a polynomial of degree at least 1 over a finite field GF(q), not {f!r}; "
            "start from x = polygen(GF(q))"
        )
    field = coefficient_field(f.base_ring(), "f", "f.change_ring(GF(q))")
    ring: UnivariateRing = PolynomialRing(field, f.variable_name())
    f = ring([field(c) for c in f.list()])
    if f.degree() < 1:
        raise ValueError(f"f must have degree at least 1, but it is the constant {f}")
    if f[0] == 0:
        raise ValueError(f"f must have a non-zero constant term, but it is {f}")
    return f.monic()


@lru_cache(maxsize=256)
def _prime_divisors(n: int) -> list[Integer]:
    return Integer(n).prime_divisors()


def irreducible_order(factor: Polynomial) -> int:
    order: int = int(factor.base_ring().order()) ** int(factor.degree()) - 1
    for prime in map(int, _prime_divisors(order)):
        while order % prime == 0 and x_power(order // prime, factor) == 1:
            order //= prime
    return order


def _orders_of_powers(factor: Polynomial, multiplicity: int) -> list[int]:
    """The order of x modulo factor^j, for j = 1, ..., multiplicity."""
    order, p = irreducible_order(factor), int(factor.base_ring().characteristic())
    orders, power = [], 1
    for j in range(1, multiplicity + 1):
        power *= p if power < j else 1
        orders.append(order * power)
    return orders


def order_of_x(f: Polynomial) -> int:
    """The least n > 0 for which f divides x^n - 1."""
    return lcm(*(_orders_of_powers(factor, e)[-1] for factor, e in f.factor()))


def streams_by_period(f: Polynomial) -> dict[int, int]:
    """How many streams of G(f) have each period, longest period first.

    A stream is a sum of one stream for each prime-power factor, and its period is their lcm.
    """
    streams = Counter({1: 1})
    for factor, multiplicity in f.factor():
        size = int(f.base_ring().order()) ** int(factor.degree())
        combined = Counter(streams)
        for j, order in enumerate(_orders_of_powers(factor, multiplicity)):
            for period, count in streams.items():
                combined[lcm(period, order)] += count * (size - 1) * size**j
        streams = combined
    return dict(sorted(streams.items(), reverse=True))
