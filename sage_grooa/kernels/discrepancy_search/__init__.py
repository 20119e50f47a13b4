"""The search for block transforms that lower the star discrepancy."""

from sage_grooa.kernels.discrepancy_search._driver import advance, exhaust

__all__ = ["advance", "exhaust"]
