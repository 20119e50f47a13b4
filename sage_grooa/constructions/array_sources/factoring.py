"""As much of a factorization as takes a fraction of a second, whatever the number."""

from functools import cache, lru_cache
from math import prod
from typing import NamedTuple

from sage.rings.integer import Integer

TRIAL_LIMIT = 2**16
_FACTORED_BITS, _PROVED_BITS, _ROOTED_BITS = 150, 400, 20000


class Factors(NamedTuple):
    # Prime powers, by increasing prime.
    orders: list[int]
    # Prime to them, and with no prime factor below TRIAL_LIMIT.
    rest: int


@cache
def _small_primes() -> Integer:
    return Integer(prod(n for n in range(TRIAL_LIMIT) if Integer(n).is_prime()))


@lru_cache(maxsize=256)
def quick_factors(v: int) -> Factors:
    rest, orders = Integer(v), []
    if rest.nbits() > 64:
        for p, _ in rest.gcd(_small_primes()).factor(limit=TRIAL_LIMIT):
            exponent, rest = rest.val_unit(p)
            orders.append(int(p**exponent))
    if rest > 1 and rest.nbits() <= _ROOTED_BITS:
        root, exponent = rest.perfect_power()
        if root.nbits() <= _FACTORED_BITS or (root.nbits() <= _PROVED_BITS and root.is_prime()):
            return Factors(orders + [int(p ** (e * exponent)) for p, e in root.factor()], 1)
    return Factors(orders, int(rest))


def is_field_order(v: int) -> bool:
    """Whether v is a prime power, as far as that is quickly proved."""
    return quick_factors(v) == ([v], 1)
