"""Nets of strength 4 with a coordinate for every column of a constacyclic code of distance 5.

One matrix takes each column of the code to the next. It takes each coordinate of the net to the
next too, so only the first coordinate has to be found and checked.
"""

from collections.abc import Iterator
from functools import cache
from itertools import count, takewhile
from typing import NamedTuple

import numpy as np

from sage_grooa.constructions._powers import multiplier, orbit
from sage_grooa.constructions._recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Integers, Symbols, in_row_space, span_rows, symbol_array

# The search provably ends for the binary BCH codes. For the others it has been run up to here.
_LONGEST_TRIED = 2**15


class _Code(NamedTuple):
    name: str
    length: int
    # Column i is a^(ie) for each exponent e, where a is primitive in GF(q^degree).
    degree: int
    exponents: tuple[int, ...]

    @property
    def checks(self) -> int:
        return sum(self.degree if e else 1 for e in self.exponents)


def _subgroup(name: str, q: int, m: int, length: int) -> _Code:
    return _Code(name, length, m, ((q**m - 1) // (q - 1) // length,))


def _binary_bch(r: int) -> _Code:
    return _Code("BCH", 2**r - 1, r, (1, 3))


@cache
def _tried_codes(q: int) -> list[_Code]:
    families: dict[int, list[Iterator[_Code]]] = {
        2: [(_subgroup("Zetterberg", 2, 2 * r, 2**r + 1) for r in count(4, 2))],
        3: [
            (_subgroup("Gashkov-Sidelnikov", 3, 2 * r, (3**r + 1) // 2) for r in count(3)),
            (_Code("BCH", 3**r - 1, r, (0, 1, 2)) for r in count(3)),
        ],
        4: [(_subgroup("Dumer-Zinoviev", 4, m, (2**m + 1) // 3) for m in count(7, 2))],
    }
    return [
        code
        for family in families.get(q, [])
        for code in takewhile(lambda code: code.length <= _LONGEST_TRIED, family)
    ]


def _first_column_and_step(q: int, code: _Code) -> tuple[Symbols, Symbols]:
    first, step = np.zeros((1, code.checks), np.uint32), np.eye(code.checks, dtype=np.uint32)
    start = 0
    for e in code.exponents:
        first[0, start], stop = 1, start + (code.degree if e else 1)
        if e:
            step[start:stop, start:stop] = multiplier(q, code.degree, e)
        start = stop
    return first, step


def _first_matrix(q: int, rows: Symbols, step: Symbols, code: _Code) -> Symbols:
    """Rows are drawn at random, and kept if they are in no relation of weight 4 or less."""
    symbols, m, random = alphabet(finite_field(q)), len(step), np.random.default_rng(0)

    def multiples(vectors: Symbols) -> Symbols:
        flat = vectors.reshape(-1, 1)
        return np.vstack([symbols.multiply(flat, [[c]]).reshape(-1, m) for c in range(1, q)])

    def keys(vectors: Integers) -> Integers:
        return np.asarray(vectors @ q ** np.arange(m))

    def meets(vectors: Integers, sorted_keys: Integers) -> bool:
        wanted = np.sort(keys(vectors))
        return bool((sorted_keys[np.searchsorted(sorted_keys[:-1], wanted)] == wanted).any())

    def plus(vectors: Integers, vector: Integers) -> Integers:
        return (vectors + vector) % 3 if q == 3 else vectors ^ vector

    light = np.vstack([0 * rows, multiples(orbit(q, rows, step, code.length))]).astype(np.uint8)
    light_keys = np.sort(keys(light))

    def is_allowed(row: Symbols) -> bool:
        coset = plus(span_rows(symbols.kernel, rows), row).astype(np.uint8)
        if len(rows) > 1:
            return len(rows) == 3 or not meets(coset, light_keys)
        if any(meets(plus(light, vector), light_keys) for vector in coset):
            return False
        shifts = multiples(orbit(q, symbol_array(coset), step, code.length)[1:])
        return not meets(shifts, np.sort(keys(coset)))

    while len(rows) < 4:
        row = random.integers(0, q, m, np.uint32)
        if len(rows) == 1 and 0 in code.exponents:
            # Nearly all else is the sum of two columns and a multiple of the first row.
            row[0], row[1:] = 0, light[random.integers(len(light)), 1:]
        if not in_row_space(symbols.kernel, rows, row.tolist()) and is_allowed(row):
            rows = np.vstack([rows, row])
    return rows


def _codes(q: int, r: int) -> list[_Code]:
    return [*_tried_codes(q), *([_binary_bch(r)] if q == 2 and r >= 3 else [])]


def cyclic_recipe(q: int, m: int, strength: int) -> Recipe | None:
    if strength != 4 or not (lengths := [c.length for c in _codes(q, m // 2) if c.checks <= m]):
        return None

    def shortest(s: int) -> _Code:
        codes = (code for code in _codes(q, max(3, s.bit_length())) if code.length >= s)
        return min(codes, key=lambda code: code.checks)

    def build(s: int) -> Symbols:
        code = shortest(s)
        first, step = _first_column_and_step(q, code)
        return orbit(q, _first_matrix(q, first, step, code), step, s)

    return Recipe(max(lengths), lambda s: f"a cyclic net from a {shortest(s).name} code", build)
