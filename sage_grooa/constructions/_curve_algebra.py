"""Fills in the table of curves from their defining equations, with Sage's function fields."""

from collections.abc import Iterator
from pathlib import Path
from typing import cast

from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod
from sage.misc.sage_eval import sage_eval
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Element
from sage.structure.parent import Parent

from sage_grooa.constructions._best_table import Record
from sage_grooa.constructions._curve_series import Expander
from sage_grooa.constructions._curves import (
    CURVES_HEADER,
    Exponents,
    least_monomials,
    parse_curves,
    record_field,
    shifted,
    stored_model,
)
from sage_grooa.core import alphabet, finite_field, write_whole

_COLUMNS = "q", "tower", "modulus", "genus", "places", "generators", "points", "equations"


def function_field(field: FiniteField, tower: str) -> Parent:
    """Adjoin to x a root y, z, u, v of each polynomial in turn. ``a`` generates ``field``."""
    from sage.rings.function_field.constructor import FunctionField

    top = FunctionField(field, "x")
    names = {"a": field.gen(), "x": top.gen()}
    for name, text in zip("yzuv", tower.split(";"), strict=False):
        names = {key: top(value) for key, value in names.items()}
        ring = top[name]
        top = top.extension(ring(sage_eval(text, {**names, name: ring.gen()})).monic(), name)
        names[name] = top.gen()
    if len(names) == 3:
        return cast(Parent, top)
    simple = top.simple_model()[0]
    return cast(Parent, simple.base_field().extension(simple.polynomial(), "y"))


def _generators(infinity: Element, genus: int) -> dict[int, Element]:
    """By pole order."""
    generators: dict[int, Element] = {}
    orders = {0}
    for order in range(1, 3 * genus + 1):
        if not any(order - step in orders for step in generators):
            basis = infinity.divisor(order).basis_function_space()
            if len(basis) == len(orders):
                continue
            generators[order] = next(f for f in basis if f.valuation(infinity) == -order)
        orders.add(order)
    return generators


def _relations(
    field: FiniteField, generators: dict[int, Element]
) -> Iterator[dict[Exponents, Element]]:
    """The product of each generator and each least monomial, in terms of the basis."""
    pole_orders, functions = tuple(generators), list(generators.values())
    least, n = least_monomials(pole_orders), pole_orders[0]
    products = {
        shifted(e, i, 1): order + pole_orders[i]
        for order, e in least.items()
        for i in range(1, len(pole_orders))
        if shifted(e, i, 1) not in least.values()
    }
    top = max(products.values())
    basis = [shifted(e, 0, k) for order, e in least.items() for k in range((top - order) // n + 1)]
    monomials = basis + sorted(products, key=products.__getitem__)
    vectors = [prod(f**k for f, k in zip(functions, e, strict=True)).list() for e in monomials]
    numerators = _numerators(vectors)
    length = 1 + max(c.degree() for row in numerators for c in row)
    columns = matrix(field, [[k for c in row for k in c.padded_list(length)] for row in numerators])
    echelon = columns.transpose().echelon_form()
    for j in range(len(basis), len(monomials)):
        yield {monomials[j]: field(1)} | {e: -echelon[i, j] for i, e in enumerate(basis)}


def _numerators(vectors: list[list[Element]]) -> list[list[Element]]:
    denominator = lcm([c.denominator() for row in vectors for c in row])
    return [[c.numerator() * (denominator // c.denominator()) for c in row] for row in vectors]


def _term(coefficient: int, names: list[str], exponents: Exponents) -> str:
    powers = [name + f"^{k}" * (k > 1) for name, k in zip(names, exponents, strict=True) if k]
    return "*".join([str(coefficient)] * (coefficient > 1 or not powers) + powers)


def _needed_equations(record: Record) -> str:
    """The first that show each point to be smooth."""
    model, symbols = stored_model(record), alphabet(finite_field(int(record["q"])))
    expander, equations = Expander(symbols, model), record["equations"].split("; ")
    needed = {i for p in model.points for i in symbols.matrix(expander.jacobian(p).T).pivots()}
    return "; ".join(equations[i] for i in sorted(needed))


def described(record: Record) -> Record:
    """The whole record, from its ``q`` and ``tower``."""
    field = record_field(record)
    symbols, curve = alphabet(field), function_field(field, record["tower"])
    genus, places = curve.genus(), curve.places(1)
    if genus < 1 or len(places) < 2:
        raise ValueError(f"{record['tower']} needs a positive genus and two rational places")
    infinity, *others = places
    generators = _generators(infinity, genus)
    names = [f"f{order}" for order in generators]
    points = [symbols.symbols(field(f.evaluate(p)) for f in generators.values()) for p in others]
    record = record | {
        "modulus": " ".join(map(str, symbols.modulus)),
        "genus": str(genus),
        "places": str(len(places)),
        "generators": " ".join(names),
        "points": "; ".join(" ".join(map(str, point)) for point in sorted(points)),
        "equations": "; ".join(
            " + ".join(_term(symbols.symbol(c), names, e) for e, c in relation.items() if c)
            for relation in _relations(field, generators)
        ),
    }
    return record | {"equations": _needed_equations(record)}


def complete_curves(path: Path) -> Iterator[str]:
    """Describe each row that has only ``q`` and ``tower``, saving after each."""
    records = parse_curves(path.read_text("ascii"))
    for i in (i for i, record in enumerate(records) if not record["equations"]):
        records[i] = described(records[i])
        rows = sorted(records, key=lambda record: (int(record["q"]), int(record["genus"] or 0)))
        lines = [
            CURVES_HEADER,
            ",".join(_COLUMNS),
            *(",".join(r[c] for c in _COLUMNS) for r in rows),
        ]
        write_whole(path, [line + "\n" for line in lines])
        yield "q = {q}: genus {genus}, {places} places".format(**records[i])
