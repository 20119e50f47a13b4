"""A net as one of scipy's quasi-Monte Carlo engines."""

from typing import Any

from sage_grooa._arguments import integer
from sage_grooa.fields import Array

try:
    from scipy.stats.qmc import QMCEngine
except ImportError as error:
    raise ImportError("qmc_engine() needs scipy: pip install scipy") from error


class NetEngine(QMCEngine):
    """The points of a net in order. ``qmc_quad`` passes a seed to get a scrambled copy."""

    def __init__(self, net: Any, seed: Any = None) -> None:
        super().__init__(d=int(net.dimension()))
        self._net = net if seed is None else net.scramble(seed)
        self._init_quad = {"net": net}

    def _stop(self, n: Any) -> int:
        stop, size = int(self.num_generated) + integer(n, "n", 0), self._net.cardinality()
        if stop > size:
            raise ValueError(
                f"cannot take {n} more points: {self.num_generated} of the net's {size} are used"
            )
        return stop

    def _random(self, n: Any = 1, *, workers: Any = 1) -> Array:
        return self._net.to_numpy(self.num_generated, self._stop(n))

    def fast_forward(self, n: Any) -> "NetEngine":
        self.num_generated: int = self._stop(n)
        return self
