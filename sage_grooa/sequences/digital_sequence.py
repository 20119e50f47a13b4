r"""
An extensible digital sequence over any finite field
"""

from itertools import count

import numpy as np
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer

from sage_grooa.core import (
    FieldLike,
    IntegerLike,
    Seed,
    State,
    alphabet,
    finite_field,
    integer,
    random_generator,
    require_memory,
)
from sage_grooa.kernels.common import Floats
from sage_grooa.kernels.points import digits_for_a_double
from sage_grooa.nets import DigitalNet, NetDigits, net_of
from sage_grooa.sequences._matrices import sequence_matrices
from sage_grooa.sequences._quadrature import SequenceQuadrature


class DigitalSequence(SequenceQuadrature):
    r"""
    An endless sequence in `[0, 1)^s` whose first `q^m` points form a net, for every `m`.

    INPUT:

    - ``q`` -- prime power or finite field
    - ``dimension`` -- positive integer

    EXAMPLES::

        sage: from sage_grooa import DigitalSequence
        sage: S = DigitalSequence(2, 2); S
        Digital sequence in dimension 2 over Finite Field of size 2
    """

    _saved_as = "DigitalSequence"

    def __init__(self, q: FieldLike, dimension: IntegerLike) -> None:
        self._field, self._dimension = finite_field(q), integer(dimension, "the dimension", 1)
        self._scramble_key: int | None = None

    @classmethod
    def _from_state(cls, field: FiniteField, dimension: int, key: int | None) -> "DigitalSequence":
        sequence = cls(field, dimension)
        sequence._scramble_key = key
        return sequence

    def _state(self) -> State:
        return self._field, self._dimension, self._scramble_key

    def _repr_(self) -> str:
        kind = "Scrambled digital" if self._is_random() else "Digital"
        return f"{kind} sequence in dimension {self._dimension} over {self._field}"

    def _is_random(self) -> bool:
        return self._scramble_key is not None

    def _random_copy(self, random: np.random.Generator) -> "DigitalSequence":
        return self.scramble(random)

    def base(self) -> Integer:
        r"""
        Return the order `q` of the field.

        EXAMPLES::

            sage: from sage_grooa import DigitalSequence
            sage: DigitalSequence(9, 20).base()
            9
        """
        return self._field.order()

    def dimension(self) -> Integer:
        r"""
        Return the number of coordinates.

        EXAMPLES::

            sage: from sage_grooa import DigitalSequence
            sage: DigitalSequence(9, 20).dimension()
            20
        """
        return Integer(self._dimension)

    def net(self, m: IntegerLike) -> DigitalNet:
        r"""
        Return the first `q^m` points as a net.

        EXAMPLES::

            sage: from sage_grooa import DigitalSequence
            sage: DigitalSequence(3, 3).net(5).t_value()
            0
        """
        m = integer(m, "m", 1)
        size = (
            m
            if self._scramble_key is None
            else max(m, digits_for_a_double(alphabet(self._field).q))
        )
        require_memory(8 * self._dimension * size * size, "making the matrices")
        digits = NetDigits(self._field, sequence_matrices(self._field, self._dimension, size))
        if self._scramble_key is not None:
            digits = digits.scrambled(random_generator(self._scramble_key))
        return net_of(NetDigits(self._field, digits.matrices[:, :, :m], digits.shift))

    def to_numpy(self, start: IntegerLike | None = None, stop: IntegerLike | None = None) -> Floats:
        r"""
        Return the points ``start`` to ``stop - 1`` as rows of floats in `[0, 1)`.

        EXAMPLES::

            sage: from sage_grooa import DigitalSequence
            sage: DigitalSequence(2, 2).to_numpy(1, 4)
            array([[0.5 , 0.5 ],
                   [0.25, 0.75],
                   [0.75, 0.25]])
        """
        stop, q = integer(stop, "stop", 0), alphabet(self._field).q
        return self.net(next(m for m in count(1) if q**m >= stop)).to_numpy(start, stop)

    def scramble(self, seed: Seed = None) -> "DigitalSequence":
        r"""
        Return a random copy, by a linear matrix scramble and a digital shift.

        EXAMPLES::

            sage: from sage_grooa import DigitalSequence
            sage: DigitalSequence(2, 2).scramble(seed=0).net(8).t_value()
            0
        """
        key = int(random_generator(seed).integers(2**63))
        return self._from_state(self._field, self._dimension, key)
