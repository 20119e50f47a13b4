from collections import Counter
from itertools import islice

import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, divisors, moebius, polygen
from strategies import polynomials

from sage_grooa import GROrbitDecomposition

x = polygen(GF(2))


@given(polynomials(300))
def test_matches_brute_force(f):
    D, expected = GROrbitDecomposition(f), oracles.orbits(f)
    assert len(D) == len(expected)
    assert D.cycle_structure() == Counter(map(len, expected))
    assert D.periods() == [len(orbit) for orbit in expected]
    assert [[tuple(s.initial_state()) for s in C] for C in D] == expected


@given(polynomials(200), st.randoms(), st.booleans())
def test_orbit_of_and_orbit_map(f, random, choose):
    expected = oracles.orbits(f)
    if choose:
        random.shuffle(expected)
    D = GROrbitDecomposition(f, [random.choice(C) for C in expected] if choose else None)
    number = {state: i for i, orbit in enumerate(expected) for state in orbit}
    state = random.choice(list(number))
    assert D.orbit_of(state).index() == number[state]
    assert D.orbit_of(state) == D[number[state]]
    beta = random.choice(oracles.elements(f.base_ring()))
    images = [
        tuple(b - beta * a for a, b in zip(C[0], oracles.step(f, C[0]), strict=True))
        for C in expected
    ]
    assert D.orbit_map(beta) == [number[image] for image in images]


def test_degree_64_counts_necklaces():
    D = GROrbitDecomposition(x**64 + 1)
    lyndon = {n: sum(moebius(n // d) * 2**d for d in divisors(n)) // n for n in divisors(64)}
    assert D.cycle_structure() == lyndon
    assert [C.base()[60:64] for C in islice(D, 3)] == [[0, 0, 0, 1], [0, 0, 1, 1], [0, 1, 0, 1]]
    assert D[-1].base()[0:64] == [1] * 64
    assert D.orbit_of([1, 0, 1] + [0] * 61).index() == 2
    with pytest.raises(ValueError, match="memory limit"):
        D.bases()
    with pytest.raises(ValueError, match="time limit"):
        D[10**15]


def test_bases_that_miss_or_repeat_an_orbit():
    with pytest.raises(ValueError, match=r"miss an orbit.*\[1, 1, 1\]"):
        GROrbitDecomposition((x + 1) ** 3, [[0, 0, 1], [0, 1, 0], [0, 0, 0]])
    with pytest.raises(ValueError, match="bases 0 and 2 repeat"):
        GROrbitDecomposition((x + 1) ** 3, [[0, 0, 1], [0, 1, 0], [1, 1, 0], [0, 0, 0]])
