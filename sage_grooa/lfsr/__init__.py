"""Streams, their runs and their orbits."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.lfsr._columns import (
    count_gr_blocks,
    gr_generator,
    non_roots,
    residue_columns,
    root_symbols,
)
from sage_grooa.lfsr._places import generator_in_dimension
from sage_grooa.lfsr._polynomials import characteristic_polynomial, irreducible_order
from sage_grooa.lfsr._row_order import chosen_bases, orbit_states, state_codes, states_between
from sage_grooa.lfsr.orbits import Bases, GROrbitDecomposition, Orbit
from sage_grooa.lfsr.stream import LFSRStream

__all__ = [
    "Bases",
    "GROrbitDecomposition",
    "LFSRStream",
    "Orbit",
    "characteristic_polynomial",
    "chosen_bases",
    "count_gr_blocks",
    "generator_in_dimension",
    "gr_generator",
    "irreducible_order",
    "non_roots",
    "orbit_states",
    "residue_columns",
    "root_symbols",
    "state_codes",
    "states_between",
]
