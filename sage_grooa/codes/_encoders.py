"""Sage's two encoders, made to read words as the code does."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sage.coding.encoder import Encoder
from sage.coding.linear_code import LinearCodeGeneratorMatrixEncoder
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.structure.element import Vector

from sage_grooa.core import Word

if TYPE_CHECKING:
    from sage_grooa.codes._vector_space import CodeAsVectorSpace


class _SymbolEncoder(Encoder):
    def unencode(self, c: Word, nocheck: bool = False) -> Vector:
        return super().unencode(self.code()._word(c), nocheck)


class GeneratorMatrixEncoder(_SymbolEncoder, LinearCodeGeneratorMatrixEncoder):  # type: ignore[misc]
    def encode(self, word: Word) -> Vector:
        code: CodeAsVectorSpace = self.code()
        return code._vector(code._encode(code._message_symbols(word)))

    def unencode_nocheck(self, c: Word) -> Vector:
        code: CodeAsVectorSpace = self.code()
        return code._vector(code._unencode(code._word_symbols(c)))


class SystematicEncoder(_SymbolEncoder, LinearCodeSystematicEncoder):
    def __init__(
        self, code: "CodeAsVectorSpace", systematic_positions: Sequence[int] | None = None
    ) -> None:
        # Refuse a huge matrix now: after a refusal Sage would try another way, with no limit.
        code.generator_matrix()
        super().__init__(code, systematic_positions)

    def encode(self, word: Word) -> Vector:
        return super().encode(self.code()._vector(self.code()._message_symbols(word)))

    def unencode_nocheck(self, c: Word) -> Vector:
        # The message stands at the systematic positions, so nothing need be inverted.
        code: CodeAsVectorSpace = self.code()
        return code._vector(code._word_symbols(c)[list(self.systematic_positions())])
