"""Move and measure, for the nets whose grid is too fine for the compiled search."""

import time
from fractions import Fraction
from hashlib import shake_128
from itertools import product

import numpy as np

from sage_grooa.kernels.common import (
    Blocks,
    Chain,
    Symbols,
    Watch,
    multiply,
    span_rows,
    symbol_array,
)
from sage_grooa.kernels.discrepancy import LargestExcess

_CYCLE = 500


def boxes_of(blocks: Blocks, generator: Symbols, watch: Watch) -> LargestExcess:
    q, depth = blocks.field.order, blocks.depth
    digits = span_rows(blocks.field, generator).reshape(q ** len(generator), -1, depth)
    places = np.array([q**i for i in range(depth)][::-1], np.int64 if q**depth < 2**53 else object)
    return LargestExcess(digits @ places, q**depth, memory=blocks.memory, watch=watch)


def measure(blocks: Blocks, generator: Symbols, watch: Watch) -> Fraction:
    if watch is not None:
        watch()
    return boxes_of(blocks, generator, watch).worst_box().discrepancy


def flattened(generator: Symbols) -> tuple[int, ...]:
    return tuple(generator.ravel().tolist())


def _combination(blocks: Blocks, generator: Symbols, column: int, factors: list[int]) -> Symbols:
    """A combination of the columns of a block that end at ``column``."""
    leading = symbol_array(generator[:, column + 1 - len(factors) : column + 1])
    return multiply(blocks.field, leading, symbol_array(factors).reshape(-1, 1))[:, 0]


def advance_plainly(
    blocks: Blocks, chain: Chain, steps: int, seconds: float, watch: Watch
) -> Chain:
    """Threshold accepting. The state is the current cost, as two integers, and its matrix."""
    deadline, q = time.monotonic() + seconds, blocks.field.order
    cost = Fraction(*chain.state[:2]) if chain.state else chain.cost
    current = symbol_array(chain.state[2:] or chain.best).reshape(len(blocks.rows), -1)
    for step in range(chain.steps, chain.steps + steps):
        noise = shake_128(f"{chain.seed} {step}".encode()).digest(8 * (blocks.depth + 3))
        block, first, second, *draws = np.frombuffer(noise, "<u8").tolist()
        # The late digits of a deep block hardly move a point.
        position = first % (min(blocks.depth, len(current) + 1) if second % 4 else blocks.depth)
        column = block % (current.shape[1] // blocks.depth) * blocks.depth + position
        factors = [draw % q for draw in draws[:position]] + [1 + draws[-1] % (q - 1)]
        trial = current.copy()
        trial[:, column] = _combination(blocks, current, column, factors)
        measured = measure(blocks, trial, watch)
        if measured <= cost * (1 + Fraction(-step % _CYCLE, 25 * _CYCLE)):
            current, cost = trial, measured
        if cost < chain.cost:
            chain = chain._replace(best=flattened(current), cost=cost)
        if time.monotonic() >= deadline:
            break
    return chain._replace(
        steps=step + 1, state=(cost.numerator, cost.denominator, *flattened(current))
    )


def exhaust_plainly(blocks: Blocks, chain: Chain, deadline: float, watch: Watch) -> Chain | None:
    q, generator = blocks.field.order, blocks.generator
    positions = [column % blocks.depth for column in range(generator.shape[1])]
    transforms = (q - 1) ** len(positions) * q ** sum(positions)
    # No measurement takes less than this many seconds.
    if transforms > (deadline - time.monotonic()) / 5e-5:
        return None
    choices = [
        [
            _combination(blocks, generator, column, list(factors))
            for factors in product(*[range(q)] * position, range(1, q))
        ]
        for column, position in enumerate(positions)
    ]
    for columns in product(*choices):
        if time.monotonic() > deadline:
            return None
        trial = symbol_array(np.column_stack(columns))
        if (cost := measure(blocks, trial, watch)) < chain.cost:
            chain = chain._replace(best=flattened(trial), cost=cost)
    return chain
