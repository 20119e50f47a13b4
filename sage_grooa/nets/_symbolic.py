"""Symbolic integrands, as functions of an array with a row for each point."""

from collections.abc import Callable, Iterable
from numbers import Number

import numpy as np
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Element, Expression

from sage_grooa.kernels.common import Floats

Formula = Expression | Polynomial | MPolynomial


def _variables(formulas: list[Formula]) -> tuple[Element, ...]:
    """The variables of formulas with one parent: in the order declared, or else by name."""
    first = formulas[0]
    if not isinstance(first, Expression):
        return tuple(first.parent().gens())
    if hasattr(first.parent(), "arguments"):
        return tuple(first.arguments())
    variables = {variable for formula in formulas for variable in formula.variables()}
    return tuple(sum(variables, first.parent().zero()).variables())


def _column(g: Formula, variables: tuple[Element, ...]) -> Callable[[Floats], Floats]:
    from sage.ext.fast_callable import fast_callable

    if not variables:
        return lambda points: np.full(len(points), float(g))
    function = fast_callable(g, vars=variables, domain=float)
    return lambda points: np.array(list(map(function, *points.T[: len(variables)].tolist())))


def compiled(components: Iterable[object], dimension: int) -> Callable[[Floats], Floats]:
    """The function with a column for each component, whose variables are the first coordinates."""
    from sage.structure.sequence import Sequence

    given = list(components)
    formulas = list(Sequence(given)) if all(isinstance(g, Element | Number) for g in given) else []
    if not formulas or not all(isinstance(g, Formula) for g in formulas):
        raise TypeError(
            "a list or vector g must hold symbolic expressions, or polynomials of one ring, "
            f"not {given!r}; a function may instead return a row of values for each point"
        )
    variables = _variables(formulas)
    if len(variables) > dimension:
        raise ValueError(
            f"g has the variables {variables}, but the points have dimension {dimension}"
        )
    columns = [_column(g, variables) for g in formulas]
    return lambda points: np.column_stack([column(points) for column in columns])
