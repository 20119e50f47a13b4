"""A net as one of scipy's quasi-Monte Carlo engines."""

import hashlib
import sys
import warnings
from typing import cast

import numpy as np

from sage_grooa.core import IntegerLike, Seed, integer
from sage_grooa.kernels.common import Floats
from sage_grooa.nets.digital_net import DigitalNet, digits_of

_NEEDS_SCIPY = "qmc_engine() needs scipy 1.10 or later: pip install 'scipy>=1.10'"

try:
    from scipy.stats.qmc import LatinHypercube, QMCEngine
except ImportError as error:
    raise ImportError(_NEEDS_SCIPY) from error
if not hasattr(QMCEngine, "_random"):
    raise ImportError(_NEEDS_SCIPY)


def _scipy_callers() -> tuple[list[str], int]:
    """The functions of scipy that asked for points, and the ``stacklevel`` of the user's call."""
    frame, names, level = sys._getframe(1), [], 1
    while frame.f_back and (module := frame.f_globals.get("__name__", "")).startswith(
        ("scipy.", __name__)
    ):
        names += [frame.f_code.co_name] * module.startswith("scipy.")
        frame, level = frame.f_back, level + 1
    return names, level


def _own_generator(net: DigitalNet) -> np.random.Generator:
    """The source of further scrambles. It depends on the net alone, so that results repeat."""
    digest = hashlib.sha256(digits_of(net).affine().astype("<u4").tobytes()).digest()
    return np.random.default_rng(int.from_bytes(digest, "big"))


class NetEngine(QMCEngine):
    """The points of a net in order. ``qmc_quad`` passes a seed to get a scrambled copy."""

    def __new__(
        cls,
        net: DigitalNet | None = None,
        seed: Seed = None,
        *,
        d: int | None = None,
        **options: object,
    ) -> "NetEngine":
        if d is None:
            return super().__new__(cls)
        # scipy's distributions call the class again, without the net, for a stream in one
        # dimension. There every net is one point in each stratum, which this is in any base.
        return cast(NetEngine, LatinHypercube(d, seed=seed, **options))

    def __init__(self, net: DigitalNet, seed: Seed = None) -> None:
        self._net = net if seed is None else net.scramble(seed)
        super().__init__(d=int(net.dimension()), seed=_own_generator(self._net))
        self._init_quad = {"net": net}

    @property
    def scramble(self) -> bool:
        return bool(digits_of(self._net).shift.any())

    def _stop(self, n: IntegerLike) -> int:
        stop, size = int(self.num_generated) + integer(n, "n", 0), self._net.cardinality()
        if stop > size:
            remedy = f"; give qmc_quad n_points={size}" * ("qmc_quad" in _scipy_callers()[0])
            raise ValueError(
                f"cannot take {n} more points: "
                f"{self.num_generated} of the net's {size} are used{remedy}"
            )
        return stop

    def _random(self, n: IntegerLike = 1, *, workers: int = 1) -> Floats:
        start, stop, net = int(self.num_generated), self._stop(n), self._net
        callers, level = _scipy_callers()
        size = int(net.cardinality())
        if start == 0 and 1 < stop < size and not digits_of(net).starts_with_a_net(stop):
            warnings.warn(
                f"only the whole net is evenly spread, and part of it can be worse than random "
                f"points: take all {size} points (n_points={size} in qmc_quad), or a smaller net",
                stacklevel=level,
            )
        if "qmc_quad" in callers and not self.scramble:
            # Its error estimate needs every replicate to be random, and it scrambles all but this.
            net = net.scramble(_own_generator(net))
        return net.to_numpy(start, stop)

    def fast_forward(self, n: IntegerLike) -> "NetEngine":
        self.num_generated = self._stop(n)
        return self
