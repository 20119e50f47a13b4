from collections.abc import Sequence
from fractions import Fraction

from sage_grooa.kernels.common import Field, Watch

# The rank, the number of blocks, the depth, the memory limit and the instruction set.
_Shape = tuple[int, int, int, float, str]
# A better matrix, row by row, and its cost, if one was found.
_Better = tuple[tuple[int, ...], Fraction] | None

def anneal(
    field: Field,
    shape: _Shape,
    tuning: dict[str, int],
    seed: int,
    best: Sequence[int],
    cost: Fraction,
    state: Sequence[int],
    steps: int,
    seconds: float,
    watch: Watch,
) -> tuple[_Better, int, list[int]]:
    """Also the number of steps taken, and the new state."""

def try_all(
    field: Field, shape: _Shape, best: Sequence[int], cost: Fraction, seconds: float, watch: Watch
) -> tuple[bool, _Better]:
    """Also whether it came to the end."""
