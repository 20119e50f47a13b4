"""The best of all transforms, proved by the bound or by branch and bound."""

from fractions import Fraction
from math import comb
from time import perf_counter

from sage_grooa.kernels.common import Blocks, Chain, Symbols, Watch, instruction_sets
from sage_grooa.kernels.coverage import IndependentSets
from sage_grooa.kernels.coverage_search._bound import upper_bound
from sage_grooa.kernels.coverage_search._driver import advance, can_change, covered, with_best
from sage_grooa.kernels.coverage_search._native import branch_and_bound

# Branch and bound keeps tables over all points, 16-bit gains, and a stack frame for each column.
_MOST_POINTS, _MOST_GAIN, _MOST_COLUMNS = 2**12, 2**16 - 1, 200
# Annealing first finds a count to beat, and may meet the bound.
_ROUNDS, _STEPS = 20, 20


def _shifted_pairs(blocks: Blocks) -> Symbols | None:
    """In a plane, each block's second column replaced by the next block's first, if allowed."""
    matrix = blocks.generator
    if not len(matrix) == blocks.depth == 2:
        return None
    shifted = matrix.copy()
    shifted[:, 1:-1:2], shifted[:, -1] = matrix[:, 2::2], matrix[:, 0]
    pairs = (m[:, c : c + 2].copy() for m in (matrix, shifted) for c in range(0, m.shape[1], 2))
    return shifted if all(IndependentSets(blocks.field, p, 2).count() for p in pairs) else None


def exhaust(blocks: Blocks, seconds: float, watch: Watch = None) -> Chain | None:
    """A chain of no steps that holds the optimum, or ``None`` if ``seconds`` do not prove one."""
    deadline = perf_counter() + seconds
    matrix, q, t = blocks.generator, blocks.field.order, blocks.strength
    rank, n = matrix.shape
    sets = IndependentSets(blocks.field, matrix, t, memory=blocks.memory, watch=watch)
    if sets.nanoseconds() > 1e9 * seconds:
        return None
    chain = with_best(Chain(0, (), Fraction()), matrix, sets.count())
    if not can_change(blocks):
        return chain
    bound = upper_bound(q, rank, t, n)
    if (shifted := _shifted_pairs(blocks)) is not None and covered(blocks, shifted, watch) == bound:
        return with_best(chain, shifted, bound)
    for _ in range(_ROUNDS):
        if -chain.cost == bound:
            return Chain(0, chain.best, chain.cost)
        if perf_counter() > deadline:
            return None
        chain = advance(blocks, chain, _STEPS, deadline - perf_counter(), watch)
    matrix = matrix.copy()
    matrix.flat[:] = chain.best
    if t == 1:
        # Only zero columns are lost, and any that follows a non-zero one in its block can copy it.
        for c in range(n):
            if c % blocks.depth and not matrix[:, c].any():
                matrix[:, c] = matrix[:, c - 1]
        best: Symbols | None = matrix
    elif q**rank // (q - 1) > _MOST_POINTS or n > _MOST_COLUMNS or comb(n, t - 1) > _MOST_GAIN:
        return None
    else:
        best = branch_and_bound(
            blocks.field,
            matrix,
            blocks.depth,
            t,
            [[upper_bound(q, rank - k, t - k, m) for k in range(t - 1)] for m in range(n + 1)],
            -int(chain.cost),
            deadline - perf_counter(),
            min(blocks.memory, 2**30),
            instruction_sets()[0],
            watch,
        )
    if best is None:
        return None
    return with_best(Chain(0, (), chain.cost), best, covered(blocks, best, watch))
