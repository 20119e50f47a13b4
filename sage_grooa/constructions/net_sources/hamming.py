"""Nets of strength 2 from the Hamming codes, which have a column for each projective point."""

import numpy as np

from sage_grooa.constructions.net_sources.folding import folding
from sage_grooa.constructions.net_sources.powers import least_degree
from sage_grooa.constructions.net_sources.recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Symbols


def projective_points(q: int, count: int) -> Symbols:
    """Rows that end in a 1 and zeros, in as few columns as hold them."""
    symbols, m = alphabet(finite_field(q)), least_degree(q, count * (q - 1) + 1)
    sizes = (min(q**i, count - (q**i - 1) // (q - 1)) for i in range(m))
    return np.vstack([symbols.digits(q**i, q**i + size, m) for i, size in enumerate(sizes)])


def hamming_recipe(q: int, m: int, strength: int) -> Recipe | None:
    if strength != 2:
        return None
    return Recipe(
        (q**m - 1) // (q - 1),
        lambda s: "a net from a Hamming code",
        lambda s: projective_points(q, max(s, 2))[folding(2, s, 2)],
    )
