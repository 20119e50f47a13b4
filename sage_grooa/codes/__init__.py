"""A generator matrix seen as a code in the Niederreiter-Rosenbloom-Tsfasman metric."""

from sage_grooa import _sage  # noqa: F401
