"""Nets of any strength k from BCH codes.

Any k of the vectors (1, z, ..., z^(k - 1)) over GF(q^r) are independent. Over GF(q) the entry 1
takes one column and the others r. An entry z^(qi) takes none, since it is linear in z^i.
"""

from math import comb

import numpy as np

from sage_grooa.constructions._folding import columns_to_fold, folded_blocks, folding
from sage_grooa.constructions._powers import least_degree, powers
from sage_grooa.constructions._recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Symbols


def bch_columns(q: int, strength: int, count: int) -> Symbols:
    """As rows, ``count`` vectors over GF(q) of which any ``strength`` are independent."""
    # If q divides the strength, z to z^k serve as well for z other than 0, and the 1 is saved.
    skipped = int(strength % q == 0)
    r = least_degree(q, count + skipped)
    parts = [powers(q, r, e, count + skipped) for e in range(1, strength) if e % q]
    return np.hstack([np.ones((count + skipped, 1), np.uint32), *parts])[skipped:, skipped:]


def folded_bch_recipe(q: int, m: int, strength: int) -> Recipe | None:
    skipped = int(strength % q == 0)
    r = (m - 1 + skipped) // (strength - 1 - (strength - 1) // q)
    if r < 2 or (length := q**r - skipped) < strength:
        return None

    def build(s: int) -> Symbols:
        columns = bch_columns(q, strength, columns_to_fold(strength, s, strength))
        return columns[folding(strength, s, strength)]

    return Recipe(folded_blocks(strength, length), lambda s: "a folded BCH code", build)


def _with_derivatives(q: int, strength: int, s: int) -> Symbols:
    """Infinity, 0, and then z^j times the Hasse derivative of order j at each other z."""
    symbols, r = alphabet(finite_field(q)), least_degree(q, s - 1)
    matrices = np.zeros((max(s, 2), strength, strength, r), np.uint32)
    for e in range(strength):
        binomials = [[comb(e, j) % symbols.p for j in range(strength)]]
        values = powers(q, r, e, len(matrices) - 1)[1:].reshape(-1, 1)
        products = symbols.multiply(values, binomials).reshape(-1, r, strength)
        matrices[2:, :, e] = products.swapaxes(1, 2)
        matrices[0, -1 - e, e, 0] = matrices[1, e, e, 0] = 1
    return np.delete(matrices[:s].reshape(s, strength, -1), range(1, r), axis=2)


def derived_bch_recipe(q: int, m: int, strength: int) -> Recipe | None:
    """Derivatives fill the depth with no loss of coordinates, but need the entries z^(qi) too."""
    if (r := (m - 1) // (strength - 1)) < 2:
        return None
    return Recipe(
        q**r + 1,
        lambda s: "a BCH code with its derivatives",
        lambda s: _with_derivatives(q, strength, s),
    )
