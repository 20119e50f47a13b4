"""The strength of a net: how many leading digits are independent however they are shared out."""

from functools import cache

import numpy as np

from sage_grooa._left_justified import count_sets, dependent_set, rank_check_nanoseconds
from sage_grooa._limits import require_time
from sage_grooa.fields import Alphabet, Array, symbol_array

_NEGLIGIBLE, _NOTICEABLE = 10**5, 10**10


def leading_rows(matrices: Array, depth: int) -> Array:
    """The generator matrix whose blocks are the first rows of each matrix, filled with zeros."""
    dimension, digits, log_size = matrices.shape
    blocks = np.zeros((dimension, depth, log_size), np.uint32)
    blocks[:, : min(depth, digits)] = matrices[:, :depth]
    return symbol_array(blocks.reshape(-1, log_size).T)


def net_strength(alphabet: Alphabet, matrices: Array) -> int:
    dimension, digits, log_size = matrices.shape
    depth = passed_at_most = min(log_size, digits)
    generator = leading_rows(matrices, depth)

    @cache
    def cost(size: int) -> int:
        return rank_check_nanoseconds(alphabet, generator, depth, size)

    def random_matrices_pass(size: int) -> bool:
        return count_sets(size, dimension, depth) < alphabet.q ** (log_size - size)

    # A check that passes is the expensive kind, so sizes go up in steps of similar relative cost.
    passed = 0
    while passed < passed_at_most:
        size = passed + 1
        budget = max(_NEGLIGIBLE, 4 * cost(size))
        while size < passed_at_most and cost(size + 1) <= budget:
            size += 1
        if cost(size) > _NOTICEABLE:
            # Better to refuse now than after the sizes that lead up to the likely answer.
            likely = max(filter(random_matrices_pass, range(size, passed_at_most + 1)), default=1)
            require_time(cost(likely), "the t-value", "take a projection")
            size = passed + 1
        if dependent := dependent_set(alphabet, generator, depth, size):
            passed_at_most = len(dependent) - 1
        else:
            passed = size
    return passed
