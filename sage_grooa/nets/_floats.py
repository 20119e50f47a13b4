"""A range of a net's points as doubles."""

import numpy as np

from sage_grooa.fields import Alphabet, Array, alphabet, finite_field, symbol_array
from sage_grooa.kernels import native
from sage_grooa.nets._digits import digits_for_a_double, over_prime_field


class FloatPoints:
    def __init__(self, symbols: Alphabet, affine: Array) -> None:
        self._prime_field = alphabet(finite_field(symbols.p))
        digits = digits_for_a_double(symbols.p)
        leading = over_prime_field(symbols, affine[:, :digits])[:, :digits]
        self._dimension, self._digits, columns = leading.shape
        self._columns = symbol_array(leading.reshape(-1, columns).T)

    def between(self, start: int, stop: int) -> Array:
        if start == stop:
            return np.empty((0, self._dimension))
        field = self._prime_field
        index = [start // field.p**place % field.p for place in range(len(self._columns) - 1)]
        return native.net_points(field.kernel, self._columns, self._digits, index, stop - start)
