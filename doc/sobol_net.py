"""scipy's Sobol points as a net, for the manual's comparisons."""

import numpy as np
from sage.all import GF, matrix
from scipy.stats import qmc

from sage_grooa import DigitalNet


def sobol_net(m: int, dimension: int) -> DigitalNet:
    # scipy keeps a column of each matrix in an integer, with the first row highest.
    columns = qmc.Sobol(dimension, scramble=False, bits=32)._sv[:, None, :m]
    bits = columns >> np.arange(31, 31 - m, -1)[:, None] & 1
    return DigitalNet([matrix(GF(2), C.tolist()) for C in bits])
