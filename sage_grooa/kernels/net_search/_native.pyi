from collections.abc import Sequence

from sage_grooa.kernels.common import Field, Symbols, Watch
from sage_grooa.kernels.net_search._plans import Plan

class Filler:
    """Holds the tables for GF(q)^m, which has at most 2^32 vectors."""

    def __init__(self, field: Field, m: int, has_avx2: bool) -> None: ...
    def run(
        self,
        rows: Symbols,
        plan: Plan,
        patience: int,
        progress: Sequence[int],
        seed: int,
        step: int,
        stop: int,
        seconds: float,
        watch: Watch,
    ) -> tuple[int, tuple[int, int, int]]:
        """Fill ``rows`` in place. Returns the step reached, and (filled, record, misses)."""
