"""The points of a digital net, and its scrambles."""

from sage_grooa.kernels.points._driver import (
    FloatPoints,
    Keys,
    digits_for_a_double,
    scrambled_matrices,
)
from sage_grooa.kernels.points._native import coordinate_keys, nested_digits

__all__ = [
    "FloatPoints",
    "Keys",
    "coordinate_keys",
    "digits_for_a_double",
    "nested_digits",
    "scrambled_matrices",
]
