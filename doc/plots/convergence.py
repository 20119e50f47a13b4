"""Root mean square errors of three rules on two integrands whose integral is 1."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from sage.all import GF
from scipy.stats import qmc

from sage_grooa import GeneralizedRunsOOA
from sage_grooa.kernels.common import Floats

DEGREES, COPIES = range(4, 15), 32


def exponential(points: Floats) -> Floats:
    return np.exp(points.sum(axis=1)) / (np.e - 1) ** points.shape[1]


def g_function(points: Floats) -> Floats:
    """Sobol's test function, whose later coordinates matter less."""
    damping = np.arange(points.shape[1])
    return np.prod((np.abs(4 * points - 2) + damping) / (1 + damping), axis=1)


def rules(m: int, dimension: int) -> dict[str, Any]:
    f = GF(2)["x"].irreducible_element(m, algorithm="first_lexicographic")
    net = GeneralizedRunsOOA(f).net(dimension)
    return {
        "Monte Carlo": lambda seed: np.random.default_rng(seed).random((2**m, dimension)),
        "scipy Sobol": lambda seed: qmc.Sobol(dimension, seed=seed).random_base2(m),
        "GR net": lambda seed: net.scramble(seed).to_numpy(),
    }


def errors(g: Callable[[Floats], Floats], dimension: int) -> dict[str, list[float]]:
    table = {}
    for m in DEGREES:
        for name, points in rules(m, dimension).items():
            misses = [g(points(seed)).mean() - 1 for seed in range(COPIES)]
            table.setdefault(name, []).append(np.sqrt(np.mean(np.square(misses))))
    return table


figure, panels = plt.subplots(2, 2, figsize=(8, 6.4), sharex=True, layout="constrained")
cases = [(g, dimension) for dimension in (3, 12) for g in (exponential, g_function)]
for panel, (g, dimension) in zip(panels.flat, cases, strict=True):
    styles = ("#777777", "s"), ("#e69f00", "^"), ("#0072b2", "o")
    for (name, values), (colour, marker) in zip(errors(g, dimension).items(), styles, strict=True):
        panel.loglog(2 ** np.array(DEGREES), values, color=colour, marker=marker, label=name)
    panel.set_title(f"{g.__name__.replace('_', '-')}, dimension {dimension}")
for panel in panels[1]:
    panel.set_xlabel("points")
for panel in panels[:, 0]:
    panel.set_ylabel("root mean square error")
panels[0, 0].legend()
