"""Niederreiter-Xing nets: a coordinate for each place of a curve.

The t-value is at most the genus, plus e - 1 for each place of degree e.
"""

from functools import cache, partial
from itertools import count, islice

import numpy as np

from sage_grooa.constructions.curves.families import plane_curves
from sage_grooa.constructions.curves.series import Expander
from sage_grooa.constructions.curves.stored import Curve, stored_curves
from sage_grooa.constructions.net_sources.propagation import embedded, over_subfield
from sage_grooa.constructions.net_sources.recipes import Recipe
from sage_grooa.core import finite_field
from sage_grooa.kernels.common import Symbols, symbol_array


@cache
def curves(q: int) -> list[Curve]:
    return sorted([*plane_curves(q), *stored_curves(q)], key=lambda curve: curve.genus)


def count_coordinates(curve: Curve, t: int) -> int:
    if (spare := t - curve.genus) < 0:
        return 0
    coordinates = curve.counts[0]
    for cost, places in enumerate(curve.counts[1:], 1):
        taken = min(places, spare // cost)
        coordinates, spare = coordinates + taken, spare - taken * cost
    return coordinates


@cache
def _most_coordinates(q: int, t: int) -> int:
    return max((count_coordinates(curve, t) for curve in curves(q)), default=0)


def _best_curve(q: int, s: int) -> Curve:
    return next(c for t in count() for c in curves(q) if count_coordinates(c, t) >= s)


def curve_matrices(q: int, curve: Curve, m: int, s: int) -> Symbols:
    """Each column holds the Taylor series of one of the m functions of least pole order."""
    model = curve.model()
    expander = cache(partial(Expander, model=model))
    matrices = [np.eye(m, dtype=np.uint32)[::-1]]
    for field, point in islice(model.places(), s - 1):
        degree = int(field.degree() // model.field.degree())
        rows = expander(field).basis(point, m, -(-m // degree)).T
        if degree > 1:
            coordinates = over_subfield(rows[None], field, model.field)[0, :, 0]
            rows = coordinates.reshape(-1, m, degree).swapaxes(1, 2).reshape(-1, m)[:m]
        matrices.append(rows)
    return embedded(symbol_array(matrices), model.field, finite_field(q))


def niederreiter_xing_recipe(q: int, m: int, strength: int) -> Recipe | None:
    def explain(s: int) -> str:
        curve = _best_curve(q, s)
        higher = " with places of higher degree" * (s > curve.counts[0])
        return f"a Niederreiter-Xing net on a curve of genus {curve.genus}{higher}"

    if not (dimension := _most_coordinates(q, m - strength)):
        return None
    return Recipe(dimension, explain, lambda s: curve_matrices(q, _best_curve(q, s), m, s))
