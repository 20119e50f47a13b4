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
        progress: Sequence[int],
        tried: Sequence[int],
        step: int,
        stop: int,
        seconds: float,
        watch: Watch,
    ) -> tuple[int, int, int, list[int]]:
        """Fill ``rows`` in place. Returns the new step, record, misses and ``tried``."""
