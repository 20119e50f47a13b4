"""The search for a left-justified set that is not covered."""

from sage_grooa.kernels.verification._dependence import DependentSets
from sage_grooa.kernels.verification._driver import (
    count_sets,
    rank_check_nanoseconds,
    tuple_check_nanoseconds,
)
from sage_grooa.kernels.verification._native import (
    number_entries,
    uncovered_left_justified,
    uncovered_mixed_levels,
)

__all__ = [
    "DependentSets",
    "count_sets",
    "number_entries",
    "rank_check_nanoseconds",
    "tuple_check_nanoseconds",
    "uncovered_left_justified",
    "uncovered_mixed_levels",
]
