r"""
Decoding any NRT code by exhaustive search
"""

from typing import TYPE_CHECKING

from sage.coding.decoder import Decoder
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from sage_grooa.codes._weights import distances_to_all
from sage_grooa.core import Word

if TYPE_CHECKING:
    from sage_grooa.codes.nrt_code import NRTLinearCode


class NRTDecoder(Decoder):
    """What the decoders of NRT codes share."""

    _name: str

    def __init__(self, code: "NRTLinearCode") -> None:
        super().__init__(code, code.ambient_space(), "GeneratorMatrix")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.code() == other.code()

    def __hash__(self) -> int:
        return hash((self._name, self.code()))

    def _repr_(self) -> str:
        return f"{self._name} decoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\text{{{self._name} decoder for }} {self.code()._latex_()}"

    def decoding_radius(self) -> Integer:
        r"""
        Return the greatest weight up to which every error is corrected.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(3))
            sage: codes.GeneralizedRunsCode(x^2 + 1).decoder().decoding_radius()
            3
        """
        return Integer((self.code().minimum_distance() - 1) // 2)


class NearestNeighborDecoder(NRTDecoder):
    _name = "Nearest neighbor"
    _decoder_type = frozenset({"hard-decision", "always-succeed", "complete"})

    def decode_to_code(self, word: Word) -> Vector:
        r"""
        Return a codeword at the least NRT distance from ``word``.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = codes.NRTLinearCode(matrix(GF(2), [[0, 1, 0, 1]]), 2)
            sage: C.decode_to_code(vector(GF(2), [1, 1, 0, 1]))
            (0, 1, 0, 1)
        """
        code = self.code()
        symbols, basis = code._alphabet, code._basis
        candidates, start = [], 0
        for weights in distances_to_all(symbols, basis, code._depth, code._word_symbols(word)):
            distances = weights.sum(axis=1)
            candidates.append((int(distances.min()), start + int(distances.argmin())))
            start += len(weights)
        nearest = min(candidates)[1]
        message = symbols.elements(symbols.digits(nearest, nearest + 1, len(basis))[0])
        generator: Matrix = code.generator_matrix()
        return vector(code.base_field(), message) * generator
