"""A bound on the number of independent sets of columns."""

from math import comb


def _even_spread(points: int, strength: int, n_columns: int) -> int:
    """The sets on distinct points, when the columns are spread as evenly as they can be."""
    each, fuller = divmod(n_columns, points)
    return sum(
        comb(fuller, k)
        * (each + 1) ** k
        * comb(points - fuller, strength - k)
        * each ** (strength - k)
        for k in range(strength + 1)
    )


def upper_bound(q: int, rank: int, strength: int, n_columns: int) -> int:
    """No matrix of ``rank`` rows over GF(q) has more independent sets of ``strength`` columns."""
    if strength > min(rank, n_columns):
        return 0
    if strength == 0:
        return 1
    # Each set is counted once for each of its columns, as an independent set modulo that column.
    bound = n_columns - strength + 1
    for size in range(2, strength + 1):
        columns = n_columns - strength + size
        points = (q ** (rank - strength + size) - 1) // (q - 1)
        bound = min(columns * bound // size, _even_spread(points, size, columns))
    return bound
