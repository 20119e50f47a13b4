"""Nets of strength 4 and 5 with a coordinate for every column of a constacyclic code.

One matrix takes each column of the code to the next. It takes each coordinate of the net to the
next too, so only the first coordinate has to be found and checked.
"""

from collections.abc import Iterator
from functools import cache
from itertools import count, takewhile
from typing import NamedTuple

import numpy as np

from sage_grooa.constructions.net_sources.powers import multiplier, orbit
from sage_grooa.constructions.net_sources.recipes import Recipe
from sage_grooa.core import alphabet, finite_field
from sage_grooa.kernels.common import Integers, Symbols, in_row_space, span_rows, symbol_array

# The search provably ends for binary BCH codes at strength 4. The rest has been run up to here.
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


@cache
def _extended_codes() -> list[_Code]:
    """For strength 5 in base 2: with a parity check, and a column that marks the second rows."""
    # Second rows for the longer Zetterberg codes are too rare to draw.
    codes = [code for code in _tried_codes(2) if code.length <= 257]
    codes += [_binary_bch(r) for r in (5, 7, *range(9, _LONGEST_TRIED.bit_length()))]
    return [code._replace(exponents=(*code.exponents, 0, 0)) for code in codes]


def _first_column_and_step(q: int, code: _Code) -> tuple[Symbols, Symbols]:
    first, step = np.zeros((1, code.checks), np.uint32), np.eye(code.checks, dtype=np.uint32)
    start = 0
    for e in code.exponents:
        first[0, start], stop = 1, start + (code.degree if e else 1)
        if e:
            step[start:stop, start:stop] = multiplier(q, code.degree, e)
        start = stop
    return first, step


def _first_matrix(q: int, strength: int, rows: Symbols, step: Symbols, code: _Code) -> Symbols:
    """Rows are drawn at random, and kept if they are in no relation up to the strength."""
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

    def coset(above: Symbols, row: Symbols) -> Integers:
        return plus(span_rows(symbols.kernel, above), row).astype(np.uint8)

    def is_allowed(row: Symbols) -> bool:
        own, left = coset(rows, row), strength - len(rows) - 1
        if left < 2:
            return left == 0 or not meets(own, light_keys)
        if left == 2 and any(meets(plus(light, vector), light_keys) for vector in own):
            return False
        second = own if len(rows) == 1 else coset(rows[:1], rows[1])
        shifts = multiples(orbit(q, symbol_array(second), step, code.length)[1:])
        if left == 2:
            return not meets(shifts, np.sort(keys(own)))
        return not any(meets(plus(shifts, vector), light_keys) for vector in own)

    while len(rows) < strength:
        row = random.integers(0, q, m, np.uint32)
        if len(rows) == 1 and strength == 5:
            # No top row has this entry, so no three of them cancel a second row.
            row[-1] = 1
        elif len(rows) == 1 and 0 in code.exponents:
            # Nearly all else is the sum of two columns and a multiple of the first row.
            row[0], row[1:] = 0, light[random.integers(len(light)), 1:]
        if not in_row_space(symbols.kernel, rows, row.tolist()) and is_allowed(row):
            rows = np.vstack([rows, row])
    return rows


def _codes(q: int, r: int, strength: int) -> list[_Code]:
    if strength == 5:
        return _extended_codes() if q == 2 else []
    return [*_tried_codes(q), *([_binary_bch(r)] if q == 2 and r >= 3 else [])]


def cyclic_recipe(q: int, m: int, strength: int) -> Recipe | None:
    codes = _codes(q, m // 2, strength) if strength in (4, 5) else []
    if not (lengths := [code.length for code in codes if code.checks <= m]):
        return None

    def shortest(s: int) -> _Code:
        codes = (code for code in _codes(q, max(3, s.bit_length()), strength) if code.length >= s)
        return min(codes, key=lambda code: code.checks)

    def build(s: int) -> Symbols:
        code = shortest(s)
        first, step = _first_column_and_step(q, code)
        if strength == 5:
            first[0, -1] = 0
        return orbit(q, _first_matrix(q, strength, first, step, code), step, s)

    return Recipe(max(lengths), lambda s: f"a cyclic net from a {shortest(s).name} code", build)
