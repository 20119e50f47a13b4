"""Ordered orthogonal arrays and their verifier."""

from sage_grooa import _sage  # noqa: F401
