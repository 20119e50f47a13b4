"""Chains of annealing, and exhaustion. The kernel works in fixed point, and fractions report."""

import time
from collections.abc import Sequence
from fractions import Fraction
from math import prod

from sage_grooa.kernels.common import Blocks, Chain, Watch, instruction_sets
from sage_grooa.kernels.discrepancy_search._native import anneal, try_all
from sage_grooa.kernels.discrepancy_search._plain import (
    advance_plainly,
    boxes_of,
    exhaust_plainly,
    flattened,
)

# The first entry of a state. Any change to the walk or its tuning needs a new one.
_VERSION = 1

_EXCESS_BITS = 60
_INSTRUCTION_SET = instruction_sets()[0]
_STEPS_BEFORE_EXHAUSTING = 20_000


def _sizes(blocks: Blocks) -> tuple[int, int, int]:
    """The number of points, the denominator of their coordinates, and their dimension."""
    q = blocks.field.order
    return q ** len(blocks.rows), q**blocks.depth, len(blocks.rows[0]) // blocks.depth


def _is_compiled(blocks: Blocks) -> bool:
    """Whether the kernel's tables, of the grid and of each pair of dimensions, are small."""
    count, grid, dimension = _sizes(blocks)
    return grid <= min(max(16 * count, 2**12), 2**20) and max(count, 16) * dimension**2 <= 2**24


def _shape(blocks: Blocks) -> tuple[int, int, int, float, str]:
    return len(blocks.rows), _sizes(blocks)[2], blocks.depth, blocks.memory, _INSTRUCTION_SET


def _tuning(blocks: Blocks) -> dict[str, int]:
    count, _, dimension = _sizes(blocks)
    return {
        "boxes": min(4 + count // 4, 64),
        "tries": min(2 + count // 8, 32),
        "audit_tries": min(count, 512),
        "patience": min(count * dimension, 2000),
        "first_cycle": 4 * count,
        "hot": 1500,
        "cold": 300,
        "mode": 0,
    }


def _transposed(entries: Sequence[int], width: int) -> tuple[int, ...]:
    return tuple(entry for column in range(width) for entry in entries[column::width])


def _improved(
    blocks: Blocks, chain: Chain, columns: list[int], boxes: list[tuple[bool, list[int], int]]
) -> Chain:
    """The chain with a new best matrix, if there are ``boxes`` to give its cost."""
    if not boxes:
        return chain
    count, grid, dimension = _sizes(blocks)
    excess = max(
        abs(inside * grid**dimension - count * prod(limit - closed for limit in limits))
        for closed, limits, inside in boxes
    )
    best = _transposed(columns, len(blocks.rows))
    return chain._replace(best=best, cost=Fraction(excess, count * grid**dimension))


def _kernel_form(blocks: Blocks, chain: Chain) -> tuple[tuple[int, ...], int]:
    """The best matrix column by column, and its cost in fixed point."""
    cost = (chain.cost.numerator << _EXCESS_BITS) // chain.cost.denominator
    return _transposed(chain.best, len(blocks.rows[0])), cost


def advance(blocks: Blocks, chain: Chain, steps: int, seconds: float, watch: Watch = None) -> Chain:
    """The chain after ``steps`` more steps, or after those that fit in about ``seconds``."""
    if steps <= 0:
        return chain
    if not blocks.rows or not blocks.rows[0]:
        return chain._replace(steps=chain.steps + steps)
    size, q = len(blocks.rows) * len(blocks.rows[0]), blocks.field.order
    if len(chain.best) != size or not 0 <= min(chain.best) <= max(chain.best) < q:
        raise ValueError("the chain does not belong to this array")
    state = chain.state[1:] if chain.state[:1] == (_VERSION,) else ()
    if not _is_compiled(blocks):
        chain = advance_plainly(blocks, chain._replace(state=state), steps, seconds, watch)
        return chain._replace(state=(_VERSION, *chain.state))
    columns, boxes, taken, new_state = anneal(
        blocks.field,
        _shape(blocks),
        _tuning(blocks),
        chain.seed % 2**64,
        *_kernel_form(blocks, chain),
        state,
        min(steps, 2**62),
        seconds,
        watch,
    )
    chain = _improved(blocks, chain, columns, boxes)
    return chain._replace(steps=chain.steps + taken, state=(_VERSION, *new_state))


def exhaust(blocks: Blocks, seconds: float, watch: Watch = None) -> Chain | None:
    """A chain with the least cost of all transforms, or None if that takes over ``seconds``."""
    if not blocks.rows or not blocks.rows[0]:
        return Chain(0, (), Fraction(1))
    deadline = time.monotonic() + seconds
    count, grid, dimension = _sizes(blocks)
    boxes = boxes_of(blocks, blocks.generator, watch)
    if boxes.nanoseconds() > 1e9 * seconds:
        return None
    chain = Chain(0, flattened(blocks.generator), boxes.worst_box().discrepancy)
    # Every point lies in the closed box that ends one step of the grid short of 1.
    bound = 1 - Fraction(grid - 1, grid) ** dimension
    most_steps = _STEPS_BEFORE_EXHAUSTING if _is_compiled(blocks) and count <= 256 else 0
    while chain.cost > bound and chain.steps < most_steps:
        if (left := deadline - time.monotonic()) <= 0:
            return None
        chain = advance(blocks, chain, 500 - chain.steps % 500, left, watch)
    chain = chain._replace(steps=0, state=())
    if chain.cost == bound:
        return chain
    # Fixed point must tell any two discrepancies apart.
    if not _is_compiled(blocks) or max(count, grid**dimension) * (dimension + 1) > 2**55:
        return exhaust_plainly(blocks, chain, deadline, watch)
    left = deadline - time.monotonic()
    found = try_all(blocks.field, _shape(blocks), *_kernel_form(blocks, chain), left, watch)
    return None if found is None else _improved(blocks, chain, *found)
