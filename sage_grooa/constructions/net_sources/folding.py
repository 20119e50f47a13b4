"""Lawrence, Mahalanabis, Mullen and Schmid's blocks from the columns of an orthogonal array.

Each block owns half the strength in columns. It goes on with a column that all share, if the
strength is odd, and then with those of the next block backwards. Only one block of a left-justified
set gets that far, and it stops short of the columns that the next one uses.
"""

import numpy as np

from sage_grooa.kernels.common import Integers


def columns_to_fold(strength: int, blocks: int, depth: int) -> int:
    half, shared = divmod(strength, 2)
    return blocks * depth if depth <= half or depth == 1 else max(blocks, 2) * half + shared


def folded_blocks(strength: int, columns: int) -> int:
    """The most blocks of full depth from at least ``strength`` >= 2 columns."""
    half, shared = divmod(strength, 2)
    return (columns - shared) // half


def folding(strength: int, blocks: int, depth: int) -> Integers:
    """The column of the orthogonal array for each [block, position]."""
    half, shared = divmod(strength, 2)
    if depth <= half or depth == 1:
        return np.arange(blocks * depth).reshape(blocks, depth)
    own = np.arange(max(blocks, 2) * half).reshape(max(blocks, 2), half)
    full = np.hstack([own, np.full((len(own), shared), own.size), np.roll(own, -1, 0)[:, ::-1]])
    return full[:blocks, np.arange(depth) % strength]
