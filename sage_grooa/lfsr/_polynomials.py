"""Characteristic polynomials: checking a user's, and the periods that they give."""

from collections import Counter
from functools import lru_cache
from math import lcm
from typing import Any

from sage.arith.misc import power_mod
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Expression
from sage.structure.factorization import Factorization

from sage_grooa.fields import alphabet, coefficient_field


def characteristic_polynomial(f: Any) -> Any:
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
    f = PolynomialRing(field, f.variable_name())([field(c) for c in f.list()])
    if f.degree() < 1:
        raise ValueError(f"f must have degree at least 1, but it is the constant {f}")
    if f[0] == 0:
        raise ValueError(f"f must have a non-zero constant term, but it is {f}")
    return f.monic()


def coefficient_symbols(f: Any) -> list[int]:
    """The symbols of the coefficients, constant term first."""
    return alphabet(f.base_ring()).symbols(f.list())


def monic_polynomial(ring: Any, degree: int, code: int) -> Any:
    """The monic polynomial whose lower coefficients have the digits of ``code`` as symbols."""
    symbols = alphabet(ring.base_ring())
    digits = Integer(code).digits(symbols.q, padto=degree)
    return ring([*(symbols.element(int(digit)) for digit in digits), 1])


def padded_coefficients(g: Any, length: int) -> list[Any]:
    return [g[i] for i in range(length)]


def x_power(n: int, f: Any) -> Any:
    """x^n modulo f, for any integer n."""
    x = f.parent().gen()
    base = x if n >= 0 else -(f // x) / f[0]
    return f.parent()(power_mod(base % f, Integer(abs(n)), f))


def inverse_modulo(g: Any, f: Any) -> Any:
    """The inverse of g modulo f. Sage's own raises a different error in each version."""
    common, inverse, _ = (g % f).xgcd(f)
    if common.degree() > 0:
        raise ValueError(f"{g} has no inverse modulo {f}: they share the factor {common}")
    return inverse / common[0]


@lru_cache(maxsize=256)
def _prime_divisors(n: int) -> list[Any]:
    return Integer(n).prime_divisors()


def irreducible_order(factor: Any) -> int:
    order = int(factor.base_ring().order()) ** int(factor.degree()) - 1
    for prime in map(int, _prime_divisors(order)):
        while order % prime == 0 and x_power(order // prime, factor) == 1:
            order //= prime
    return order


def _orders_of_powers(factor: Any, multiplicity: int) -> list[int]:
    """The order of x modulo factor^j, for j = 1, ..., multiplicity."""
    order, p = irreducible_order(factor), int(factor.base_ring().characteristic())
    orders, power = [], 1
    for j in range(1, multiplicity + 1):
        power *= p if power < j else 1
        orders.append(order * power)
    return orders


def order_of_x(f: Any) -> int:
    """The least n > 0 for which f divides x^n - 1."""
    return lcm(*(_orders_of_powers(factor, e)[-1] for factor, e in f.factor()))


def streams_by_period(f: Any) -> dict[int, int]:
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
