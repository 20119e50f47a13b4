"""Changes to a net's digits, ``affine[k, row, column]``, whose last column is the shift."""

import numpy as np

from sage_grooa.fields import Alphabet, Array, symbol_array

DOUBLE_BITS = 53


def digits_for_a_double(base: int) -> int:
    return next(digits for digits in range(1, DOUBLE_BITS + 1) if base**digits >= 2**DOUBLE_BITS)


def over_prime_field(alphabet: Alphabet, affine: Array) -> Array:
    """The net over GF(p) that has the same points in the same order."""
    dimension, rows, columns = affine.shape
    powers = alphabet.p ** np.arange(alphabet.degree, dtype=np.uint32)
    multiples = alphabet.multiply(affine.reshape(-1, 1), powers[None, :])
    multiples = multiples.reshape(dimension, rows, 1, columns * alphabet.degree)
    digits = multiples // powers[::-1, None] % alphabet.p
    kept = (columns - 1) * alphabet.degree + 1
    return symbol_array(digits.reshape(dimension, rows * alphabet.degree, -1)[:, :, :kept])


def scrambled(alphabet: Alphabet, affine: Array, random: np.random.Generator) -> Array:
    """Multiply each matrix by a random regular lower triangular one, and draw a new shift."""
    dimension, rows, columns = affine.shape
    digits = max(rows, digits_for_a_double(alphabet.q))
    result = np.empty((dimension, digits, columns), np.uint32)
    for k in range(dimension):
        lower = np.tril(random.integers(0, alphabet.q, (digits, rows)))
        np.fill_diagonal(lower[:rows], random.integers(1, alphabet.q, rows))
        result[k] = alphabet.multiply(lower, affine[k])
        result[k, :, -1] = random.integers(0, alphabet.q, digits)
    return result
