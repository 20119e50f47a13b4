from numpy.typing import ArrayLike

from sage_grooa.kernels.common import Field, Symbols

def stream_matrices(field: Field, codes: ArrayLike, tuned: Symbols, m: int) -> Symbols:
    """By [coordinate, row, column], for monic polynomials given by their values at q. ``tuned``
    holds initial values by [coordinate, row]; where it has none, or zero, a hash gives them."""
