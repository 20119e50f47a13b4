"""Niederreiter-Xing nets: a coordinate for each rational place of a curve, and t <= its genus."""

from functools import cache

import numpy as np

from sage_grooa.constructions._curve_series import Expander
from sage_grooa.constructions._curves import Curve, stored_curves
from sage_grooa.constructions._plane_curves import plane_curves
from sage_grooa.constructions._recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Symbols, symbol_array


@cache
def curves(q: int) -> list[Curve]:
    """By genus, those with more places than any before them."""
    best: list[Curve] = []
    for curve in sorted([*plane_curves(q), *stored_curves(q)], key=lambda c: (c.genus, -c.places)):
        if not best or curve.places > best[-1].places:
            best.append(curve)
    return best


def curve_matrices(q: int, curve: Curve, m: int, s: int) -> Symbols:
    """Each column holds the Taylor series of one of the m functions of least pole order."""
    model = curve.model()
    expander = Expander(alphabet(finite_field(q)), model)
    at_infinity = np.eye(m, dtype=np.uint32)[::-1]
    return symbol_array([at_infinity, *(expander.basis(p, m, m).T for p in model.points[: s - 1])])


def niederreiter_xing_recipe(q: int, m: int, strength: int) -> Recipe | None:
    if not (allowed := [curve for curve in curves(q) if curve.genus <= m - strength]):
        return None

    def curve_for(s: int) -> Curve:
        return next(curve for curve in allowed if curve.places >= s)

    return Recipe(
        allowed[-1].places,
        lambda s: f"a Niederreiter-Xing net on a curve of genus {curve_for(s).genus}",
        lambda s: curve_matrices(q, curve_for(s), m, s),
    )
