"""What the random searches pass to and from their workers: plain data, and no Sage."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from sage_grooa.kernels.common._driver import kernel_field, symbol_array
from sage_grooa.kernels.common._native import Field
from sage_grooa.kernels.common._types import Symbols


class Chain(NamedTuple):
    """A random search after ``steps`` steps. It does not depend on where the search was paused."""

    seed: int
    # The symbols of the best matrix so far, row by row, and its exact cost; less is better.
    best: tuple[int, ...]
    cost: Fraction
    steps: int = 0
    # All else that the method needs to go on. It is empty at the start.
    state: tuple[int, ...] = ()


class Blocks(NamedTuple):
    """A generator matrix, each block of which may be multiplied by a regular triangular matrix."""

    p: int
    modulus: tuple[int, ...]
    rows: tuple[tuple[int, ...], ...]
    strength: int
    depth: int
    memory: float = inf

    @property
    def field(self) -> Field:
        return kernel_field(self.p, self.modulus)

    @property
    def generator(self) -> Symbols:
        return symbol_array(self.rows)
