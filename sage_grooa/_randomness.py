"""The source of every random choice."""

from typing import Any

import numpy as np

from sage_grooa import _sage  # noqa: F401

# isort: split
from sage.misc.prandom import getrandbits

from sage_grooa._arguments import integer


def random_generator(seed: Any) -> np.random.Generator:
    """The generator for a user's seed. Without one, Sage's ``set_random_seed`` decides."""
    if isinstance(seed, np.random.Generator):
        return seed
    return np.random.default_rng(
        int(getrandbits(128)) if seed is None else integer(seed, "seed", 0)
    )
