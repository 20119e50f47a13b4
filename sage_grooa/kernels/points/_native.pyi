from collections.abc import Sequence

from sage_grooa.kernels.common import Field, Floats, Symbols

def net_points(
    field: Field, columns: Symbols, digits: int, start: Sequence[int], count: int
) -> Floats:
    """Points over a prime field. A row of ``columns`` is one column of every matrix, and the last
    row is the shift; ``start`` is the digits of the first index."""
