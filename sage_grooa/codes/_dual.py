"""The dual of a code. It works from that code's basis, since its own may be huge."""

from functools import cached_property

import numpy as np
from sage.structure.element import Vector

from sage_grooa.codes._key_equation import KeyEquationDecoder
from sage_grooa.codes._null_space import NullSpace, echelon_form
from sage_grooa.codes._weights import reverse_blocks
from sage_grooa.codes.nrt_code import NRTLinearCode
from sage_grooa.core import State
from sage_grooa.kernels.common import Symbols, symbol_array


class DualCode(NRTLinearCode):
    def __init__(self, primal: NRTLinearCode) -> None:
        self._primal = primal
        # The codewords are the vectors that these rows send to zero.
        self._constraints = reverse_blocks(primal._basis, primal._depth)
        dimension, length = primal._basis.shape
        if primal._denominator is not None:
            self._fast_decoder = "KeyEquationSyndrome", KeyEquationDecoder
        self._set_shape(primal.base_field(), length - dimension, length, primal._depth)

    def _state(self) -> State:
        return self.base_field(), [], int(self.length()), self._depth, False, self._primal

    @cached_property
    def _basis(self) -> Symbols:  # type: ignore[override]
        return reverse_blocks(self._primal._null_space.basis("generator matrix"), self._depth)

    @cached_property
    def _checks(self) -> Symbols:
        return echelon_form(self._alphabet, self._constraints)[0]

    @cached_property
    def _is_known_mds(self) -> bool:
        return self._primal._is_known_mds

    def _pivots(self) -> list[int]:
        return list(NullSpace(self._alphabet, self._constraints).free.tolist())

    def _encode(self, message: Symbols) -> Symbols:
        return reverse_blocks(self._primal._null_space.combination(message), self._depth)

    def _unencode(self, word: Symbols) -> Symbols:
        return symbol_array(reverse_blocks(word, self._depth)[self._primal._null_space.free])

    def _syndrome(self, word: Symbols) -> Vector:
        return self._vector(self._alphabet.multiply(self._checks, word[:, None])[:, 0])

    def _holds(self, words: Symbols) -> bool:
        return not self._alphabet.multiply(self._constraints, words.T).any()

    def _is_free_on(self, positions: list[int]) -> bool:
        others = np.delete(self._constraints, positions, axis=1)
        return bool(self._alphabet.matrix(others).rank() == len(others))

    def _is_within(self, other: NRTLinearCode) -> bool:
        if isinstance(other, DualCode):
            return other._primal._is_within(self._primal)
        return super()._is_within(other)
