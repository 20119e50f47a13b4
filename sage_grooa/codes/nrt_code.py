r"""
Linear codes in the Niederreiter-Rosenbloom-Tsfasman metric
"""

from functools import cached_property
from typing import ClassVar

from numpy.typing import ArrayLike
from sage.coding.linear_code import LinearCode, LinearCodeGeneratorMatrixEncoder
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.structure.element import Matrix
from sage.structure.parent import Parent

from sage_grooa.codes._nearest import NearestNeighborDecoder, NRTDecoder
from sage_grooa.codes._weights import (
    block_weights,
    distribution,
    dual_distribution,
    enumeration_nanoseconds,
    mds_distribution,
    reverse_blocks,
)
from sage_grooa.core import (
    IntegerLike,
    Picklable,
    State,
    Word,
    alphabet,
    count_blocks,
    dependent_set,
    independent_size,
    integer,
    limits,
    matrix_symbols,
    require_memory,
)
from sage_grooa.kernels.common import Symbols, symbol_array
from sage_grooa.kernels.verification import rank_check_nanoseconds


class NRTLinearCode(AbstractLinearCodeNoMetric, Picklable):
    r"""
    A linear code whose coordinates form blocks, in the Niederreiter-Rosenbloom-Tsfasman metric.

    The weight of a block is the position, from 1, of its last non-zero entry, and the weight of a
    word is the sum over its blocks. Depth 1 gives the Hamming metric.

    INPUT:

    - ``generator_matrix`` -- matrix over a finite field, whose rows span the code
    - ``depth`` -- the number of coordinates in a block

    EXAMPLES::

        sage: import sage_grooa
        sage: C = codes.NRTLinearCode(matrix(GF(2), [[0, 1, 1, 0], [1, 0, 0, 1]]), 2); C
        [4, 2] NRT linear code of depth 2 over GF(2)
        sage: C.encode(vector(GF(2), [1, 1])), C.minimum_distance()
        ((1, 1, 1, 1), 3)
        sage: C.encoders_available(), C.decoders_available()
        (['GeneratorMatrix', 'Systematic'], ['NearestNeighbor'])

    TESTS::

        sage: TestSuite(C).run()
    """

    _saved_as = "NRTLinearCode"
    _registered_encoders: ClassVar = {"GeneratorMatrix": LinearCodeGeneratorMatrixEncoder}
    _registered_decoders: ClassVar[dict[str, type[NRTDecoder]]] = {
        "NearestNeighbor": NearestNeighborDecoder
    }
    _default_decoder = "NearestNeighbor"
    __reduce__ = Picklable.__reduce__

    def __init__(self, generator_matrix: Matrix, depth: IntegerLike) -> None:
        field, symbols = matrix_symbols(generator_matrix, "the generator matrix")
        if not symbols.shape[1]:
            raise ValueError("the generator matrix has no columns")
        independent = list(alphabet(field).matrix(symbols).pivot_rows())
        self._set_basis(field, symbols[independent], integer(depth, "the depth", 1))

    def _set_basis(self, field: FiniteField, basis: Symbols, depth: int) -> None:
        self._alphabet, self._basis, self._depth = alphabet(field), symbol_array(basis), depth
        self._dimension, length = map(Integer, basis.shape)
        self._n_blocks = count_blocks(int(length), depth)
        AbstractLinearCodeNoMetric.__init__(
            self, field, length, "GeneratorMatrix", self._default_decoder, "NRT"
        )

    @classmethod
    def _from_state(
        cls, field: FiniteField, entries: ArrayLike, length: int, depth: int
    ) -> "NRTLinearCode":
        code = Parent.__new__(cls)
        code._set_basis(field, symbol_array(entries).reshape(-1, length), depth)
        return code

    def _state(self) -> State:
        return self.base_field(), self._basis.ravel().tolist(), int(self.length()), self._depth

    def _generic_constructor(self, generator_matrix: Matrix) -> "NRTLinearCode":
        return NRTLinearCode(generator_matrix, self._depth)

    def _shape(self) -> State:
        return self.base_field(), self._basis.shape, self._depth

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, NRTLinearCode) or self._shape() != other._shape():
            return False
        return bool(self._echelon == other._echelon)

    def __hash__(self) -> int:
        return hash(self._shape())

    def __bool__(self) -> bool:
        # Without this Python would call len(), which overflows for large codes.
        return True

    def __contains__(self, word: object) -> bool:
        # Sage's own test builds the parity check matrix, which is huge for a long code of low rate.
        if word not in self.ambient_space():
            return False
        word = self.ambient_space()(word)
        leading = vector(self.base_field(), [word[j] for j in self._echelon.pivots()])
        return bool(leading * self._echelon == word)

    def _repr_(self) -> str:
        return (
            f"[{self.length()}, {self.dimension()}] NRT linear code of depth {self._depth} "
            f"over GF({self._alphabet.q})"
        )

    def _latex_(self) -> str:
        return (
            rf"[{self.length()}, {self.dimension()}] \text{{ NRT code of depth }} {self._depth} "
            rf"\text{{ over }} {self.base_field()._latex_()}"
        )

    @cached_property
    def _matrix(self) -> Matrix:
        generator = self._alphabet.matrix(self._basis)
        generator.set_immutable()
        return generator

    @cached_property
    def _echelon(self) -> Matrix:
        return self._matrix.echelon_form()

    @cached_property
    def _checks(self) -> Symbols:
        """A basis of the vectors that are orthogonal to the code in the plain inner product."""
        length = int(self.length())
        require_memory(32 * length * (length - len(self._basis)), "the parity check matrix")
        return matrix_symbols(self.parity_check_matrix(), "the parity check matrix")[1]

    @cached_property
    def _is_known_mds(self) -> bool:
        """True proves that the code is MDS; False may only mean that a proof costs too much."""
        columns, dimension = reverse_blocks(self._basis, self._depth), len(self._basis)
        if dimension in (0, self.length()):
            return True
        cost = rank_check_nanoseconds(self._alphabet.q, columns, self._depth, dimension)
        if cost > min(self._listing_nanoseconds(), 1e9 * limits.seconds):
            return False
        return not dependent_set(self._alphabet, columns, self._depth, dimension)

    def _listing_nanoseconds(self) -> int:
        dimension, length = self._basis.shape
        smaller = min(dimension, length - dimension)
        return enumeration_nanoseconds(self._alphabet.q, smaller, length)

    def _word_symbols(self, word: Word) -> Symbols:
        if not hasattr(word, "__len__"):
            raise TypeError(f"a word must be a vector or a list, not {word!r}")
        if len(word) != self.length():
            raise ValueError(f"a word must have length {self.length()}, not {len(word)}")
        entries = (self._alphabet.parse(entry, "an entry of a word") for entry in word)
        return symbol_array(self._alphabet.symbols(entries))

    def generator_matrix(self, encoder_name: str | None = None, **options: object) -> Matrix:
        r"""
        Return a matrix whose rows are a basis: the independent given rows, or an encoder's own.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = codes.NRTLinearCode(matrix(GF(3), [[2, 1, 1, 0], [1, 2, 2, 0]]), 2)
            sage: C.generator_matrix(), C.generator_matrix("Systematic")
            ([2 1 1 0], [1 2 2 0])
        """
        if encoder_name in (None, "GeneratorMatrix"):
            return self._matrix
        return super().generator_matrix(encoder_name, **options)

    def depth(self) -> Integer:
        r"""
        Return the number of coordinates in a block.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(4, 3).code().depth()
            3
        """
        return Integer(self._depth)

    def n_blocks(self) -> Integer:
        r"""
        Return the number of blocks.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(4, 3).code().n_blocks()
            5
        """
        return Integer(self._n_blocks)

    def weight(self, word: Word) -> Integer:
        r"""
        Return the NRT weight of any word of the code's length.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = designs.ordered_orthogonal_array_RTS(2, 3).code()
            sage: C.weight([1, 0, 0,  0, 0, 1,  1, 1, 0])
            6
        """
        return self.distance(word, [0] * self.length())

    def distance(self, left: Word, right: Word) -> Integer:
        r"""
        Return the NRT weight of the difference of two words.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = designs.ordered_orthogonal_array_RTS(2, 2).code()
            sage: C.distance([1, 1,  0, 0,  1, 1], [0, 1,  0, 0,  1, 0])
            3
        """
        differs = self._word_symbols(left) != self._word_symbols(right)
        return Integer(int(block_weights(differs, self._depth).sum()))

    def minimum_distance(self) -> Integer:
        r"""
        Return the least NRT weight of a non-zero codeword.

        It lists the words of the code or of its dual, or checks ranks, whichever is cheaper.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = designs.ordered_orthogonal_array_RTS(2, 40).code()
            sage: C.minimum_distance(), C.dual_code().minimum_distance()
            (81, 41)
        """
        if not self._dimension:
            raise ValueError("the zero code has no minimum distance")
        if self._is_known_mds:
            return self.length() - self._dimension + 1
        if self._listing_nanoseconds() > 10**8:
            checks = self._checks
            ranks = rank_check_nanoseconds(self._alphabet.q, checks, self._depth, len(checks))
            if self._listing_nanoseconds() > min(ranks, 1e9 * limits.seconds):
                task = "the minimum distance"
                return Integer(independent_size(self._alphabet, checks, self._depth, task) + 1)
        return Integer(next(w for w, count in enumerate(self.weight_distribution()) if w and count))

    def weight_distribution(self) -> list[Integer]:
        r"""
        Return the number of codewords of each NRT weight from 0 to the length.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = designs.ordered_orthogonal_array_RTS(2, 2).code()
            sage: C.weight_distribution(), C.dual_code().weight_distribution()
            ([1, 0, 0, 0, 0, 3, 0], [1, 0, 0, 7, 3, 3, 2])
        """
        symbols, dimension, depth = self._alphabet, len(self._basis), self._depth
        if self._is_known_mds:
            counts = mds_distribution(symbols.q, dimension, self._n_blocks, depth)
        elif 2 * dimension <= self.length() + 2:
            counts = distribution(symbols, self._basis, depth)
        else:
            counts = dual_distribution(symbols, self.dual_code()._basis, depth)
        return list(map(Integer, counts))

    def dual_code(self) -> "NRTLinearCode":
        r"""
        Return the dual under the inner product in which each block of one word is reversed.

        EXAMPLES::

            sage: import sage_grooa
            sage: C = codes.NRTLinearCode(matrix(GF(2), [[1, 0, 0]]), 3)
            sage: C.dual_code().generator_matrix("Systematic")
            [1 0 0]
            [0 1 0]
        """
        basis = reverse_blocks(self._checks, self._depth)
        dual = NRTLinearCode._from_state(self.base_field(), basis, basis.shape[1], self._depth)
        if vars(self).get("_is_known_mds"):
            dual._is_known_mds = True
        return dual

    def to_linear_code(self) -> LinearCode:
        r"""
        Return the same words as a ``LinearCode`` in the Hamming metric.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(3, 2).code().to_linear_code()
            [8, 2] linear code over GF(3)
        """
        return LinearCode(self._matrix)
