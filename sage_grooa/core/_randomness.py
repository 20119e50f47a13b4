"""The source of every random choice."""

import numpy as np
from sage.misc.prandom import getrandbits

from sage_grooa.core._arguments import integer
from sage_grooa.core._types import Seed


def random_generator(seed: Seed) -> np.random.Generator:
    """The generator for a user's seed. Without one, Sage's ``set_random_seed`` decides."""
    if isinstance(seed, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence):
        return np.random.default_rng(seed)
    if isinstance(seed, np.random.RandomState):
        return np.random.default_rng(seed.randint(2**32, size=4, dtype=np.uint32))
    return np.random.default_rng(
        int(getrandbits(128)) if seed is None else integer(seed, "seed", 0)
    )
