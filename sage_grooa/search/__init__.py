"""Sweeps over polynomials, and their tables."""

from sage_grooa import _sage  # noqa: F401
