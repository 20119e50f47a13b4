"""The generator matrices of the sequence."""

import numpy as np
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer

from sage_grooa.core import alphabet
from sage_grooa.kernels.common import Symbols
from sage_grooa.kernels.lfsr import irreducible_codes


def sequence_matrices(field: FiniteField, dimension: int, m: int) -> Symbols:
    """The m x m corners of the first matrices, by [coordinate, row, column]."""
    symbols = alphabet(field)
    matrices = np.zeros((dimension, m, m), np.uint32)
    for k, code in enumerate(irreducible_codes(symbols.kernel, dimension).tolist()):
        place = field["x"]([symbols.element(d) for d in Integer(code).digits(symbols.q)])
        e, random = int(place.degree()), np.random.default_rng(k)
        initial = np.triu(random.integers(0, symbols.q, (e, e)), 1) + np.eye(e, dtype=int)
        columns = [field["x"](symbols.elements(column)) for column in initial.T]
        for c in range(e, m):
            earlier = sum(place[i] * columns[c - e + i] for i in range(e))
            columns.append(columns[c - e].shift(e) - earlier)
        for c in range(m):
            matrices[k, : c + 1, c] = symbols.symbols(columns[c].list())
    return matrices
