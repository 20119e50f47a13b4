"""A net's generator matrices and digital shift, as symbols."""

from collections.abc import Iterator
from functools import cached_property
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from sage.rings.finite_rings.finite_field_base import FiniteField

from sage_grooa.core import alphabet, independent_size
from sage_grooa.kernels.common import (
    Floats,
    Numerators,
    Symbols,
    in_row_space,
    made_regular,
    symbol_array,
)
from sage_grooa.kernels.points import FloatPoints, digits_for_a_double
from sage_grooa.nets._point_sets import ADVICE, require_point_memory

_EXACT_CHUNK = 2**14
_FLOAT_CHUNK = 2**18


class Guarantee(NamedTuple):
    """What a construction proves: on distinct coordinates, t <= ``shared`` + their defects."""

    shared: int
    defects: tuple[int, ...] = ()

    def projection(self, coordinates: list[int]) -> "Guarantee":
        return Guarantee(self.shared, self.defects and tuple(self.defects[k] for k in coordinates))


class NetDigits:
    """The symbols ``matrices[k, row, column]`` and ``shift[k, row]`` of each coordinate k."""

    def __init__(
        self,
        field: FiniteField,
        matrices: ArrayLike,
        shift: ArrayLike | None = None,
        guarantee: Guarantee | None = None,
    ) -> None:
        self.field, self.alphabet = field, alphabet(field)
        self.matrices = symbol_array(matrices)
        self.dimension, self.precision, self.log_size = self.matrices.shape
        self.guarantee = guarantee or Guarantee(self.log_size)
        self.q = self.alphabet.q
        self.size: int = self.q**self.log_size
        self.shift = symbol_array(np.zeros(self.matrices.shape[:2]) if shift is None else shift)

    @classmethod
    def from_blocks(
        cls, field: FiniteField, generator: Symbols, depth: int, guarantee: Guarantee | None = None
    ) -> "NetDigits":
        """The net whose matrices have the columns of each block as their rows."""
        return cls(field, generator.T.reshape(-1, depth, len(generator)), None, guarantee)

    def affine(self) -> Symbols:
        """The matrices with the shift as one more column, whose coefficient is always 1."""
        return np.dstack([self.matrices, self.shift])

    def leading_rows(self, depth: int) -> Symbols:
        """The generator matrix whose blocks are the first rows of each matrix."""
        blocks = np.zeros((self.dimension, depth, self.log_size), np.uint32)
        blocks[:, : self.precision] = self.matrices[:, :depth]
        return symbol_array(blocks.reshape(-1, self.log_size).T)

    def proved_strength(self) -> int:
        """A lower bound on :attr:`strength` that costs nothing."""
        return max(0, self.log_size - self.guarantee.shared - sum(self.guarantee.defects))

    @cached_property
    def strength(self) -> int:
        """m less the t-value."""
        if (proved := self.proved_strength()) == self.log_size:
            return proved
        # One zero row stands for all the digits that a short matrix lacks.
        depth = min(self.log_size, self.precision + 1)
        return independent_size(
            self.alphabet, self.leading_rows(depth), depth, "the t-value", proved
        )

    def projection(self, coordinates: list[int]) -> "NetDigits":
        has_repeats = len(set(coordinates)) < len(coordinates)
        guarantee = None if has_repeats else self.guarantee.projection(coordinates)
        return NetDigits(self.field, self.matrices[coordinates], self.shift[coordinates], guarantee)

    def over_prime_field(self, precision: int | None = None) -> Symbols:
        """The affine matrices over GF(p) that give the same points in the same order."""
        affine, p, degree = self.affine()[:, :precision], self.alphabet.p, self.alphabet.degree
        dimension, rows, columns = affine.shape
        powers = symbol_array(p ** np.arange(degree))
        multiples = self.alphabet.multiply(affine.reshape(-1, 1), powers[None, :])
        digits = multiples.reshape(dimension, rows, 1, columns * degree) // powers[::-1, None] % p
        kept = (columns - 1) * degree + 1
        return symbol_array(digits.reshape(dimension, rows * degree, -1)[:, :, :kept])

    def scrambled(self, random: np.random.Generator) -> "NetDigits":
        """Multiply each matrix by a random regular lower triangular one, and draw a new shift."""
        affine, q, rows = self.affine(), self.q, self.precision
        digits = max(rows, digits_for_a_double(q))
        result = np.empty((self.dimension, digits, self.log_size + 1), np.uint32)
        for k in range(self.dimension):
            lower = np.tril(random.integers(0, q, (digits, rows)))
            np.fill_diagonal(lower[:rows], random.integers(1, q, rows))
            result[k] = self.alphabet.multiply(lower, affine[k])
            result[k, :, -1] = random.integers(0, q, digits)
        return NetDigits(self.field, result[:, :, :-1], result[:, :, -1], self.guarantee)

    def contains(self, numerators: list[int]) -> bool:
        """Whether some point has these coordinates, times q^precision."""
        digits = [
            n // self.q**j % self.q for n in numerators for j in reversed(range(self.precision))
        ]
        # One more entry makes the coefficient of the shift 1.
        is_shift = np.arange(self.log_size + 1) == self.log_size
        columns = np.vstack([self.affine().reshape(-1, self.log_size + 1), is_shift]).T
        return in_row_space(self.alphabet.kernel, columns, [*digits, 1])

    def starts_with_a_net(self, count: int) -> bool:
        """Whether the first ``count`` points are a subgroup that is even along each axis."""
        k = round(log(count, self.q))
        if count != self.q**k or k > self.precision:
            return False
        corners = self.matrices[:, :k, :k]
        return not k or np.array_equal(made_regular(self.alphabet.kernel, corners), corners)

    def _chunks(self, start: int, stop: int, coordinates: int) -> Iterator[tuple[int, int]]:
        step = max(1, coordinates // self.dimension)
        return ((first, min(stop, first + step)) for first in range(start, stop, step))

    def numerators(self, start: int, stop: int) -> Iterator[Numerators]:
        """The coordinates of a range of points, times q^precision, in chunks."""
        columns = self.affine().reshape(-1, self.log_size + 1).T
        kind = np.int64 if self.q**self.precision < 2**63 else object
        places = np.array([self.q**j for j in reversed(range(self.precision))], kind)
        for chunk in self._chunks(start, stop, _EXACT_CHUNK):
            coefficients = self.alphabet.digits(*chunk, self.log_size + 1)
            coefficients[:, -1] = 1
            digits = self.alphabet.multiply(coefficients, columns)
            yield digits.reshape(-1, self.dimension, self.precision).astype(kind) @ places

    def exact_coordinates(self) -> tuple[Numerators, int]:
        """The numerators of all points, and their denominator."""
        require_point_memory(self.size, self.dimension, ADVICE)
        denominator = self.q**self.precision
        if denominator < 2**50:
            # Each float is then within a quarter of a unit of its numerator.
            scaled = self.floats.between(0, self.size) * denominator
            return np.rint(scaled).astype(np.int64), denominator
        return np.concatenate(list(self.numerators(0, self.size))), denominator

    @cached_property
    def floats(self) -> FloatPoints:
        p = self.alphabet.p
        return FloatPoints(p, self.over_prime_field(digits_for_a_double(p)))

    def float_chunks(self) -> Iterator[Floats]:
        return (self.floats.between(*chunk) for chunk in self._chunks(0, self.size, _FLOAT_CHUNK))
