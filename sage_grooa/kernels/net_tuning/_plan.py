"""What a tuning aims at, and how it spends its work. Neither depends on the machine."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sage_grooa.kernels.common import Floats

MOST_POINTS = 2**31

# Work is counted in visits to one point of one coordinate.
_NANOSECONDS = 25
_VISIT_OVERHEAD = 2000
_LEAST_WORK, _MOST_WORK = 2**24, 2**31
_MOST_NETS = 256
# From this size on, memory counts for more than the speed that it would buy.
_LARGE = 2**18


class Step(NamedTuple):
    """The fields of ``Plan`` in ``passes.hpp``."""

    placed: int
    passes: int
    noise: float
    room: int
    width: int
    depth: int


class Stage(NamedTuple):
    """So many nets of the leading coordinates are grown, and each gets so many passes."""

    dimension: int
    nets: int
    passes: int


def model_shares(q: int, m: int) -> Floats:
    """The variance at each Haar level, and past the last, of three kinds of factor.

    The first is linear. The second is smooth and nearly symmetric, so that in base 2 its first
    digit tells little. The third has a jump.
    """
    scales = float(q) ** -np.arange(m + 1.0)
    tails = np.array([scales**2, np.minimum(1, 3.2 * scales**2), scales])
    return -np.diff(tails, append=0)


def _within_single_precision(weights: Floats, q: int, m: int) -> Floats:
    """Weights near the given ones, which decrease, at which floats can tell nets apart."""
    if weights[0] < 1e-4:
        weights = weights / weights[0] * 1e-4
    weights = np.minimum(weights, 1e3)
    # Under many heavy weights the zero point, which all nets share, drowns the others.
    while np.log((1 + weights) / np.sqrt(1 + weights**2 / q)).sum() > 8 + m * math.log(q) / 2:
        weights = weights * 0.8
    return weights


class Plan:
    """The coordinates go by decreasing weight: ``order`` lists them."""

    def __init__(self, p: int, q: int, m: int, weights: Sequence[float]) -> None:
        self.q, self.m = q, m
        self.size: int = q**m
        self.is_large = self.size >= _LARGE
        given = np.array(weights) if any(weights) else np.full(len(weights), 1e-4)
        self.order = np.argsort(-given, kind="stable")
        given = given[self.order]
        # Coordinates that hardly count would all take the same best flag. They are added last,
        # with enough weight to keep them apart, and cannot then disturb the others.
        self.searched = int(np.sum(given / given[0] >= self.size**-2.0))
        heavy = _within_single_precision(given[: self.searched], q, m)
        self.weights = np.append(heavy, [heavy[0] / self.size] * (len(given) - self.searched))
        self._visit_work: int = (self.size + _VISIT_OVERHEAD) * (1 if p == 2 else 3)
        self.stages = self._stages()

    def _stages(self) -> list[Stage]:
        dimensions = [self.searched]
        while dimensions[0] > 5:
            dimensions.insert(0, (dimensions[0] + 1) // 2)
        work = min(max(_LEAST_WORK, 12 * self._visit_work * min(self.searched, 100)), _MOST_WORK)
        stages = []
        for dimension in dimensions:
            # The last stage has as much as all the others.
            share = work / 2 / (1 if dimension == self.searched else len(dimensions) - 1)
            sweeps = int(share / self._visit_work / dimension)
            nets = min(max(1, sweeps // 3), _MOST_NETS)
            stages.append(Stage(dimension, nets, min(max(1, sweeps // nets - 1), 3)))
        return stages

    def step(self, dimension: int, placed: int, passes: int, noise: float) -> Step:
        depth = max(1, (dimension - 1).bit_length())
        if self.is_large:
            depth = min(depth, 2 if dimension <= 200 else 3)
        room = self.size // 2 if self.is_large else self.size
        return Step(placed, passes, noise, room, 16, depth)

    def visits(self) -> int:
        """At least the number of flags that will be chosen."""
        tuned = sum(s.nets * s.dimension * (s.passes + 1) for s in self.stages)
        return tuned + len(self.weights) - self.searched

    def nanoseconds(self) -> int:
        return _NANOSECONDS * self._visit_work * self.visits() * (2 if self.is_large else 1)

    def bytes_per_net(self) -> int:
        """A spectrum is three floats a point, and the beam holds at most two more."""
        return 12 * self.size * (self.step(self.searched, 0, 0, 0).depth + 3)
