"""A net as one of scipy's quasi-Monte Carlo engines."""

from sage_grooa.core import IntegerLike, Seed, integer
from sage_grooa.kernels.common import Floats
from sage_grooa.nets.digital_net import DigitalNet

_NEEDS_SCIPY = "qmc_engine() needs scipy 1.10 or later: pip install 'scipy>=1.10'"

try:
    from scipy.stats.qmc import QMCEngine
except ImportError as error:
    raise ImportError(_NEEDS_SCIPY) from error
if not hasattr(QMCEngine, "_random"):
    raise ImportError(_NEEDS_SCIPY)


class NetEngine(QMCEngine):
    """The points of a net in order. ``qmc_quad`` passes a seed to get a scrambled copy."""

    def __init__(self, net: DigitalNet, seed: Seed = None) -> None:
        super().__init__(d=int(net.dimension()))
        self._net = net if seed is None else net.scramble(seed)
        self._init_quad = {"net": net}

    def _stop(self, n: IntegerLike) -> int:
        stop, size = int(self.num_generated) + integer(n, "n", 0), self._net.cardinality()
        if stop > size:
            raise ValueError(
                f"cannot take {n} more points: {self.num_generated} of the net's {size} are used"
            )
        return stop

    def _random(self, n: IntegerLike = 1, *, workers: int = 1) -> Floats:
        return self._net.to_numpy(self.num_generated, self._stop(n))

    def fast_forward(self, n: IntegerLike) -> "NetEngine":
        self.num_generated: int = self._stop(n)
        return self
