"""Searches for more covered sets among the triangular transforms of the blocks."""

from sage_grooa.kernels.coverage_search._bound import upper_bound
from sage_grooa.kernels.coverage_search._driver import advance
from sage_grooa.kernels.coverage_search._exhaust import exhaust

__all__ = ["advance", "exhaust", "upper_bound"]
