from collections.abc import Sequence

from sage_grooa.kernels.common import Field, Symbols, Watch

class Annealing:
    def __init__(
        self,
        field: Field,
        generator: Symbols,
        depth: int,
        strength: int,
        best: Symbols,
        seed: int,
        moves: int,
        patience: int,
        state: Sequence[int],
        target: str,
    ) -> None: ...
    def state(self) -> list[int]: ...
    def run(self, steps: int, seconds: float, watch: Watch) -> int: ...
    def offer(self) -> Symbols | None: ...
    def keep_offer(self) -> None: ...

def branch_and_bound(
    field: Field,
    start: Symbols,
    depth: int,
    strength: int,
    ceilings: Sequence[Sequence[int]],
    known: int,
    seconds: float,
    memory: float,
    target: str,
    watch: Watch,
) -> Symbols | None: ...
