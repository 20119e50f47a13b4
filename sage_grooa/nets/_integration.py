"""Integrands, and their means over independent copies of a point set."""

import inspect
from collections.abc import Callable, Iterable
from math import fsum, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Expression

from sage_grooa.kernels.common import Floats

# A function of an array with a row for each point, or of one array for each coordinate.
IntegrandLike = Callable[..., ArrayLike] | Expression | Polynomial | MPolynomial
Integrand = Callable[[Floats], ArrayLike]


class IntegralEstimate(NamedTuple):
    estimate: float
    standard_error: float


def _compiled(g: Expression | Polynomial | MPolynomial, dimension: int) -> Integrand:
    from sage.ext.fast_callable import fast_callable

    variables = g.arguments() if isinstance(g, Expression) else g.parent().gens()
    if len(variables) > dimension:
        raise ValueError(f"g has the variables {variables}, but the net has dimension {dimension}")
    if not variables:
        return lambda points: np.full(len(points), float(g))
    function = fast_callable(g, vars=variables, domain=float)
    return lambda points: list(map(function, *points.T[: len(variables)].tolist()))


def _count_required_arguments(g: Callable[..., object]) -> int:
    try:
        parameters = inspect.signature(g).parameters.values()
    except (TypeError, ValueError):
        return 1
    return sum(p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD for p in parameters)


def integrand(g: IntegrandLike, dimension: int) -> Integrand:
    """A user's function or expression, as a function of an array with a row for each point."""
    if isinstance(g, Expression | Polynomial | MPolynomial):
        return _compiled(g, dimension)
    if not callable(g):
        raise TypeError(f"g must be a function or a symbolic expression, not {g!r}")
    arguments = _count_required_arguments(g)
    if arguments <= 1:
        return g
    if arguments != dimension:
        raise ValueError(f"g takes {arguments} arguments, but the net has dimension {dimension}")
    return lambda points: g(*points.T)


def _total(g: Integrand, points: Floats) -> float:
    count, dimension = points.shape
    # Given a square array, a function of one point would return the right shape by accident.
    given = np.vstack([points, points[:1]]) if count == dimension else points
    demand = (
        f"g must be vectorised: given points of shape {given.shape} it must return one value for "
        "each row, as in lambda p: p[:, 0] * p[:, 1]"
    )
    try:
        values = np.asarray(g(given))
    except IndexError as error:
        raise IndexError(f"{demand}, but it failed: {error}") from error
    if values.shape not in ((len(given),), (len(given), 1)):
        raise ValueError(f"{demand}, but it returned shape {values.shape}")
    if np.iscomplexobj(values):
        raise TypeError("g must be real; integrate its real and imaginary parts one at a time")
    values = values.astype(float).ravel()[:count]
    for row in np.flatnonzero(~np.isfinite(values))[:1]:
        raise ValueError(f"g is {values[row]} at {tuple(points[row].tolist())}")
    return float(values.sum())


def mean_over_copies(
    g: Integrand, copies: Iterable[Iterable[Floats]], size: int
) -> IntegralEstimate:
    """Each copy is ``size`` points, in chunks."""
    means = np.array([fsum(_total(g, points) for points in copy) / size for copy in copies])
    return IntegralEstimate(float(means.mean()), float(means.std(ddof=1)) / sqrt(len(means)))
