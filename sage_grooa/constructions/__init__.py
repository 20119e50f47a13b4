"""One construction a module."""

from sage_grooa import _sage  # noqa: F401
