r"""
Decoding any NRT code by exhaustive search
"""

from typing import TYPE_CHECKING

from sage.coding.decoder import Decoder, DecodingError
from sage.rings.integer import Integer
from sage.structure.element import Vector

from sage_grooa.codes._weights import (
    distances_to_all,
    enumeration_nanoseconds,
    require_listing_time,
)
from sage_grooa.core import Word

if TYPE_CHECKING:
    from sage_grooa.codes.nrt_code import NRTLinearCode


# Even for the shortest word, algebra in Sage takes about this long.
_OVERHEAD_NANOSECONDS = 10**6


class _SearchRefusedError(DecodingError, ValueError):
    """No codeword is within the radius, and a search further out is past the limits."""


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

    def _nanoseconds(self) -> int:
        """The estimated time of a fast decoder for one word."""
        return _OVERHEAD_NANOSECONDS

    def _require_within_radius(self, codeword: Vector, word: Word) -> None:
        if self.code().distance(codeword, word) > self.decoding_radius():
            raise DecodingError(f"no codeword is within distance {self.decoding_radius()}")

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

        If the code has a fast decoder, the search is needed only beyond its radius.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = codes.NRTLinearCode(matrix(GF(2), [[0, 1, 0, 1]]), 2)
            sage: C.decode_to_code(vector(GF(2), [1, 1, 0, 1]))
            (0, 1, 0, 1)
        """
        code: NRTLinearCode = self.code()
        size = code._alphabet.q, int(code.dimension()), int(code.length())
        fast = code.decoder(code._fast_decoder[0]) if code._fast_decoder else None
        if fast is not None and fast._nanoseconds() < enumeration_nanoseconds(*size):
            try:
                codeword: Vector = fast.decode_to_code(word)
                return codeword
            except DecodingError as failure:
                try:
                    require_listing_time(*size)
                except ValueError as refusal:
                    raise _SearchRefusedError(f"{failure}, and {refusal}") from None
        require_listing_time(*size)
        symbols, basis = code._alphabet, code._basis
        candidates, start = [], 0
        for weights in distances_to_all(symbols, basis, code._depth, code._word_symbols(word)):
            distances = weights.sum(axis=1)
            candidates.append((int(distances.min()), start + int(distances.argmin())))
            start += len(weights)
        nearest = min(candidates)[1]
        return code._vector(code._encode(symbols.digits(nearest, nearest + 1, len(basis))[0]))
