from collections.abc import Sequence

from sage_grooa.kernels.common import Field, Watch

# The rank, the number of blocks, the depth, the memory limit and the instruction set.
_Shape = tuple[int, int, int, float, str]
# Whether each box is closed, its limits, and the number of points in it.
_Boxes = list[tuple[bool, list[int], int]]

def anneal(
    field: Field,
    shape: _Shape,
    tuning: dict[str, int],
    seed: int,
    best: Sequence[int],
    cost: int,
    state: Sequence[int],
    steps: int,
    seconds: float,
    watch: Watch,
) -> tuple[list[int], _Boxes, int, list[int]]:
    """The best columns, their worst boxes if they are new, the steps taken, and the state."""

def try_all(
    field: Field, shape: _Shape, start: Sequence[int], cost: int, seconds: float, watch: Watch
) -> tuple[list[int], _Boxes] | None:
    """The best columns and their worst boxes if they are new, or None for lack of time."""
