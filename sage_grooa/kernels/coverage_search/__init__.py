"""Searches for more covered sets among the triangular transforms of the blocks."""

from sage_grooa.kernels.coverage_search._bound import upper_bound
from sage_grooa.kernels.coverage_search._driver import advance

__all__ = ["advance", "upper_bound"]
