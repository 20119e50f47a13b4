"""The mean over a net of prod (1 + w K(leading zeros)), less 1, to a proved relative accuracy."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from sage_grooa.kernels.common import Integers, Symbols, Table, kernel_field, symbol_array
from sage_grooa.kernels.variance._native import product_sum

_TRUE_BITS = 34
_LEAST_FLOAT_EXPONENT = -1074


def _kernel_values(q: int, tails: Sequence[Fraction], bits: int) -> list[int]:
    """K for each count of leading zeros, and last for zero itself, times 2^bits."""
    scaled = [(tail.numerator << bits) // tail.denominator for tail in tails]
    return [(1 << bits) - tail - (tail - rest) // (q - 1) for tail, rest in pairwise(scaled)] + [
        1 << bits
    ]


def _factors(weights: Sequence[float], levels: Integers, values: list[int], limbs: int) -> Table:
    """(1 + w K) / (1 + w), which lies in [-1, 1], for each coordinate and first nonzero digit."""
    bits, entries = 64 * limbs, []
    one = 1 << bits
    for weight, row in zip(weights, levels.tolist(), strict=True):
        top, bottom = weight.as_integer_ratio()
        for level in (*row, -1):
            factor = (bottom * one + top * values[level]) // (bottom + top)
            entry = min(abs(factor), one - 1) + (one if factor < 0 else 0)
            entries.append(entry.to_bytes(8 * limbs + 8, "little"))
    table = np.frombuffer(b"".join(entries), "<u8").astype(np.uint64)
    return table.reshape(len(weights), -1, limbs + 1)


def _zero_point_product(weights: Sequence[float], bits: int) -> int:
    """prod (1 + w), times 2^bits."""
    product, dropped = 1 << bits, 0
    for weight in weights:
        top, bottom = weight.as_integer_ratio()
        product += product * top // bottom
        spare = max(0, product.bit_length() - 2 * bits)
        product, dropped = product >> spare, dropped + spare
    return product << dropped


def product_variance(
    p: int,
    degree: int,
    matrices: Symbols,
    levels: Integers,
    weights: Sequence[float],
    tails: Sequence[Fraction],
    require_time: Callable[[float], None],
) -> float:
    """The variance, to ten digits, or infinity if no float holds it.

    ``matrices[k, row, column]`` are over GF(p), and q is p^degree. A point whose first nonzero
    digit is in that row has ``levels[k, row]`` leading zeros in base q, and ``tails[z]`` is the
    variance that is left within the intervals of length q^-z.
    """
    (dimension, rows, width), q = matrices.shape, p**degree
    columns, size = symbol_array(matrices.reshape(-1, width).T), p**width
    scale_bits = math.ceil(sum(map(math.log1p, weights)) / math.log(2))
    limbs = 2
    while True:
        bits = 64 * limbs
        require_time(size // (q - 1) * dimension * (limbs**2 + (rows if p > 2 else 0)))
        factors = _factors(weights, levels, _kernel_values(q, tails, bits), limbs)
        # The nonzero multiples of a point all have the same leading zeros.
        total = (1 << bits) + (q - 1) * sum(
            product_sum(kernel_field(p, (0, 1)), columns, offset, factors)
            for offset in range(0, width, degree)
        )
        scale = _zero_point_product(weights, bits)
        variance = total * scale // size - (1 << 2 * bits)
        error = (limbs + 8) * (dimension + 1) * scale
        if variance > error << _TRUE_BITS:
            return variance / (1 << 2 * bits) if variance >> (2 * bits + 1023) == 0 else math.inf
        if bits > scale_bits - _LEAST_FLOAT_EXPONENT + 2 * _TRUE_BITS:
            return max(0, variance) / (1 << 2 * bits)
        limbs += (limbs + 1) // 2 if limbs < 4 else limbs
