import numpy as np

class AbstractLDDiscreteDistribution:
    d: int
    replications: int
    no_replications: bool
    rng: np.random.Generator
    def __init__(
        self,
        dimension: int,
        replications: int | None,
        seed: np.random.SeedSequence,
        d_limit: float,
        n_limit: float,
    ) -> None: ...
