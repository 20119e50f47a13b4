"""The t-value of any points, and the way between points and arrays."""

import csv
from fractions import Fraction
from pathlib import Path

import numpy as np
import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField

from sage_grooa import (
    LinearOrderedOrthogonalArray,
    OrderedOrthogonalArray,
    best_net,
    is_ordered_orthogonal_array,
    limits,
    ordered_orthogonal_array_RTS,
    star_discrepancy,
    t_value,
)

from_points = OrderedOrthogonalArray.from_points


def hammersley(base, m, kind):
    """Summed digit by digit, as libraries do, so that rounding errors pile up."""
    index, inverse, place = np.arange(base**m), np.zeros(base**m, kind), kind(1)
    for j in range(m):
        place /= kind(base)
        inverse += (index // base**j % base).astype(kind) * place
    return np.column_stack([index.astype(kind) / kind(base**m), inverse])


@given(st.sampled_from([2, 3, 4, 6, 10]), st.integers(1, 4), st.integers(0))
def test_lattices_against_the_definition(base, dimension, seed):
    random = np.random.default_rng(seed)
    m = int(random.integers(0, {2: 7, 3: 5, 4: 4}.get(base, 3)))
    n = base**m
    cells = np.outer(np.arange(n), random.integers(0, n, dimension) | 1) % n
    points = [tuple(QQ(cell) / n for cell in row) for row in cells.tolist()]
    t = oracles.t_value(points, base, m)
    floats = cells / n
    forms = [points, matrix(QQ, points), matrix(RDF, points), matrix(QQ, points).rows(), floats]
    forms += [floats.tolist(), floats.astype(np.float32), list(floats.astype(np.float32))]
    forms += [matrix(RealField(80), points), (cells + 0.5) / n]
    assert {t_value(form, base) for form in forms} == {t}
    if t < m:
        array = from_points(floats, base)
        assert (array.strength(), array.depth(), array.index()) == (m - t, m - t, base**t)
        assert is_ordered_orthogonal_array(array)
        grid = base ** (m - t)
        assert array.points() == [tuple(QQ((x * grid).floor()) / grid for x in p) for p in points]


@pytest.mark.parametrize(
    "q, m, dimension", [(2, 12, 9), (2, 14, 3), (3, 7, 8), (4, 5, 9), (9, 3, 12)]
)
def test_counting_agrees_with_ranks(q, m, dimension):
    net = best_net(q, m, dimension).scramble(seed=1)
    points = net.to_numpy()
    shuffled = np.random.default_rng(0).permutation(points)
    assert t_value(points, q) == t_value(shuffled, q) == t_value(net, q) == net.t_value()
    points[-1] = points[0] + (points[0] < 0.5) - 0.5
    assert t_value(points, q) > net.t_value()


def test_a_net_in_another_base_and_as_an_array():
    net = best_net(4, 3, 5)
    assert t_value(net, 2) == oracles.t_value(net.points(), 2, 6)
    assert t_value(net, 8) == oracles.t_value(net.points(), 8, 2)
    assert from_points(net, 4).rows() == LinearOrderedOrthogonalArray.from_net(net).rows()
    array = ordered_orthogonal_array_RTS(9, 2)
    assert array.points() == array.net().points()
    assert OrderedOrthogonalArray([[0] * 70, [1] * 70], 1, 70).points()[1] == (1 - QQ(2) ** -70,)


@pytest.mark.parametrize("base, m", [(3, 11), (5, 7), (6, 5), (7, 2), (10, 4), (49, 2)])
@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_rounded_floats_count_where_they_were_meant(base, m, kind):
    assert t_value(hammersley(base, m, kind), base) == 0


def test_nothing_else_is_moved():
    assert t_value([0, np.nextafter(0.5, 0)], 2) == 1
    assert t_value([0, 0.25, np.nextafter(0.5, 0), 0.75], 4) == 1
    assert t_value([0, Fraction(1 / 3), 0.7], 3) == 1
    assert t_value([0, 1 / 3, Fraction(2, 3)], 3) == 0
    assert t_value([0.0, 1 / 3 - 1e-14, 0.7], 3) == 1
    assert t_value(np.float32([0.1, 1 / 3 - 1e-7, 0.7]), 3) == 1
    assert t_value(np.float32([0, 1 / 3 - 1e-7, 2 / 3]), 3) == 0
    assert t_value([0.0, 0.5, np.nextafter(1, 0)], 3) == 0


def test_scipys_points():
    qmc = pytest.importorskip("scipy.stats.qmc")
    with (Path(__file__).parents[1] / "data" / "t_values.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["sobol"] and int(row["m"]) <= 14]
    assert rows
    for row in rows:
        m, dimension = int(row["m"]), int(row["dimension"])
        points = qmc.Sobol(dimension, scramble=False).random_base2(m)
        assert t_value(points, 2) == int(row["sobol"])
        if m <= 12:
            assert t_value(np.random.default_rng(0).permutation(points), 2) == int(row["sobol"])
    halton = qmc.Halton(4, scramble=False).random(7**6)
    for j, base, m in (1, 3, 10), (2, 5, 7), (3, 7, 6):
        assert (
            t_value(np.column_stack([np.arange(base**m) / base**m, halton[: base**m, j]]), base)
            == 0
        )


@pytest.mark.parametrize(
    "points, base, message",
    [
        ([0, 0.2, 0.5], 2, "not a power of the base 2"),
        (np.array([0, 1.0]), 2, r"outside \[0, 1\)"),
        ([0, Fraction(-1, 2)], 2, r"outside \[0, 1\)"),
        ([0.0, float("nan")], 2, "NaN"),
        ([0, float("nan")], 2, "NaN"),
        ([0, float("inf")], 2, "outside"),
        ([], 2, "empty"),
        ([0], 1, "the base must be at least 2"),
    ],
)
def test_bad_input(points, base, message):
    for function in t_value, from_points:
        with pytest.raises(ValueError, match=message):
            function(points, base)


def test_refusals():
    with pytest.raises(ValueError, match="strength is 0"):
        from_points([0, 0.25], 2)
    with pytest.raises(TypeError, match=r"A\.points\(\)"):
        star_discrepancy(ordered_orthogonal_array_RTS(2, 2))
    points = np.random.default_rng(0).permutation(best_net(2, 14, 12).to_numpy())
    with limits(seconds=1e-4), pytest.raises(ValueError, match="the t-value would take"):
        t_value(points, 2)
    with pytest.raises(ValueError, match="rows"):
        t_value(best_net(4, 20, 3), 2)
