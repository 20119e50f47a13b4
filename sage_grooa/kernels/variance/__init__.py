"""The variance of a scrambled net's estimate of a product."""

from sage_grooa.kernels.variance._driver import product_variance

__all__ = ["product_variance"]
