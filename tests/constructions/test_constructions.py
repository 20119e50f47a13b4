from itertools import product

import numpy as np
import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    Infinity,
    PolynomialRing,
    Zmod,
    designs,
    latex,
    matrix,
    polygen,
    vector,
)
from strategies import polynomials

from sage_grooa import (
    GeneralizedRunsOOA,
    LinearOrderedOrthogonalArray,
    is_ordered_orthogonal_array,
    limits,
)

x = polygen(GF(2))
SMALL = [(2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (2, 6), (3, 1), (3, 2), (3, 3), (3, 4)]
SMALL += [(4, 1), (4, 2), (4, 3), (5, 1), (5, 2), (7, 2), (8, 2), (9, 2)]


def digits(text):
    return [[int(c) for c in row] for row in text.split()]


def test_first_example_of_the_paper():
    A = designs.ordered_orthogonal_array_GR((x + 1) ** 3)
    assert A.rows() == digits("001110 011011 110001 100100 010101 101010 000000 111111")
    assert A.matrix().subdivisions() == ([4, 6, 7], [3])
    assert latex(A).count(r"\hline") == 3 and "{rrr|rrr}" in latex(A)


def test_second_example_of_the_paper():
    assert designs.ordered_orthogonal_array_GR(x**4 + x**3 + 1).rows() == digits("""
        000110011100 001101001010 011100101111 111100011000 111010000100 110111001110
        101011100001 010111111001 101101111101 011010110011 110001010010 100110101011
        001011010110 010001100101 100000110111 000000000000""")


@pytest.mark.parametrize("q, t", SMALL)
def test_every_small_polynomial_gives_the_literal_array(q, t):
    for f in oracles.admissible(GF(q, "a"), t):
        A, expected = GeneralizedRunsOOA(f), oracles.gr_rows(f)
        assert A.rows() == list(A) == expected
        assert A.parameters() == (q**t, t, len(expected[0]) // t, t, q)
        assert is_ordered_orthogonal_array(A) and is_ordered_orthogonal_array(expected, t, t)


@given(polynomials(130), st.randoms())
def test_chosen_bases_and_submatrices(f, random):
    orbits = oracles.orbits(f)
    random.shuffle(orbits)
    bases = [random.choice(orbit) for orbit in orbits]
    A, expected = GeneralizedRunsOOA(f, bases), oracles.gr_rows(f, bases)
    assert A.rows() == expected
    row, block = random.randrange(len(A)), random.randrange(A.n_blocks())
    assert A[row] == expected[row] and A[row::-2] == expected[row::-2]
    t, orbit = f.degree(), random.randrange(len(orbits))
    assert A.block(block) == [row[block * t : block * t + t] for row in expected]
    assert A.submatrix(orbit, A.block_labels()[block]) == A.matrix().subdivision(orbit, block)


def field_implementations():
    X = polygen(GF(2))
    yield GF(8, "b", modulus=X**3 + X**2 + 1)
    yield GF(16, "b", modulus=X**4 + X**3 + X**2 + X + 1)
    yield GF(9, "i", modulus=[1, 0, 1])
    yield GF(9, "b", impl="pari_ffelt")
    yield GF(8, "b", impl="ntl")
    yield GF(5, impl="givaro")
    yield GF(7, modulus="primitive")
    yield GF(4)


@pytest.mark.parametrize("field", list(field_implementations()), ids=str)
def test_any_modulus_and_implementation(field):
    candidates = list(oracles.admissible(field, 2))
    for f in candidates[:: len(candidates) // 4]:
        assert GeneralizedRunsOOA(f).rows() == oracles.gr_rows(f)
    f = next(f for f in candidates if f.is_irreducible() and len(oracles.orbits(f)) == 2)
    assert designs.ordered_orthogonal_array_RUNS(f).rows() == oracles.gr_rows(f)


@pytest.mark.parametrize("q, t", [(2, 1), (2, 5), (3, 1), (3, 3), (4, 2), (5, 2), (9, 2)])
def test_runs(q, t):
    for f in oracles.admissible(GF(q, "a"), t):
        orbits = oracles.orbits(f)
        if len(orbits) != 2:
            with pytest.raises(ValueError, match="not primitive"):
                designs.ordered_orthogonal_array_RUNS(f)
            continue
        A = designs.ordered_orthogonal_array_RUNS(f)
        assert A.rows() == oracles.gr_rows(f)
        assert list(A.shifts()) == A.block_labels()[2:]
        a, period = oracles.one_period(f, orbits[0][0]), q**t - 1
        for (beta, k), n in product(A.shifts().items(), range(period)):
            assert 1 <= k <= period
            assert a[(n + 1) % period] - beta * a[n] == a[(n - k) % period]


@pytest.mark.parametrize("q, t", [(2, 5), (3, 4), (4, 3), (5, 1), (9, 2)])
def test_rts_is_taylor_coefficients(q, t):
    field, expected = GF(q, "a"), []
    for top_down in product(range(q), repeat=t):
        h = oracles.polynomial(field, top_down[::-1])
        taylor = [h(h.parent().gen() + beta) for beta in oracles.elements(field)]
        expected.append([*top_down, *(oracles.symbol(g[j]) for g in taylor for j in range(t))])
    assert designs.ordered_orthogonal_array_RTS(field, t).rows() == expected


def test_degree_64_is_usable_without_rows():
    f = x**64 + x**4 + x**3 + x + 1
    A = GeneralizedRunsOOA(f)
    stream = A.orbit_decomposition().bases()[0].shift(10**19)
    assert A[10**19][:64] == stream[0:64]
    assert A[10**19][128:] == [stream.apply(1 / (x + 1) ** j)[0] for j in range(1, 65)]
    assert A[-1] == [0] * 192 and next(iter(A)) == A[0] and A
    assert A.generator_matrix() == designs.ordered_orthogonal_array_RUNS(f).generator_matrix()
    for too_large in (A.rows, A.to_numpy, A.matrix, A.net().points, lambda: A[:]):
        with pytest.raises(ValueError, match="memory limit"):
            too_large()
    with pytest.raises(OverflowError, match="n_rows"):
        len(A)


@pytest.mark.parametrize("q", [2**16, 65537, 3**7])
def test_large_fields(q):
    field = GF(q, "a")
    X, c = polygen(field), field.multiplicative_generator()
    f = X**2 + X + c
    A = GeneralizedRunsOOA(f)
    beta, stream = A.block_labels()[-1], A.orbit_decomposition()[0].base().shift(17)
    assert A[17][-2:] == [oracles.symbol(stream.apply(1 / (X - beta) ** j)[0]) for j in (1, 2)]
    assert is_ordered_orthogonal_array(A)


@pytest.mark.parametrize("q", [127, 131, 251, 257, 289, 512, 65537])
def test_wide_symbols(q):
    field = GF(q, "a")
    rank = 1 if q > 1000 else 2
    G = matrix(field, rank, 9, [field.multiplicative_generator() ** i for i in range(9 * rank)])
    A = LinearOrderedOrthogonalArray(G, 1, 1)
    assert A.to_numpy().dtype == np.min_scalar_type(q - 1)
    assert A.rows() == list(A)
    assert A[-1] == [oracles.symbol(e) for e in oracles.elements(field)[-1] * sum(G.rows())]


def test_forms_of_a_polynomial():
    y = polygen(GF(5), "y")
    rows = GeneralizedRunsOOA(y**2 + 4).rows()
    for f in (3 * y**2 + 2, (y**2 + 4).factor(), Zmod(5)["t"]([4, 0, 1])):
        assert GeneralizedRunsOOA(f).rows() == rows
    assert designs.ordered_orthogonal_array_RTS(np.int64(3), np.uint8(2)).parameters()[0] == 9


@pytest.mark.parametrize(
    "f, error, cause",
    [
        (x**2 + x, ValueError, "constant term"),
        (x**0, ValueError, "degree at least 1"),
        (0 * x, ValueError, "degree at least 1"),
        (ZZ["x"]([1, 1, 1]), TypeError, r"change_ring\(GF\(q\)\)"),
        (QQ["x"]([1, 1, 1]), TypeError, r"change_ring\(GF\(q\)\)"),
        (Zmod(6)["x"]([1, 1, 1]), ValueError, r"GF\(q\)"),
        (SR.var("z") ** 2 + 1, TypeError, r"polynomial\(GF\(q\)\)"),
        (PolynomialRing(GF(2), "u, v")("u*v + 1"), TypeError, "several variables"),
        (GF(2)["u"]["v"]([1, 1]), TypeError, "several variables"),
        ([1, 1, 1], TypeError, "must be a polynomial"),
    ],
)
def test_bad_polynomials(f, error, cause):
    with pytest.raises(error, match=cause):
        designs.ordered_orthogonal_array_GR(f)


def test_memory_limit_is_adjustable():
    A = GeneralizedRunsOOA(x**10 + x**3 + 1)
    with limits(memory=10**4), pytest.raises(ValueError, match=r"limits\.memory"):
        A.rows()
    assert len(A.rows()) == 1024
    with pytest.raises(ValueError, match="is a root"):
        GeneralizedRunsOOA(x**2 + 1).submatrix(0, 1)
    assert A.submatrix(1, Infinity).is_zero()


@given(polynomials(130))
def test_net_points_follow_the_convention(f):
    A = GeneralizedRunsOOA(f)
    field, t, q = f.base_ring(), f.degree(), f.base_ring().order()
    matrices, points = A.generator_matrices(), A.net().points()
    for i, point in enumerate(points):
        d = vector(oracles.elements(field)[digit] for digit in ZZ(i).digits(q, padto=t))
        assert point == tuple(
            sum(oracles.symbol(e) / q ** (j + 1) for j, e in enumerate(C * d)) for C in matrices
        )
    as_rows = [[d for c in p for d in ZZ(c * q**t).digits(q, padto=t)[::-1]] for p in points]
    assert sorted(as_rows) == sorted(A.rows())
