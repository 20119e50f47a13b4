"""Streams, their runs and their orbits."""

from sage_grooa import _sage  # noqa: F401
