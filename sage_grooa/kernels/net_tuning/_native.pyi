from sage_grooa.kernels.common import Field, Floats, Symbols, Watch
from sage_grooa.kernels.net_tuning._plan import Step

def flags_of(field: Field, matrices: Symbols) -> Symbols:
    """For each regular matrix and row, the line that the row spans modulo the rows above it."""

def matrices_of(field: Field, flags: Symbols) -> Symbols: ...

class Passes:
    """``shares[model]`` is the variance at each of m Haar levels, and then the rest."""

    def __init__(self, field: Field, shares: Floats) -> None: ...
    @property
    def visits(self) -> int:
        """How many flags have been chosen so far."""

    def run(
        self, flags: Symbols, weights: Floats, step: Step, seed: int, workers: int, watch: Watch
    ) -> Floats:
        """Tune each ``flags[net]`` in place. Returns its variance in each model, divided by
        prod (1 + w)."""
