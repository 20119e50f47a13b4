from numpy.typing import ArrayLike

from sage_grooa.kernels.common import Floats, Symbols

class PairLimits:
    def __init__(self, others: ArrayLike, columns: ArrayLike, fines: ArrayLike) -> None:
        """Any s leading rows of a pair with ``others[i]`` must be independent in their first
        ``columns[i, s]`` columns. The 34 ``fines`` go by that number."""
    def fine(self, words: ArrayLike) -> int: ...

class VarianceTable:
    def __init__(self, m: int, weight_lists: int, levels: ArrayLike) -> None:
        """``levels`` holds the variances of 4 shapes at 32 Haar levels, by [level, shape]."""
    def assign(self, other: VarianceTable) -> None: ...
    def change(self, words: ArrayLike, weights: ArrayLike, out: bool) -> None:
        """Put in a coordinate, with a weight for each list, or take it out."""
    def variances(self) -> Floats:
        """By [m, weight list, shape], from m = 0."""
    def best_values(
        self,
        limits: PairLimits,
        plain: ArrayLike,
        degree: int,
        prices: ArrayLike,
        depth: int,
        width: int,
        fine_price: float,
        noise: float,
        seed: int,
    ) -> tuple[float, Symbols]:
        """The cost and the initial values of the first ``depth`` rows of a further coordinate,
        whose matrix would be ``plain`` if they were all 1."""

def pair_columns(matrices: ArrayLike) -> Symbols:
    """By [j, s]: the columns in which any s leading rows of any pair up to j are independent."""
