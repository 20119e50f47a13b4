"""The search for a left-justified set that is not covered."""

from sage_grooa.kernels.verification._driver import (
    count_sets,
    rank_check_nanoseconds,
    tuple_check_nanoseconds,
)
from sage_grooa.kernels.verification._native import (
    dependent_left_justified,
    number_entries,
    uncovered_left_justified,
    uncovered_mixed_levels,
)

__all__ = [
    "count_sets",
    "dependent_left_justified",
    "number_entries",
    "rank_check_nanoseconds",
    "tuple_check_nanoseconds",
    "uncovered_left_justified",
    "uncovered_mixed_levels",
]
