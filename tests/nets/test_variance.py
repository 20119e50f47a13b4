"""The variance of scrambled nets, against exact rationals and against real scrambles."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_grooa import DigitalNet, best_net, limits
from sage_grooa.core import alphabet
from sage_grooa.nets._haar import tail_variances


def random_net(q, m, dimension, rows, seed):
    symbols = np.random.default_rng(seed).integers(0, q, (dimension, rows, m))
    return DigitalNet([alphabet(GF(q)).matrix(C.astype(np.uint32)) for C in symbols])


def covariance(x, y, q):
    """Of sqrt(12) (u - 1/2) at the scrambles of x and y, which land in two distinct subintervals
    of a random interval as short as the shortest that holds both."""
    if x == y:
        return Fraction(1)
    cells = 1
    while math.floor(x * cells * q) == math.floor(y * cells * q):
        cells *= q
    centres = [Fraction(2 * a + 1 - q, 2 * q * cells) for a in range(q)]
    inside = (sum(centres) ** 2 - sum(c * c for c in centres)) / (q * (q - 1))
    return 1 - Fraction(1, cells**2) + 12 * inside


def exact_variance(net, q, weights):
    points = [[Fraction(int(x.numerator()), int(x.denominator())) for x in point] for point in net]
    products = (
        math.prod(
            1 + Fraction(w) * covariance(a, b, q) for w, a, b in zip(weights, x, y, strict=True)
        )
        for x in points
        for y in points
    )
    return sum(products) / len(points) ** 2 - 1


@settings(max_examples=25)
@given(
    st.sampled_from([(2, 1), (2, 4), (3, 2), (4, 2), (5, 1), (8, 1), (9, 1), (3, 3)]),
    st.lists(st.sampled_from([0, 1e-70, 1e-9, 0.3, 1, 7, 1e30]), min_size=1, max_size=4),
    st.integers(1, 6),
    st.integers(0, 10**6),
)
def test_the_sum_over_pairs_of_points(size, weights, rows, seed):
    q, m = size
    net = random_net(q, m, len(weights), rows, seed)
    expected = pytest.approx(float(exact_variance(net, q, weights)), rel=1e-10, abs=0)
    assert net.scrambled_variance(weights) == expected
    assert net.scramble(seed).scrambled_variance(weights) == expected


@pytest.mark.parametrize(("q", "m"), [(2, 22), (3, 12), (9, 6), (65537, 2), (2**31 - 1, 1)])
def test_tiny_variances_keep_their_digits(q, m):
    net = DigitalNet([matrix.identity(GF(q), m)])
    for weight in (1, 1e-25):
        assert net.scrambled_variance(weight) * q ** (3 * m) / weight == pytest.approx(1, rel=1e-10)


def test_the_ends_of_the_range():
    net = best_net(2, 6, 3)
    assert net.scrambled_variance(0) == 0
    assert net.scrambled_variance(1, lambda x: x >= 0.5) == 0
    assert net.scrambled_variance(1e300) == math.inf


@pytest.mark.parametrize(("q", "m"), [(2, 5), (3, 3), (4, 2)])
def test_real_scrambles(q, m):
    net, weights = best_net(q, m, 4), np.array([1, 0.5, 0, 2])
    mean, deviation = math.e - 1, math.sqrt((math.e**2 - 1) / 2 - (math.e - 1) ** 2)
    squares = []
    for seed in range(1200):
        g = (np.exp(net.scramble(seed).to_numpy()) - mean) / deviation
        squares.append((np.prod(1 + np.sqrt(weights) * g, axis=1).mean() - 1) ** 2)
    error = np.std(squares) / math.sqrt(len(squares))
    assert error < 0.1 * np.mean(squares)
    assert abs(net.scrambled_variance(weights, np.exp) - np.mean(squares)) < 4 * error


@pytest.mark.parametrize("q", [2, 3, 7, 1009])
def test_the_scales_of_known_functions(q):
    count = int(math.log(2**30, q))
    lengths = [Fraction(1, q**k) for k in range(count)]
    parts = [Fraction(0.61) / h % 1 for h in lengths]
    known = {
        (lambda x: 5 - 3 * x): [h * h for h in lengths],
        (lambda x: x * x): [h**2 / 9 - h**4 / 45 for h in lengths],
        (lambda x: x > 0.61): [h * a * (1 - a) for h, a in zip(lengths, parts, strict=True)],
    }
    for g, tails in known.items():
        expected = [float(tail / tails[0]) for tail in tails]
        found = list(map(float, tail_variances(g, q, count)))
        assert found == pytest.approx(expected, rel=3e-6, abs=0)


def test_a_function_that_is_infinite_at_zero():
    # log x has variance 1 on every interval [0, h).
    edges = np.arange(1, 9) / 8
    means = np.diff(edges * np.log(edges) - edges, prepend=0) * 8
    assert float(tail_variances(np.log, 2, 4)[3]) == pytest.approx(1 - means.var(), rel=1e-4)


def test_the_forms_of_weights():
    net = best_net(3, 3, 3)
    listed = [1, 1 / 2, 1 / 3]
    for weights in (lambda j: 1 / j, np.array(listed), vector(QQ, listed), iter(listed)):
        assert net.scrambled_variance(weights) == net.scrambled_variance(listed)
    j = QQ["j"].gen()
    assert net.scrambled_variance(1 / j) == net.scrambled_variance(listed)
    assert net.scrambled_variance(j) == net.scrambled_variance([1, 2, 3])
    for weights in (0.5, QQ((1, 2)), np.array(0.5)):
        assert net.scrambled_variance(weights) == net.scrambled_variance([0.5] * 3)


@pytest.mark.parametrize(
    ("weights", "g", "error", "message"),
    [
        ([1, 1], None, ValueError, "each of the 3 coordinates"),
        ([1, -1, 1], None, ValueError, "j = 2 must be finite and at least 0"),
        (math.nan, None, ValueError, "finite"),
        (10**400, None, ValueError, "finite"),
        (None, None, TypeError, "weights must be a number"),
        ("123", None, TypeError, "weights must be a number"),
        ([1, 1j, 1], None, TypeError, "real number"),
        (np.ones((3, 3)), None, TypeError, "real number"),
        (1, 3, TypeError, "g must be a function"),
        (1, np.ones_like, ValueError, "constant"),
        (1, np.sum, ValueError, "one value for each"),
        (1, lambda x: np.where(x < 0.5, x, np.nan), ValueError, "must be finite"),
    ],
)
def test_bad_input(weights, g, error, message):
    with pytest.raises(error, match=message):
        best_net(2, 3, 3).scrambled_variance(weights, g)


def test_too_many_points_are_refused():
    with limits(seconds=10), pytest.raises(ValueError, match="time limit"):
        best_net(2, 60, 3).scrambled_variance(1)


def test_nested_scrambling_keeps_the_value_and_interlacing_is_refused():
    net = best_net(3, 4, 4)
    assert net.nested_scramble(1).scrambled_variance(1) == net.scrambled_variance(1)
    with pytest.raises(ValueError, match="interlaced"):
        net.interlace(2).scrambled_variance(1)
