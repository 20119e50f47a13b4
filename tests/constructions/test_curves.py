import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, EllipticCurve, prime_powers

from sage_grooa import DigitalNet, best_net
from sage_grooa.constructions import complete_curves
from sage_grooa.constructions._curves import (
    CURVES_HEADER,
    curve_records,
    least_monomials,
    parse_curves,
    stored_curves,
)
from sage_grooa.constructions._plane_curves import plane_curves
from sage_grooa.constructions.niederreiter_xing import curve_matrices, curves
from sage_grooa.core import alphabet
from sage_grooa.nets import NetDigits, digits_of

STORED = sorted({int(record["q"]) for record in curve_records()})
CURVES = [
    pytest.param(q, curve, id=f"{q}-genus-{curve.genus}")
    for q in sorted({*STORED, 9, 16, 25, 27})
    for curve in curves(q)
]


def assert_sampled_strength(q, matrices, strength, samples):
    random, s = np.random.default_rng(0), len(matrices)
    for used in [2, 3, min(s, 5), s] * samples:
        depths = random.multinomial(strength, random.dirichlet(np.ones(used)))
        chosen = random.choice(s, used, replace=False)
        rows = np.vstack([matrices[i, :depth] for i, depth in zip(chosen, depths, strict=True)])
        assert alphabet(GF(q)).matrix(rows).rank() == strength


@pytest.mark.parametrize(("q", "curve"), CURVES)
def test_the_t_value_is_at_most_the_genus(q, curve):
    for m in {1, 2, curve.genus, curve.genus + 2, curve.genus + (6 if curve.places < 22 else 3)}:
        matrices = curve_matrices(q, curve, m, curve.places)
        assert matrices.shape == (curve.places, m, m)
        assert NetDigits(GF(q), matrices).strength >= m - curve.genus


@pytest.mark.parametrize(("q", "curve"), CURVES)
def test_the_series_are_those_of_functions(q, curve):
    """Random series would pass a few samples. But a function has no more zeros than poles."""
    m = 2 * curve.genus + 20
    matrices = curve_matrices(q, curve, m, min(curve.places, 24))
    assert_sampled_strength(q, matrices, m - curve.genus, 1)
    # Functions are closed under products, in the same way at every point.
    orders = curve.model().pole_orders
    least = least_monomials(orders)
    assert sum(order // orders[0] for order in least) == curve.genus
    ring, symbols = GF(q)["u"], alphabet(GF(q))
    known = sorted(order + orders[0] * k for order in least for k in range(m))[:m]
    j = max(j for j, order in enumerate(known) if order + known[2] <= known[-1])
    product = []
    for C in matrices[1:]:
        series = ring(symbols.elements(C[:, 2])) * ring(symbols.elements(C[:, j]))
        product += symbols.symbols(series[i] for i in range(m))
    assert symbols.matrix(np.vstack([np.vstack(matrices[1:]).T, product])).rank() == m


@pytest.mark.parametrize(
    ("q", "places"),
    [
        (2, {1: 5, 2: 6, 3: 7, 4: 8, 5: 9, 6: 10}),
        (3, {1: 7, 2: 8, 3: 10, 4: 12}),
        (4, {1: 9, 2: 10, 3: 14}),
        (5, {1: 10, 2: 12}),
        (8, {3: 24}),
        (9, {3: 28}),
    ],
)
def test_best_net_uses_the_curves(q, places):
    for genus, s in places.items():
        assert digits_of(best_net(q, 30, s)).proved_strength() >= 30 - genus


@given(st.sampled_from([(5, 1), (6, 2), (7, 3), (8, 4)]), st.integers(1, 30))
def test_every_size_in_base_two(case, m):
    assert DigitalNet(best_net(2, m, case[0]).generator_matrices()).t_value() <= case[1]


@pytest.mark.parametrize(("q", "m", "s", "genus"), [(2, 400, 8, 4), (9, 100, 16, 1)])
def test_large_sizes(q, m, s, genus):
    curve = next(curve for curve in curves(q) if curve.genus == genus)
    assert_sampled_strength(q, curve_matrices(q, curve, m, s), m - genus, 3)


@pytest.mark.parametrize("q", [*map(int, prime_powers(65)), 81, 125, 128, 243])
def test_the_formulas_count_the_points(q):
    for curve in plane_curves(q):
        assert len(curve.model().points) + 1 == curve.places


@pytest.mark.parametrize("q", [5, 7, 11, 13])
def test_no_elliptic_curve_has_more_points(q):
    smooth = [(a, b) for a in range(q) for b in range(q) if (4 * a**3 + 27 * b**2) % q]
    most = max(EllipticCurve(GF(q), pair).cardinality() for pair in smooth)
    assert next(plane_curves(q)).places == most


@pytest.mark.parametrize("q", STORED)
def test_each_stored_curve_is_of_use(q):
    assert {(c.genus, c.places) for c in stored_curves(q)} <= {c[:2] for c in curves(q)}


def test_the_command_describes_a_curve_as_the_table_does(tmp_path):
    record, path = curve_records()[0], tmp_path / "curves.csv"
    path.write_text(f"{CURVES_HEADER}\n{','.join(record)}\n{record['q']},{record['tower']}\n")
    assert list(complete_curves(path)) == ["q = 2: genus 2, 6 places"]
    (found,) = parse_curves(path.read_text())
    assert found["generators"] == record["generators"]
    assert list(complete_curves(path)) == []


def test_a_file_of_another_kind_is_refused(tmp_path):
    (path := tmp_path / "other.csv").write_text("q,tower\n")
    with pytest.raises(ValueError, match="starts with the line"):
        list(complete_curves(path))
