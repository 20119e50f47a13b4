"""The generator matrices of the sequence. They are the same in every release."""

import numpy as np
from sage.rings.finite_rings.finite_field_base import FiniteField

from sage_grooa.core import alphabet
from sage_grooa.kernels.common import Field, Integers, Symbols
from sage_grooa.kernels.lfsr import irreducible_codes
from sage_grooa.kernels.sequence import stream_matrices
from sage_grooa.sequences._initial_values import TUNED_BASES, tuned_coordinates


def _coordinates(field: Field, dimension: int) -> tuple[Integers, Symbols]:
    """The value at q of each polynomial, and the tuned initial values."""
    if field.order not in TUNED_BASES:
        return irreducible_codes(field, dimension), np.zeros((0, 0), np.uint32)
    codes, values = tuned_coordinates(field.order, dimension)
    if len(codes) < dimension:
        # The tuned polynomials are the first ones, perhaps in another order within each degree.
        codes = np.concatenate([codes, irreducible_codes(field, dimension)[len(codes) :]])
    return codes, values


def sequence_matrices(field: FiniteField, dimension: int, m: int) -> Symbols:
    """The m x m corners of the first matrices, by [coordinate, row, column]."""
    kernel = alphabet(field).kernel
    return stream_matrices(kernel, *_coordinates(kernel, dimension), m)


def degrees(field: FiniteField, dimension: int) -> Integers:
    """The degree of each coordinate's polynomial. No t-value passes the sum of degree - 1."""
    kernel = alphabet(field).kernel
    codes = irreducible_codes(kernel, dimension)
    powers = [kernel.order**e for e in range(1, 64) if kernel.order**e <= int(codes.max())]
    return np.searchsorted(powers, codes, side="right")
