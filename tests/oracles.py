"""The definitions written out literally. Nothing here uses sage_grooa."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import prod
from operator import le, lt

from sage.all import PolynomialRing, vector


def symbol(element):
    field = element.parent()
    if field.degree() == 1:
        return int(element)
    p = int(field.characteristic())
    return sum(int(c) * p**i for i, c in enumerate(element.polynomial().list()))


@cache
def elements(field):
    return sorted(field, key=symbol)


def polynomial(field, symbols):
    return PolynomialRing(field, "x")([elements(field)[int(s)] for s in symbols])


def admissible(field, t):
    for lower in product(range(field.order()), repeat=t):
        if lower[0]:
            yield polynomial(field, [*lower, 1])


def step(f, state):
    return (*state[1:], -sum(b * s for b, s in zip(f.list(), state, strict=False)))


def one_period(f, state):
    """The terms of the stream from ``state`` until that state comes back."""
    terms, current = [state[0]], step(f, state)
    while current != tuple(state):
        terms.append(current[0])
        current = step(f, current)
    return terms


def orbits(f):
    """Lists of states, in the default order."""
    seen, found = set(), []
    for state in product(elements(f.base_ring()), repeat=f.degree()):
        orbit = []
        while state not in seen:
            seen.add(state)
            orbit.append(state)
            state = step(f, state)
        if orbit:
            found.append(orbit)
    return sorted(found, key=lambda orbit: -len(orbit))


def gr_rows(f, bases=None):
    """M(f): each column is a period of L^j a or (L - beta)^-j a, for each base a."""
    field, t = f.base_ring(), f.degree()
    inverses = []
    for beta in elements(field):
        if f(beta):
            states = product(elements(field), repeat=t)
            inverses.append(
                {tuple(b - beta * a for a, b in zip(s, step(f, s), strict=True)): s for s in states}
            )
    rows = []
    for base in bases or [orbit[0] for orbit in orbits(f)]:
        starts = [tuple(base)]
        for _ in range(t - 1):
            starts.append(step(f, starts[-1]))
        for inverse in inverses:
            state = tuple(base)
            for _ in range(t):
                state = inverse[state]
                starts.append(state)
        columns = [one_period(f, start) for start in starts]
        rows += [[symbol(entry) for entry in row] for row in zip(*columns, strict=True)]
    return rows


def is_covered(rows, columns, v):
    counts = Counter(tuple(row[c] for c in columns) for row in rows)
    return len(counts) == v ** len(columns) and len(set(counts.values())) == 1


def compositions(total, parts, largest):
    return (c for c in product(range(min(total, largest) + 1), repeat=parts) if sum(c) == total)


def left_justified(size, blocks, depth):
    for lengths in compositions(size, blocks, depth):
        yield [block * depth + j for block, length in enumerate(lengths) for j in range(length)]


def is_ooa(rows, t, depth, v):
    sets = left_justified(min(t, len(rows[0])), len(rows[0]) // depth, depth)
    return len(rows) % v**t == 0 and all(is_covered(rows, columns, v) for columns in sets)


def covered_count(rows, t, v):
    return sum(is_covered(rows, columns, v) for columns in combinations(range(len(rows[0])), t))


def net_points(matrices):
    field, m = matrices[0].base_ring(), matrices[0].ncols()
    return [net_point(matrices, i) for i in range(field.order() ** m)]


def net_point(matrices, i):
    field, m = matrices[0].base_ring(), matrices[0].ncols()
    q = field.order()
    digits = vector(field, [elements(field)[i // q**j % q] for j in range(m)])
    return tuple(
        sum(symbol(entry) / q ** (j + 1) for j, entry in enumerate(C * digits)) for C in matrices
    )


def t_value(points, q, m):
    """By counting the points in every elementary interval."""

    def is_even(lengths):
        cells = Counter(
            tuple((x * q**d).floor() for x, d in zip(point, lengths, strict=True))
            for point in points
        )
        return set(cells.values()) == {q ** (m - sum(lengths))}

    s = len(points[0])
    return next(t for t in range(m + 1) if all(map(is_even, compositions(m - t, s, m))))


def star_discrepancy(points):
    worst = 0
    for corner in product(*({*column, 1} for column in zip(*points, strict=True))):
        closed = sum(all(map(le, point, corner)) for point in points)
        opened = sum(all(map(lt, point, corner)) for point in points)
        volume = prod(corner)
        worst = max(
            worst, Fraction(closed, len(points)) - volume, volume - Fraction(opened, len(points))
        )
    return worst
