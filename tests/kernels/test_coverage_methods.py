"""Every method, instruction set and number of threads gives the same count."""

from itertools import combinations
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, Matroid, matrix, set_random_seed
from strategies import fields, largest_degree, matrices, polynomials

from sage_grooa import (
    GeneralizedRunsOOA,
    LinearOrderedOrthogonalArray,
    OrderedOrthogonalArray,
    ordered_orthogonal_array_RTS,
)
from sage_grooa.kernels.common import instruction_sets
from sage_grooa.kernels.coverage import IndependentSets


def independent_sets(A, **options):
    return IndependentSets(A._alphabet.kernel, A._generator, int(A.strength()), **options)


def every_answer(A):
    answers = {A.covered_count(1), A.covered_count(3)}
    for workers in (1, 3):
        answers.add(independent_sets(A).count_by_elimination(workers))
        for name in instruction_sets():
            answers.add(independent_sets(A, instruction_set=name).count_by_subcodes(workers))
    return answers


@given(st.data(), fields)
def test_any_matrix_against_ranks(data, field):
    rows = data.draw(st.integers(1, largest_degree(field, 800)))
    G = data.draw(matrices(field, rows, data.draw(st.integers(rows, 11))))
    t = data.draw(st.integers(1, rows))
    independent = {c for c in combinations(range(G.ncols()), t) if G[:, c].rank() == t}
    A = LinearOrderedOrthogonalArray(G, t, 1)
    counted = OrderedOrthogonalArray(A.rows(), t, 1, field.order())
    assert every_answer(A) == {len(independent)} == {counted.covered_count(2)}
    for columns in list(combinations(range(G.ncols()), t))[::7]:
        assert A.is_covered(columns) == counted.is_covered(columns) == (columns in independent)


@given(polynomials(states=130))
def test_gr_against_sage(f):
    A = GeneralizedRunsOOA(f)
    bases = Matroid(A.generator_matrix()).bases_count()
    assert every_answer(A) == {bases}
    assert A.coverage() * comb(A.generator_matrix().ncols(), f.degree()) == bases


@pytest.mark.parametrize(
    ("q", "rows", "columns", "t"),
    [(2, 9, 30, 9), (2, 7, 64, 7), (2, 6, 65, 5), (3, 5, 128, 4), (4, 4, 200, 4), (37, 3, 700, 3)],
)
def test_methods_agree_on_long_matrices(q, rows, columns, t):
    set_random_seed(columns)
    field = GF(q, "a")
    G = matrix(field, rows, columns, lambda i, j: field.random_element())
    assert len(every_answer(LinearOrderedOrthogonalArray(G, t, 1))) == 1


@pytest.mark.parametrize("q", [2, 3])
def test_counts_above_2_to_the_64(q):
    """With every vector as a column, the ordered independent sets have a closed form."""
    t, copies = 5, 900 if q == 2 else 150
    G = matrix(GF(q), list(GF(q) ** t) * copies).T
    ordered = copies**t
    for i in range(t):
        ordered *= q**t - q**i
    assert ordered // 120 > 2**64
    A = LinearOrderedOrthogonalArray(G, t, 1)
    assert A.covered_count() == independent_sets(A).count_by_elimination(2) == ordered // 120
    assert independent_sets(A).count_by_subcodes(2) == ordered // 120


def test_a_walk_over_budget_gives_way():
    sets = independent_sets(ordered_orthogonal_array_RTS(2, 12))
    assert sets.count_by_subcodes(2, budget=1000) is None
    sets.__dict__["_estimates"] = 1, 1000
    assert sets.count() == sets.count_by_subcodes(1)
