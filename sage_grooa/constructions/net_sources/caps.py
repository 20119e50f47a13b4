"""Nets of strength 3 from caps: sets of projective points with no three on a line.

The cap is an ovoid times affine caps, after Mukhopadhyay. A coordinate has a point of the cap, then
a point on a tangent there, then any point off that tangent. The ovoid's tangents serve the product.
"""

from math import prod

import numpy as np

from sage_grooa.constructions.net_sources.powers import multiplier, powers
from sage_grooa.constructions.net_sources.recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Symbols


def _affine_size(q: int, dimension: int) -> int:
    return (2, q + 2 - q % 2, q * q)[dimension - 1]


def _affine_cap(q: int, dimension: int, count: int) -> Symbols:
    """Two points; the circle of norm 1, with its centre if q is even; or the norm's graph."""
    if dimension == 1:
        return np.arange(count, dtype=np.uint32)[:, None]
    if dimension == 2:
        return powers(q, 2, q - 1, count + q % 2)[q % 2 :]
    return np.hstack([powers(q, 2, 1, count), powers(q, 2, q + 1, count)[:, :1]])


def hyperoval(q: int, count: int) -> Symbols:
    """Points of a conic, and for an even q its nucleus."""
    return np.insert(_affine_cap(q, 2, count), 2, 1, axis=1)


def _ovoid(q: int, count: int) -> Symbols:
    """The matrices of the points (z, norm of z, 1), and last of the point (0, 1, 0)."""
    symbols, finite = alphabet(finite_field(q)), min(count, q * q)
    matrices = np.zeros((count, 3, 4), np.uint32)
    matrices[:finite, 0] = np.insert(_affine_cap(q, 3, finite), 3, 1, axis=1)
    # The norm is stationary at z in the direction of z times an element of trace 0.
    conjugates = np.stack([multiplier(q, 2, 1).ravel(), multiplier(q, 2, q).ravel()])
    traceless = symbols.multiply([[1, symbols.p - 1]], conjugates).reshape(2, 2)
    matrices[:finite, 1, :2] = symbols.multiply(matrices[:finite, 0, :2], traceless)
    matrices[:finite, 2, 2] = matrices[0, 1, 0] = 1
    matrices[finite:] = np.eye(4, dtype=np.uint32)[[2, 0, 3]]
    return matrices


def _factors(q: int, dimension: int) -> tuple[int, list[int]]:
    """The number of affine factors of dimension 3, and the dimensions of the others."""
    triples, rest = divmod(dimension, 3)
    if rest == 1 and triples and _affine_size(q, 2) ** 2 > 2 * q * q:
        return triples - 1, [2, 2]
    return triples, [rest] if rest else []


def _cap_size(q: int, m: int) -> int:
    triples, others = _factors(q, m - 4)
    return (q * q + 1) * int(q ** (2 * triples)) * prod(_affine_size(q, d) for d in others)


def _cap_matrices(q: int, s: int) -> Symbols:
    m = 4
    while _cap_size(q, m) < s:
        m += 1
    triples, others = _factors(q, m - 4)
    rest, place = np.divmod(np.arange(s), min(s, q * q + 1))
    parts = [_ovoid(q, min(s, q * q + 1))[place]]
    for dimension in [3] * triples + others:
        size = min(_affine_size(q, dimension), int(rest[-1]) + 1)
        rest, place = np.divmod(rest, size)
        parts.append(np.zeros((s, 3, dimension), np.uint32))
        parts[-1][:, 0] = _affine_cap(q, dimension, size)[place]
    return np.dstack(parts)


def cap_recipe(q: int, m: int, strength: int) -> Recipe | None:
    if strength != 3 or m < 4:
        return None
    return Recipe(
        _cap_size(q, m),
        lambda s: "a net from an ovoid" + " times affine caps" * (s > q * q + 1),
        lambda s: _cap_matrices(q, s),
    )
