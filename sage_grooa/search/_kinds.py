"""Primitive, irreducible or reducible."""

from sage.rings.polynomial.polynomial_element import Polynomial

from sage_grooa.lfsr import irreducible_order

KIND_NAMES = {"P": "primitive", "I": "irreducible, not primitive", "R": "reducible"}


def kind_of(f: Polynomial) -> str:
    """A key of ``KIND_NAMES``."""
    if not f.is_irreducible():
        return "R"
    return "P" if irreducible_order(f) == f.base_ring().order() ** f.degree() - 1 else "I"
