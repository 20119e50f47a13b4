"""Counts of covered column sets."""

from sage_grooa.kernels.coverage._driver import IndependentSets
from sage_grooa.kernels.coverage._native import are_balanced, are_independent, count_by_tuples

__all__ = ["IndependentSets", "are_balanced", "are_independent", "count_by_tuples"]
