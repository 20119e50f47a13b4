"""Monic polynomials by their codes: the integers whose base-q digits are the lower coefficients."""

from typing import NamedTuple

import numpy as np

from sage_grooa.kernels.common import Field, Integers
from sage_grooa.kernels.lfsr._native import polynomial_classes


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
