r"""
Digital nets over any finite field
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix

from sage_grooa.core import (
    IntegerLike,
    Seed,
    State,
    matrix_symbols,
    position,
    random_generator,
)
from sage_grooa.nets._digits import Guarantee, NetDigits
from sage_grooa.nets._net_points import NetPoints
from sage_grooa.nets._net_quadrature import NetQuadrature
from sage_grooa.nets._net_uniformity import NetUniformity


class DigitalNet(NetPoints, NetUniformity, NetQuadrature):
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
    ) -> "DigitalNet":
        return net_of(
            NetDigits(field, matrices, shift, Guarantee(*guarantee) if guarantee else None)
        )

    def _state(self) -> State:
        digits = self._digits
        return (
            digits.field,
            digits.matrices.tolist(),
            digits.shift.tolist(),
            tuple(digits.guarantee),
        )

    def _key(self) -> State:
        entries = self._digits.matrices.tobytes(), self._digits.shift.tobytes()
        return self._saved_as, self._digits.field, self._digits.matrices.shape, *entries

    def _is_random(self) -> bool:
        return bool(self._digits.shift.any())

    def _random_copy(self, random: np.random.Generator) -> "DigitalNet":
        return self.scramble(random)

    def _repr_(self) -> str:
        kind = "Shifted digital" if self._digits.shift.any() else "Digital"
        return (
            f"{kind} net of {self._digits.q}^{self._digits.log_size} points "
            f"in dimension {self._digits.dimension} over {self._digits.field}"
        )

    def _latex_(self) -> str:
        return (
            rf"\text{{digital net of }} {self._digits.q}^{{{self._digits.log_size}}} "
            rf"\text{{ points in }} [0, 1)^{{{self._digits.dimension}}}"
        )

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

    def projection(self, coordinates: Iterable[IntegerLike]) -> "DigitalNet":
        r"""
        Return the net of the listed coordinates, in that order.

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(3, 2).net()
            sage: net[5], net.projection([3, 0])[5]
            ((5/9, 7/9, 1/9, 4/9), (4/9, 5/9))
        """
        if not hasattr(coordinates, "__iter__"):
            raise TypeError(f"coordinates must be a list of integers, not {coordinates!r}")
        chosen = [position(k, self._digits.dimension, "coordinate") for k in coordinates]
        if not chosen:
            raise ValueError("a projection needs at least one coordinate")
        return net_of(self._digits.projection(chosen))

    def scramble(self, seed: Seed = None) -> "DigitalNet":
        r"""
        Return a random copy with the same `t`-value, in which each point is uniform in the cube.

        This is a linear matrix scramble and a digital shift, in `GF(q)`, to double precision.

        INPUT:

        - ``seed`` -- (optional) non-negative integer, or numpy ``Generator``, ``SeedSequence`` or
          ``RandomState``; by default ``set_random_seed`` decides

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(4, 3).net()
            sage: copy = net.scramble(seed=1); copy
            Shifted digital net of 4^3 points in dimension 5 over Finite Field in z2 of size 2^2
            sage: copy.t_value(), copy == net.scramble(seed=1), copy == net.scramble(seed=2)
            (0, True, False)
        """
        return net_of(self._digits.scrambled(random_generator(seed)))


def net_of(digits: NetDigits) -> DigitalNet:
    net = DigitalNet.__new__(DigitalNet)
    net._digits = digits
    return net


def digits_of(net: DigitalNet) -> NetDigits:
    return net._digits
