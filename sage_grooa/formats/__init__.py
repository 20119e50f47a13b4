"""The files of other tools."""

from sage_grooa import _sage  # noqa: F401
