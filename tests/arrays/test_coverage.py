from math import comb

import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as st
from processes import assert_stops_on_ctrl_c
from sage.all import GF, matrix, polygen, set_random_seed

from sage_grooa import (
    GeneralizedRunsOOA,
    LinearOrderedOrthogonalArray,
    OrderedOrthogonalArray,
    limits,
)

x = polygen(GF(2))


@given(st.integers(1, 3), st.integers(1, 3), st.integers(1, 2), st.randoms(use_true_random=True))
def test_non_linear_against_the_definition(v, t, index, random):
    count = index * v**t
    columns = [random.sample([s % v for s in range(count)], count) for _ in range(6)]
    rows = [list(row) for row in zip(*columns, strict=True)]
    A = OrderedOrthogonalArray(rows, t, 2, v)
    assert A.covered_count() == oracles.covered_count(rows, t, v)
    for size in (1, 2, 3, 5):
        assert A.is_covered(range(size)) == oracles.is_covered(rows, range(size), v)


@pytest.mark.parametrize("t", [3, 30, 64, 130])
def test_degenerate_polynomial(t):
    assert GeneralizedRunsOOA(x**t + 1).covered_count() == 2**t


def test_large_field():
    F = GF(262147)
    G = matrix(F, 3, 40, lambda i, j: F(j % 37) ** i)
    assert LinearOrderedOrthogonalArray(G, 3, 1).covered_count(2) == comb(40, 3) - 3 * 38


def test_estimate():
    A = GeneralizedRunsOOA(x**6 + x + 1)
    exact, guesses = A.coverage(), [A.coverage_estimate(500, seed=s) for s in range(300)]
    assert 270 <= sum(guess.low <= exact <= guess.high for guess in guesses) < 300
    assert abs(sum(guess.estimate for guess in guesses) / 300 - exact) < 0.005
    assert OrderedOrthogonalArray(A.rows(), 6, 6).coverage_estimate(500, seed=7) == guesses[7]
    unseeded = []
    for seed in (1, 1, 2):
        set_random_seed(seed)
        unseeded.append(A.coverage_estimate())
    assert unseeded[0] == unseeded[1] != unseeded[2]


def test_refusals():
    A = GeneralizedRunsOOA(x**64 + x**4 + x**3 + x + 1)
    with pytest.raises(ValueError, match="coverage_estimate"):
        A.coverage()
    assert A.coverage_estimate(2000, seed=0).low > 0
    rows = OrderedOrthogonalArray(GeneralizedRunsOOA(x**10 + x**3 + 1).to_numpy(), 10, 10)
    with limits(seconds=1), pytest.raises(ValueError, match="coverage_estimate"):
        rows.coverage()
    for action, cause in [
        (lambda: A.covered_count(workers=0), "workers"),
        (lambda: A.coverage_estimate(0), "samples"),
        (lambda: A.coverage_estimate(10**15), "time limit"),
        (lambda: A.coverage_estimate(confidence=95), "confidence"),
        (lambda: A.is_covered([0, (0, 0)]), "repeated"),
        (OrderedOrthogonalArray([[0], [1]] * 2, 2, 1).coverage, "undefined"),
    ]:
        with pytest.raises(ValueError, match=cause):
            action()


@pytest.mark.parametrize(
    "array",
    [
        "GeneralizedRunsOOA(x**19 + x**5 + x**2 + x + 1)",
        "ordered_orthogonal_array_RTS(101, 7)",
        "OrderedOrthogonalArray(GeneralizedRunsOOA(x**13 + x**4 + 1).to_numpy(), 13, 13)",
    ],
)
def test_ctrl_c(array):
    assert_stops_on_ctrl_c(f"x = polygen(GF(2)); A = {array}", "A.coverage(workers=2)")
