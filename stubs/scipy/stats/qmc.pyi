import numpy as np

class QMCEngine:
    d: int
    num_generated: int
    rng: np.random.Generator
    def __init__(self, d: int, **options: object) -> None: ...

class LatinHypercube(QMCEngine): ...
