"""Primitive, irreducible or reducible."""

from typing import Any

from sage_grooa.lfsr._polynomials import irreducible_order

KIND_NAMES = {"P": "primitive", "I": "irreducible, not primitive", "R": "reducible"}


def kind_of(f: Any) -> str:
    """A key of ``KIND_NAMES``."""
    if not f.is_irreducible():
        return "R"
    return "P" if irreducible_order(f) == f.base_ring().order() ** f.degree() - 1 else "I"
