"""A range of the points of a net over a prime field, as doubles."""

import numpy as np

from sage_grooa.kernels.common import Floats, Symbols, kernel_field, symbol_array
from sage_grooa.kernels.points._native import net_points

_DOUBLE_BITS = 53


def digits_for_a_double(base: int) -> int:
    return next(digits for digits in range(1, _DOUBLE_BITS + 1) if base**digits >= 2**_DOUBLE_BITS)


class FloatPoints:
    """The points of ``affine[k, row, column]``, whose last column is the shift."""

    def __init__(self, p: int, affine: Symbols) -> None:
        leading = affine[:, : digits_for_a_double(p)]
        self._p, (self._dimension, self._digits, columns) = p, leading.shape
        self._columns = symbol_array(leading.reshape(-1, columns).T)

    def between(self, start: int, stop: int) -> Floats:
        if start == stop:
            return np.empty((0, self._dimension))
        p = self._p
        index = [start // p**place % p for place in range(len(self._columns) - 1)]
        return net_points(kernel_field(p, (0, 1)), self._columns, self._digits, index, stop - start)
