"""A generator matrix seen as a point set."""

from sage_grooa import _sage  # noqa: F401
