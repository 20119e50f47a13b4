"""Adds points to independent replicates until a confidence interval is narrow enough."""

import warnings
from collections.abc import Callable, Iterator
from itertools import count
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sage_grooa.core import Flag, progress_bar
from sage_grooa.kernels.common import Floats
from sage_grooa.nets import Integrand, PointSource
from sage_grooa.sequences._student import student_factor

# No standard error is believed to fall faster than this power of the number of points.
_FASTEST_RATE = 1.5
# Replicates that have agreed on this many values are taken to be exact.
_EXACT_AFTER = 2**20
_ROUNDING = 4 * float(np.finfo(float).eps)

_Flags = NDArray[np.bool_]


class IntegralInterval(NamedTuple):
    estimate: float | Floats
    standard_error: float | Floats
    half_width: float | Floats
    points: int
    converged: bool


class Demand(NamedTuple):
    abs_tol: float
    rel_tol: float
    confidence: float
    min_points: int
    max_points: int


def stage_sizes(q: int) -> Iterator[int]:
    """The powers of q, and between them the multiples 2, 4, 8, ... that leave room to double."""
    multiples = [2**k for k in range(q.bit_length() - 1)]
    return (multiple * q**m for m in count() for multiple in multiples)


def _plan(q: int, replications: int, demand: Demand) -> list[int]:
    """The sizes of a replicate. The first only serves to check the second, if there is one."""
    sizes: list[int] = []
    for size in stage_sizes(q):
        if size * replications > demand.max_points:
            break
        sizes.append(size)
    too_small = sum(size * replications < demand.min_points for size in sizes[:-1])
    return sizes[max(0, too_small - 1) :]


def _has_ties(table: Floats, slack: Floats | float) -> _Flags:
    """For each column, whether two rows agree."""
    return np.asarray((np.diff(np.sort(table, axis=0), axis=0) <= slack).any(axis=0))


class _Replicates:
    """The sum and the extremes of the values so far, by replicate and component."""

    def __init__(self, g: Integrand, copies: list[PointSource], confidence: float) -> None:
        self.g, self.copies, self.confidence = g, copies, confidence
        self.size = 0
        self._sums = self._lowest = self._highest = self._last_error = np.zeros(1)
        self._has_varied = np.zeros(1, bool)

    def _summary(self, copy: PointSource, size: int, tick: Callable[[int], object]) -> Floats:
        parts = []
        for values in self.g.chunks(copy, self.size, size):
            parts.append([values.sum(axis=1), values.min(axis=1), values.max(axis=1)])
            tick(values.shape[1])
        sums, lowest, highest = np.stack(parts, axis=-1)
        return np.array([sums.sum(axis=1), lowest.min(axis=1), highest.max(axis=1)])

    def grow(self, size: int, tick: Callable[[int], object]) -> tuple[Floats, Floats, Floats]:
        """Return each component's estimate, standard error and half-width at the new size."""
        summaries = [self._summary(copy, size, tick) for copy in self.copies]
        sums, lowest, highest = np.stack(summaries, axis=1)
        self._sums = self._sums + sums
        self._lowest = np.minimum(lowest, self._lowest) if self.size else lowest
        self._highest = np.maximum(highest, self._highest) if self.size else highest
        estimate, error = self.g.mean_and_error(self._sums / size)
        # An error that collapses in one step is more often luck than convergence.
        believed = np.maximum(error, self._last_error * (self.size / size) ** _FASTEST_RATE)
        self.size, self._last_error = size, error
        # The components share the risk, so that their intervals hold all at once.
        risk = (1 - self.confidence) / len(estimate)
        factor = student_factor(1 - risk, len(self.copies) - 1)
        return estimate, error, factor * believed + self._unseen(risk) * self.g.volume

    def _unseen(self, risk: float) -> Floats:
        """What the spread of the replicates cannot show: rounding, a step or a rare event."""
        means, points = self._sums / self.size, self.size * len(self.copies)
        rounding = _ROUNDING * np.abs(means).max(axis=0)
        self._has_varied = self._has_varied | (np.ptp(means, axis=0) > rounding)
        low, high = self._lowest.min(axis=0), self._highest.max(axis=0)
        # Equal means of a function with a flat part are counts of points, which may miss a sliver.
        is_flat = _has_ties(self._lowest, 0) | _has_ties(self._highest, 0)
        is_exact = ~self._has_varied & (points >= _EXACT_AFTER) & ((low != 0) | (high != 0))
        height = np.where(high > low, high - low, np.where(high == 0, 1, np.abs(high)))
        is_count = is_flat & _has_ties(means, rounding) & ~is_exact
        return np.asarray(rounding + is_count * height * -log(risk) / points)

    def is_zero(self) -> _Flags:
        return np.asarray(~(self._lowest.any(axis=0) | self._highest.any(axis=0)))


def _shortfall(estimate: Floats, width: Floats, tolerance: Floats, is_zero: _Flags) -> str:
    """How far the worst component is from its tolerance, and what else than points may help."""
    with np.errstate(divide="ignore", over="ignore"):
        worst = int(np.argmax(width / tolerance))
    name = f"component {worst}" if len(width) > 1 else "the integral"
    text = f"{name} is {estimate[worst]:.10g} +/- {width[worst]:.2g}"
    if is_zero[worst]:
        return f"{text}, as g was 0 at every point; narrow the bounds to where it is not"
    if not tolerance[worst]:
        return f"{text}; rel_tol cannot be met near 0, so give abs_tol"
    return f"{text}, and the tolerance is {tolerance[worst]:.2g}"


def integrate_to_tolerance(
    g: Integrand, copies: list[PointSource], demand: Demand, progress: Flag | None
) -> IntegralInterval:
    replicates = _Replicates(g, copies, demand.confidence)
    sizes = _plan(int(copies[0].base()), len(copies), demand)
    result = None
    try:
        with progress_bar(progress, "integrating", 0, sizes[-1] * len(copies), " points") as bar:
            for size in sizes:
                estimate, error, width = replicates.grow(size, bar.update)
                # The integral may be as near to 0 as the interval allows.
                tolerance = np.maximum(demand.abs_tol, demand.rel_tol * (np.abs(estimate) - width))
                points, is_narrow = size * len(copies), bool((width <= tolerance).all())
                converged = is_narrow and size > sizes[0] and points >= demand.min_points
                state = _shortfall(estimate, width, tolerance, replicates.is_zero())
                result = IntegralInterval(
                    g.shaped(estimate), g.shaped(error), g.shaped(width), points, converged
                )
                bar.set_postfix_str(f"+/- {width.max():.2g}", refresh=False)
                if converged:
                    bar.total = points
                    return result
    except KeyboardInterrupt:
        if result is None:
            raise
        cause = f"the integration was interrupted; after {result.points} points {state}"
    else:
        assert result is not None
        remedy = (
            "So few points cannot be trusted: raise max_points, or lower min_points"
            if is_narrow
            else "Raise max_points or the tolerance"
        )
        cause = f"the integration stopped short at {result.points} points: {state}. {remedy}"
    if not result.converged:
        warnings.warn(cause, stacklevel=3)
    return result
