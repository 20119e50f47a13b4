"""The measures by which polynomials are compared."""

from typing import NamedTuple


class Measure(NamedTuple):
    title: str
    larger_is_better: bool
    # Whether scaling x and applying Frobenius leave the value unchanged.
    symmetric: bool


MEASURES = {
    "coverage": Measure("coverage", larger_is_better=True, symmetric=True),
    "star_discrepancy": Measure("star discrepancy", larger_is_better=False, symmetric=False),
}


def measure_named(name: object) -> Measure:
    if not isinstance(name, str) or name not in MEASURES:
        raise ValueError(f"measure must be {' or '.join(map(repr, MEASURES))}, not {name!r}")
    return MEASURES[name]
