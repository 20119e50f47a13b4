"""The star discrepancy of exact coordinates, within the limits and in Sage's types."""

import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from sage_grooa._arguments import thread_count
from sage_grooa._limits import limits, require_time
from sage_grooa.fields import Array
from sage_grooa.kernels.discrepancy import LargestExcess

Coordinates = Callable[[], tuple[Array, int]]


class DiscrepancyBox(NamedTuple):
    corner: tuple[Any, ...]
    closed: bool
    n_points: Any
    discrepancy: Any


class DiscrepancyBounds(NamedTuple):
    low: Any
    high: Any


def _rational(fraction: Fraction) -> Any:
    return Integer(fraction.numerator) / fraction.denominator


def _boxes_of(coordinates: Coordinates, workers: Any) -> LargestExcess:
    workers = thread_count(workers)
    return LargestExcess(*coordinates(), workers, limits.memory)


def worst_box(coordinates: Coordinates, workers: Any) -> DiscrepancyBox:
    boxes = _boxes_of(coordinates, workers)
    require_time(boxes.nanoseconds(), "the exact star discrepancy", "use star_discrepancy_bounds()")
    box = boxes.worst_box()
    corner = tuple(map(_rational, box.corner))
    return DiscrepancyBox(corner, box.closed, Integer(box.inside), _rational(box.discrepancy))


def proved_bounds(coordinates: Coordinates, seconds: Any, workers: Any) -> DiscrepancyBounds:
    if not float(seconds) > 0:
        raise ValueError(f"seconds must be positive, not {seconds}")
    deadline = time.monotonic() + float(seconds)
    return DiscrepancyBounds(*map(_rational, _boxes_of(coordinates, workers).bounds(deadline)))
