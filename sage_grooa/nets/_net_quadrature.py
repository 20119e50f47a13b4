r"""
The methods of a net that serve integration
"""

from typing import TYPE_CHECKING, cast

from sage_grooa.core import IntegerLike, Seed, integer, random_generator, require_time
from sage_grooa.nets._digits import NetDigits
from sage_grooa.nets._integration import (
    IntegralEstimate,
    IntegrandLike,
    integrand,
    mean_over_copies,
)
from sage_grooa.nets._point_source import PointSource

if TYPE_CHECKING:
    from scipy.stats.qmc import QMCEngine

    from sage_grooa.nets.digital_net import DigitalNet


class NetQuadrature(PointSource):
    _digits: NetDigits

    def integrate(
        self, g: IntegrandLike, replications: IntegerLike = 16, seed: Seed = None
    ) -> IntegralEstimate:
        r"""
        Estimate the integral of ``g`` over the unit cube from independent scrambles.

        INPUT:

        - ``g`` -- a symbolic expression or polynomial, whose variables in order are the
          coordinates; a function of a numpy array with a row for each point; or a function with
          an array argument for each coordinate
        - ``replications`` -- (default: 16) the number of scrambles, at least 2
        - ``seed`` -- as for :meth:`scramble`

        OUTPUT: the named floats ``estimate`` and ``standard_error``

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(2, 12).net()
            sage: x, y, z = var("x y z")
            sage: net.integrate(x * y * z, seed=0)  # abs tol 1e-4
            IntegralEstimate(estimate=0.125, standard_error=0.00001)
            sage: net.integrate(lambda points: points.max(axis=1), seed=0).estimate  # abs tol 1e-3
            0.75
        """
        function, random = integrand(g, self._digits.dimension), random_generator(seed)
        replications = integer(replications, "replications", 2)
        require_time(
            replications * self._digits.dimension * (10**5 + 5 * self._digits.size),
            f"integrating over {replications} copies of {self._digits.size} points",
        )
        copies = (self._digits.scrambled(random).float_chunks() for _ in range(replications))
        return mean_over_copies(function, copies, self._digits.size)

    def qmc_engine(self) -> "QMCEngine":
        r"""
        Return a ``scipy.stats.qmc.QMCEngine`` that hands out the points in order, each once.

        A first draw of only part of the net warns, once. ``scipy.integrate.qmc_quad`` needs
        ``n_points`` set to the size of the net; all its replicates are scrambled, and repeat from
        run to run.

        EXAMPLES::

            sage: import sage_grooa
            sage: engine = designs.ordered_orthogonal_array_RTS(2, 2).net().qmc_engine()
            sage: engine.fast_forward(2).random(2)
            array([[0.5 , 0.25, 0.75],
                   [0.75, 0.75, 0.25]])
            sage: engine.random(1)
            Traceback (most recent call last):
            ...
            ValueError: cannot take 1 more points: 4 of the net's 4 are used
        """
        from sage_grooa.nets._engine import NetEngine

        return NetEngine(cast("DigitalNet", self))
