"""The points of a digital net."""

from sage_grooa.kernels.points._driver import FloatPoints, digits_for_a_double

__all__ = ["FloatPoints", "digits_for_a_double"]
