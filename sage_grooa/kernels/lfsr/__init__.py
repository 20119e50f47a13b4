"""Streams, orbits, the GR and RTS generator matrices, and classes of polynomials."""

from sage_grooa.kernels.lfsr._driver import (
    SymmetryClasses,
    irreducible_codes,
    monic_coefficients,
    symmetry_classes,
)
from sage_grooa.kernels.lfsr._native import (
    gr_columns,
    least_state,
    next_bases,
    orbit_order,
    place_blocks,
    rts_generator,
    stream_terms,
)

__all__ = [
    "SymmetryClasses",
    "gr_columns",
    "irreducible_codes",
    "least_state",
    "monic_coefficients",
    "next_bases",
    "orbit_order",
    "place_blocks",
    "rts_generator",
    "stream_terms",
    "symmetry_classes",
]
