"""Theorems that rule out orthogonal arrays, and with them every OOA that derives down to one.

The rows that agree on j left-justified columns form an orthogonal array of the same index and j
less strength, on the next column of each block that is not used up.
"""

from collections.abc import Iterator
from math import isqrt

from sage_grooa.constructions.array_sources.factoring import quick_factors
from sage_grooa.constructions.array_sources.offers import Request, shown


def _has_no_projective_plane(v: int) -> bool:
    """By Lam, Thiel and Swiercz; or by Bruck and Ryser, if v is not a sum of two squares."""
    orders, rest = quick_factors(v)
    return v == 10 or (v % 4 in (1, 2) and any(n % 4 == 3 for n in [*orders, rest]))


def _completes_to_a_plane(k: int, v: int) -> bool:
    """Bruck's theorem on an OA(k, v) that lacks few columns."""
    d = v - k
    return 4 * (d.bit_length() - 1) <= v.bit_length() and d * (((d + 2) * d + 2) * d + 3) < 2 * v


def _at_strength_two(k: int, v: int) -> str | None:
    if k > v + 1:
        return f"an orthogonal array over {shown(v)} symbols has at most {shown(v + 1)} columns"
    if _completes_to_a_plane(k, v) and _has_no_projective_plane(v):
        completion = "Bruck's theorem completes that to a plane, and " * (k <= v)
        return f"{completion}there is no projective plane of order {shown(v)}"
    return "Tarry showed that there is none" if v == 6 and k >= 4 else None


def _most_columns(v: int, index: int) -> Iterator[tuple[int, int, str]]:
    """(strength, the most columns, by what)."""
    if index == 1:
        yield v, v + 1, "Bush's bound"
        if v % 2:
            yield 3, v + 1, "Bush's bound"
    elif max(v, index) < 2**4096 and (b := (index - 1) % (v - 1)):
        theta = (isqrt(1 + 4 * v * (v - 1 - b)) - (2 * v - 2 * b - 1)) // 2
        yield 2, (index * v * v - 1) // (v - 1) - theta - 1, "the bound of Bose and Bush"
    if v == 2 and index % 2:
        yield index + 1, index + 2, "the theorem of Blum, Schatz and Seiden"


def classical_obstacle(request: Request) -> str | None:
    t, m, s, v, index = request
    if v == 1 or t == 1 or (spare := m * s - t) <= 1:
        return None
    if index == 1 and (reason := _at_strength_two(k := min(m, spare + 2), v)):
        return f"it would give an OA({shown(k)},{shown(v)}), but {reason}"
    for strength, most, theorem in _most_columns(v, index):
        if strength <= t and (k := min(m, spare + strength)) > most:
            array = f"an orthogonal array of strength {shown(strength)} with {shown(k)} columns"
            return f"it would give {array}, but {theorem} allows {shown(most)}"
    return None
