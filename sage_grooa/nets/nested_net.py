r"""
Nets under Owen's scrambling
"""

import numpy as np

from sage_grooa.nets._nested_digits import NestedDigits
from sage_grooa.nets._net import Net


class NestedNet(Net):
    r"""
    The point set that :meth:`DigitalNet.nested_scramble` returns.

    It has every method of a :class:`DigitalNet` but ``generator_matrices``. Its ``integrate`` and
    ``qmc_engine`` draw nested scrambles.

    EXAMPLES::

        sage: import sage_grooa
        sage: points = designs.ordered_orthogonal_array_RTS(2, 3).net().nested_scramble(seed=0)
        sage: sorted(floor(8 * x) for x, y, z in points)
        [0, 1, 2, 3, 4, 5, 6, 7]
        sage: loads(dumps(points)) == points
        True

    TESTS::

        sage: TestSuite(points).run()
    """

    def _is_random(self) -> bool:
        return True

    def _random_copy(self, random: np.random.Generator) -> "NestedNet":
        return self.nested_scramble(random)

    def _kind(self) -> str:
        return "nested scramble of a net"


def nested_net_of(digits: NestedDigits) -> NestedNet:
    return NestedNet._of(digits)
