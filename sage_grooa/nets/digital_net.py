r"""
Digital nets over any finite field
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_grooa._arguments import position, python_length, range_length
from sage_grooa._limits import require_memory
from sage_grooa._saved import Value
from sage_grooa.fields import Array, alphabet, matrix_symbols, symbol_array

_CHUNK = 4096

Point = tuple[Any, ...]


class DigitalNet(Value):
    r"""
    The point set in `[0, 1)^s` that `s` generator matrices over `GF(q)` define.

    The base-`q` digits of `i`, least significant first, form a vector `d`. Coordinate `k` of
    point `i` has the symbols of `C_k d` as its digits, most significant first.

    INPUT:

    - ``generator_matrices`` -- matrices over one field, each with `m` columns, for `q^m`
      points. A row gives one digit; shorter matrices are filled with zero rows.

    EXAMPLES:

    The Hammersley set of four points::

        sage: from sage_grooa import DigitalNet
        sage: I = identity_matrix(GF(2), 2)
        sage: net = DigitalNet([I, I[::-1]]); net
        Digital net of 2^2 points in dimension 2 over Finite Field of size 2
        sage: list(net)
        [(0, 0), (1/2, 1/4), (1/4, 1/2), (3/4, 3/4)]

    Points are made on request::

        sage: x = polygen(GF(2))
        sage: net = designs.ordered_orthogonal_array_GR(x^70 + x + 1).net()
        sage: net[2^69][0]
        1/1180591620717411303424

    TESTS::

        sage: TestSuite(net).run()
    """

    _saved_as = "DigitalNet"

    def __init__(self, generator_matrices: Any) -> None:
        if isinstance(generator_matrices, Matrix) or not hasattr(generator_matrices, "__iter__"):
            raise TypeError("generator_matrices must be a list of matrices, one per coordinate")
        parsed = [matrix_symbols(C, "a generator matrix") for C in generator_matrices]
        if not parsed:
            raise ValueError("a net needs at least one generator matrix")
        field, columns = parsed[0][0], parsed[0][1].shape[1]
        matrices = np.zeros((len(parsed), max(len(C) for _, C in parsed), columns), np.uint32)
        for k, (other_field, C) in enumerate(parsed):
            if other_field != field:
                raise ValueError(f"matrix {k} is over {other_field}, but matrix 0 is over {field}")
            if C.shape[1] != columns:
                raise ValueError(f"matrix {k} has {C.shape[1]} columns, but matrix 0 has {columns}")
            if not C.size:
                raise ValueError(f"matrix {k} is empty")
            matrices[k, : len(C)] = C
        self._set(field, matrices)

    def _set(self, field: Any, matrices: Any, shift: Any = None) -> None:
        self._alphabet = alphabet(field)
        self._matrices = symbol_array(matrices)
        self._dimension, self._digits, self._log_size = self._matrices.shape
        self._size = self._alphabet.q**self._log_size
        if shift is None:
            shift = np.zeros(self._matrices.shape[:2])
        self._shift = symbol_array(shift)

    @classmethod
    def _from_state(cls, field: Any, matrices: Any, shift: Any = None) -> "DigitalNet":
        """The net with symbols ``matrices[k, row, column]`` and digital ``shift[k, row]``."""
        net = cls.__new__(cls)
        net._set(field, matrices, shift)
        return net

    def _state(self) -> tuple[Any, ...]:
        return self._alphabet.field, self._matrices.tolist(), self._shift.tolist()

    def _key(self) -> tuple[Any, ...]:
        entries = self._matrices.tobytes(), self._shift.tobytes()
        return self._saved_as, self._alphabet.field, self._matrices.shape, *entries

    def _repr_(self) -> str:
        kind = "Shifted digital" if self._shift.any() else "Digital"
        return (
            f"{kind} net of {self._alphabet.q}^{self._log_size} points "
            f"in dimension {self._dimension} over {self._alphabet.field}"
        )

    def _latex_(self) -> str:
        return (
            rf"\text{{digital net of }} {self._alphabet.q}^{{{self._log_size}}} "
            rf"\text{{ points in }} [0, 1)^{{{self._dimension}}}"
        )

    def __len__(self) -> int:
        return python_length(self._size, "cardinality")

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            numbers = range(self._size)[index]
            count = range_length(numbers)
            require_memory(count * (60 + 150 * self._dimension), f"making {count} exact points")
            if numbers.step == 1:
                return list(self._exact_points(numbers.start, numbers.stop))
            return [self[number] for number in numbers]
        number = position(index, self._size, "point")
        return next(self._exact_points(number, number + 1))

    def __iter__(self) -> Iterator[Point]:
        return self._exact_points(0, self._size)

    def _numerators(self, start: int, stop: int) -> Array:
        """The coordinates of a range of points, times q^digits."""
        q = self._alphabet.q
        # The shift is one more matrix column, whose coefficient is always 1.
        affine = np.dstack([self._matrices, self._shift]).reshape(-1, self._log_size + 1)
        coefficients = self._alphabet.digits(start, stop, self._log_size + 1)
        coefficients[:, -1] = 1
        digits = self._alphabet.multiply(coefficients, affine.T)
        kind = np.int64 if q**self._digits < 2**63 else object
        places = np.array([q**j for j in reversed(range(self._digits))], kind)
        return digits.reshape(-1, self._dimension, self._digits).astype(kind) @ places

    def _exact_points(self, start: int, stop: int) -> Iterator[Point]:
        denominator = Integer(self._alphabet.q) ** self._digits
        chunk = max(1, _CHUNK // self._dimension)
        for first in range(start, stop, chunk):
            for point in self._numerators(first, min(stop, first + chunk)).tolist():
                yield tuple(Integer(numerator) / denominator for numerator in point)

    def base(self) -> Any:
        r"""
        Return the order `q` of the field.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(4, 2).net().base()
            4
        """
        return Integer(self._alphabet.q)

    def dimension(self) -> Any:
        r"""
        Return the number of coordinates of a point.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(4, 2).net().dimension()
            5
        """
        return Integer(self._dimension)

    def cardinality(self) -> Any:
        r"""
        Return the number of points. Unlike ``len``, this may exceed `2^{63}`.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 64).net().cardinality()
            18446744073709551616
        """
        return Integer(self._size)

    def generator_matrices(self) -> list[Any]:
        r"""
        Return the matrix `C_k` of each coordinate.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^2 + x + 1).net().generator_matrices()
            [
            [1 0]  [1 1]  [0 1]
            [0 1], [0 1], [1 1]
            ]
        """
        return [self._alphabet.matrix(C) for C in self._matrices]

    def points(self) -> list[Point]:
        r"""
        Return all points, each a tuple of rationals.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^2 + x + 1).net().points()
            [(0, 0, 0), (1/2, 1/2, 1/4), (1/4, 3/4, 3/4), (3/4, 1/4, 1/2)]
        """
        return self[:]
