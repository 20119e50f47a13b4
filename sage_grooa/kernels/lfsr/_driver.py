"""Monic polynomials by their codes: the integers whose base-q digits are the lower coefficients."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sage_grooa.kernels.common import Field, Integers
from sage_grooa.kernels.lfsr._native import polynomial_classes, sieve_irreducibles


class SymmetryClasses(NamedTuple):
    codes: Integers
    class_of_each: Integers
    least_codes: Integers


def monic_coefficients(q: int, degree: int, code: int) -> list[int]:
    return [code // q**i % q for i in range(degree)] + [1]


def symmetry_classes(field: Field, t: int, blocks: int, symmetric: bool) -> SymmetryClasses:
    """The polynomials with so many blocks. Unless ``symmetric``, each is a class of its own."""
    classes = polynomial_classes(field, t, blocks, symmetric)
    codes = np.flatnonzero(classes >= 0)
    firsts = np.unique(classes[codes], return_index=True)[1]
    return SymmetryClasses(codes, classes[codes], codes[firsts])


@lru_cache(maxsize=8)
def irreducible_codes(field: Field, count: int) -> Integers:
    """The values at q of the first monic irreducibles, in increasing order. Do not change them."""
    return sieve_irreducibles(field, count)
