from itertools import product

import oracles
import pytest
from sage.all import GF, Unknown, designs, polygen
from sage.categories.sets_cat import EmptySetError
from sage.combinat.designs.orthogonal_arrays import is_orthogonal_array

from sage_grooa import (
    GeneralizedRunsOOA,
    OrderedOrthogonalArray,
    best_polynomial,
    compare_constructions,
    is_ordered_orthogonal_array,
    ordered_orthogonal_array_RTS,
    search_polynomials,
)

OOA = designs.ordered_orthogonal_arrays


@pytest.mark.parametrize("v", [1, 2, 3, 4, 5, 6, 9, 10, 12, 15])
def test_everything_on_a_grid(v):
    for t, m, s in product(range(1, 5 if v < 10 else 4), range(1, v + 5), (1, 2, 3, 5)):
        exists = OOA.exists(t, m, s, v)
        assert OOA.is_available(t, m, s, v) == (exists is True)
        if exists is True:
            A = OOA.build(t, m, s, v)
            assert A.parameters() == (v**t, t, m, s, v)
            assert is_ordered_orthogonal_array(A.to_numpy(), t, s, v), (t, m, s)
            continue
        with pytest.raises(EmptySetError if exists is False else NotImplementedError) as error:
            OOA.build(t, m, s, v)
        assert str(error.value) == OOA.explain_construction(t, m, s, v)
        bound = v + 1 + (t - 2) // s
        assert (exists is False) == (m > bound or (m == bound and v in (6, 10)))
        assert exists is False or exists is Unknown


@pytest.mark.parametrize("v", [6, 10, 12, 14, 20])
def test_strength_two_reaches_as_far_as_sage(v):
    k = designs.orthogonal_arrays.largest_available_k(v)
    assert oracles.is_ooa(OOA.build(2, k, 2, v).rows(), 2, 2, v)
    assert OOA.exists(2, k + 1, 2, v) is not True


def test_huge_alphabets_get_an_answer():
    # 10^12 + 2 is 2 mod 4 and has 3 as a simple factor, so Bruck and Ryser rule out its plane.
    v = 10**12 + 2
    assert [OOA.exists(2, m, 2, v) for m in (3, 20, v + 1)] == [True, Unknown, False]


def test_build_uses_the_best_polynomial_and_goes_past_it():
    assert OOA.build(8, 3, 8, 2).coverage() == search_polynomials(2, 8).best_value()
    assert sorted(OOA.build(3, 5, 3, 4)) == sorted(GeneralizedRunsOOA(best_polynomial(4, 3)))
    for t, m, s, v in [(50, 3, 50, 2), (2, 65537, 1, 2**16), (3, 5, 2, 10**9 + 7)]:
        assert is_ordered_orthogonal_array(OOA.build(t, m, s, v))


def test_bad_parameters():
    for parameters, error, cause in [
        ((0, 2, 2, 2), ValueError, "strength"),
        ((2, 2, 2, 2.5), TypeError, "symbols"),
        ((30, 3, 2, 6), ValueError, "memory limit"),
    ]:
        with pytest.raises(error, match=cause):
            OOA.build(*parameters)


def test_derivations():
    linear = ordered_orthogonal_array_RTS(3, 3)
    for A in linear, OrderedOrthogonalArray(linear.rows(), 3, 3):
        B = A.select_blocks([3, 1]).truncate(2)
        assert type(B) is type(A) and B.parameters() == (27, 3, 2, 2, 3)
        assert B.rows() == [row[9:11] + row[3:5] for row in A]
    other = GeneralizedRunsOOA(polygen(GF(2)) ** 2 + 1)
    pairs = product(B, other)
    assert B.product(other).rows() == [[2 * a + b for a, b in zip(*p, strict=True)] for p in pairs]
    assert oracles.is_ooa(B.product(other).rows(), 2, 2, 6)
    for action, cause in [
        (lambda: A.select_blocks([1, 1]), "twice"),
        (lambda: A.truncate(4), "at most 3"),
        (lambda: A.product(B), "differ"),
    ]:
        with pytest.raises(ValueError, match=cause):
            action()


@pytest.mark.parametrize("q", [2, 4, 7, 9])
def test_orthogonal_arrays(q):
    rows = GeneralizedRunsOOA(best_polynomial(q, 2)).orthogonal_array()
    assert is_orthogonal_array(rows, q + 1, q) and type(rows[0][0]) is int
    assert oracles.is_ooa(GeneralizedRunsOOA(best_polynomial(q, 3)).orthogonal_array(), 3, 1, q)


@pytest.mark.parametrize(("q", "t"), [(2, 5), (4, 2), (17, 2)])
def test_comparison(q, t):
    _, gr, runs, rts, sage = compare_constructions(q, t, seconds=0.5)._rows
    result, array = search_polynomials(q, t), ordered_orthogonal_array_RTS(q, t)
    expected = result.best_value(), result.primitive().best_value(), array.coverage()
    for row, coverage in zip((gr, runs, rts), expected, strict=True):
        assert row[1:4] == [q**t, t * (q + 1), t] and abs(row[4] - coverage) < 1e-5
    assert runs[6].is_primitive()
    if q == 17:
        assert gr[5] == "too costly"
    else:
        assert abs(rts[5] - array.net().star_discrepancy()) < 1e-5
    assert sage[1:5] == [q**2, q + 1, 2, 1] if t == 2 else "cannot build" in sage[6]
