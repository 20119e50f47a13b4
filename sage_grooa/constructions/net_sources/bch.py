"""Nets of any strength k from BCH codes.

Any k of the vectors (1, z, ..., z^(k - 1)) over GF(q^r) are independent. Over GF(q) the entry 1
takes one column and the others r. An entry z^(qi) takes none, since it is linear in z^i.
"""

from collections.abc import Iterator
from math import comb

import numpy as np

from sage_grooa.constructions.net_sources.folding import columns_to_fold, folded_blocks, folding
from sage_grooa.constructions.net_sources.powers import least_degree, powers
from sage_grooa.constructions.net_sources.recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Symbols


def cosets(q: int, r: int) -> Iterator[int]:
    """For the exponents 1 to q^r - 1 in turn, the columns over GF(q) that each adds."""
    for e in range(1, q**r):
        conjugates = {(e * q**i - 1) % (q**r - 1) + 1 for i in range(r)}
        yield len(conjugates) if e == min(conjugates) else 0


def bch_columns(q: int, r: int, strength: int, count: int) -> Symbols:
    """As rows, ``count`` <= q^r vectors over GF(q) of which any ``strength`` are independent."""
    parts = [np.ones((count, 1), np.uint32)]
    for e, size in zip(range(1, strength), cosets(q, r), strict=False):
        if size == r:
            parts.append(powers(q, r, e, count))
        elif size:
            subfield = alphabet(finite_field(q)).matrix(powers(q, r, e, r))
            parts.append(powers(q, r, e, count)[:, list(subfield.pivots())])
    return np.hstack(parts)


def folded_bch_recipe(q: int, m: int, strength: int) -> Recipe | None:
    # If q divides the strength, z to z^k serve as well for z other than 0, and the 1 is saved.
    skipped = int(strength % q == 0)
    r = (m - 1 + skipped) // (strength - 1 - (strength - 1) // q)
    if r < 2 or (length := q**r - skipped) < strength:
        return None

    def build(s: int) -> Symbols:
        count = columns_to_fold(strength, s, strength) + skipped
        columns = bch_columns(q, least_degree(q, count), strength, count)[skipped:, skipped:]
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
