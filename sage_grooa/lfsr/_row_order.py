"""The states of an LFSR in the order of the rows of M(f): orbit by orbit, each from its base."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from sage.rings.integer import Integer

from sage_grooa.core import alphabet, coefficient_symbols
from sage_grooa.kernels.common import Symbols
from sage_grooa.kernels.lfsr import orbit_order
from sage_grooa.lfsr.orbits import GROrbitDecomposition, Orbit


def chosen_bases(orbits: GROrbitDecomposition) -> tuple[tuple[int, ...], ...] | None:
    """The symbols of the bases, unless they are the default ones."""
    return orbits._chosen_symbols()


def state_codes(orbits: GROrbitDecomposition) -> Symbols:
    """Every state, read as a base-q number."""
    f = orbits.polynomial()
    symbols = alphabet(f.base_ring())
    codes = [int(Integer(list(base[::-1]), symbols.q)) for base in chosen_bases(orbits) or ()]
    return orbit_order(symbols.kernel, coefficient_symbols(f), codes)


def orbit_states(orbit: Orbit, first: int, count: int) -> Symbols:
    """A row for each of ``count`` consecutive states of one orbit."""
    base = orbit.base()
    t = len(base.initial_state())
    return sliding_window_view(base._symbol_range(first, count + t - 1), t)


def states_between(orbits: GROrbitDecomposition, start: int, stop: int) -> Symbols:
    pieces = []
    while start < stop:
        orbit, offset = orbits._locate_row(start)
        count = min(stop - start, int(orbit.period()) - offset)
        pieces.append(orbit_states(orbit, offset, count))
        start += count
    return np.concatenate(pieces)
