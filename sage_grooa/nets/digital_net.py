r"""
Digital nets over any finite field
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix

from sage_grooa.core import matrix_symbols
from sage_grooa.nets._digits import Guarantee, NetDigits
from sage_grooa.nets._nested_digits import NestedDigits
from sage_grooa.nets._net import Net
from sage_grooa.nets.nested_net import nested_net_of


class DigitalNet(Net):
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

    def __init__(self, generator_matrices: Iterable[Matrix]) -> None:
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
        self._digits = NetDigits(field, matrices)

    @classmethod
    def _from_state(
        cls,
        field: FiniteField,
        matrices: ArrayLike,
        shift: ArrayLike | None = None,
        guarantee: tuple[int, tuple[int, ...]] | None = None,
        interlacing: int = 1,
        keys: ArrayLike | None = None,
    ) -> Net:
        proved = Guarantee(*guarantee) if guarantee else None
        digits = NetDigits(field, matrices, shift, proved, interlacing)
        if keys is None:
            return net_of(digits)
        return nested_net_of(NestedDigits(digits, np.array(keys, np.uint64)))

    def _is_random(self) -> bool:
        return bool(self._digits.shift.any())

    def _random_copy(self, random: np.random.Generator) -> "DigitalNet":
        return self.scramble(random)

    def _kind(self) -> str:
        return "shifted digital net" if self._is_random() else "digital net"

    def generator_matrices(self) -> list[Matrix]:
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
        return [self._digits.alphabet.matrix(C) for C in self._digits.matrices]


def net_of(digits: NetDigits) -> DigitalNet:
    return DigitalNet._of(digits)


def digits_of(net: Net) -> NetDigits:
    return net._digits
