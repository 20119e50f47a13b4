"""Blocks of columns from places of higher degree, which give a net more dimensions."""

from collections.abc import Iterator
from itertools import chain, count, islice

import numpy as np
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.core import (
    alphabet,
    inverse_modulo,
    monic_polynomial,
    require_generator_memory,
    require_time,
)
from sage_grooa.kernels.common import Symbols, made_regular
from sage_grooa.lfsr._columns import count_gr_blocks, gr_generator, residue_columns


def _higher_places(f: Polynomial) -> Iterator[Polynomial]:
    """The monic irreducibles of degree at least 2 that do not divide f, in order of symbols."""
    q = int(f.base_ring().order())
    for degree in count(2):
        for code in range(q**degree):
            if code % q:
                place = monic_polynomial(f.parent(), degree, code)
                if place.is_irreducible() and f % place:
                    yield place


def _block(place: Polynomial, f: Polynomial) -> Iterator[Polynomial]:
    """x^(e-1)/p, ..., 1/p, x^(e-1)/p^2, ... modulo f, where e is the degree of the place p."""
    inverse, power = inverse_modulo(place, f), f.parent().one()
    while True:
        power = power * inverse % f
        yield from (power.shift(i) % f for i in reversed(range(place.degree())))


def generator_in_dimension(f: Polynomial, dimension: int) -> tuple[Symbols, tuple[int, ...]]:
    """The first blocks of M(f), then as many from higher places as ``dimension`` needs.

    With them comes the degree of each place less one, which is all that it can add to the t-value.
    """
    t, blocks = int(f.degree()), min(dimension, count_gr_blocks(f))
    require_generator_memory(t, t * dimension)
    require_time((dimension - blocks) * (10**6 + 500 * t * t + t**3), f"finding {dimension} places")
    generator = gr_generator(f, blocks, t)
    if blocks == dimension:
        return generator, ()
    places = list(islice(_higher_places(f), dimension - blocks))
    residues = chain.from_iterable(islice(_block(place, f), t) for place in places)
    # A set that holds a dependent column is dependent anyway, so a new column can only help.
    matrices = made_regular(
        alphabet(f.base_ring()).kernel, residue_columns(residues, f).T.reshape(-1, t, t)
    )
    defects = (0,) * blocks + tuple(int(place.degree()) - 1 for place in places)
    return np.hstack([generator, matrices.reshape(-1, t).T]), defects
