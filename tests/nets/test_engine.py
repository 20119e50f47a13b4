"""A net inside scipy, called as scipy's users call it."""

import warnings

import numpy as np
import pytest
from sage.all import GF, identity_matrix

from sage_grooa import DigitalNet
from sage_grooa import ordered_orthogonal_array_RTS as RTS

stats, integrate = map(pytest.importorskip, ["scipy.stats", "scipy.integrate"])
needs_qmc_quad = pytest.mark.skipif(not hasattr(integrate, "qmc_quad"), reason="scipy is older")


def test_points_come_in_order():
    net = RTS(3, 5).net().scramble(seed=0)
    engine = net.qmc_engine()
    assert isinstance(engine, stats.qmc.QMCEngine) and engine.d == 4
    with pytest.warns(UserWarning, match="all 243 points") as caught:
        chunks = [engine.random(n) for n in (100, 43, 100)]
    assert [warning.filename for warning in caught] == [__file__]
    assert np.array_equal(np.vstack(chunks), net.to_numpy())
    assert np.array_equal(engine.reset().fast_forward(7).random(2), net.to_numpy(7, 9))
    normal = stats.qmc.MultivariateNormalQMC([0] * 4, engine=engine.reset())
    assert abs(normal.random(243).mean()) < 0.02


def test_a_net_within_the_net_is_no_cause_for_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        points = DigitalNet([identity_matrix(GF(3), 5)]).qmc_engine().random(27)
    assert sorted(np.floor(27 * points.ravel())) == list(range(27))


def test_integers_take_every_value():
    values = RTS(7, 2).net().qmc_engine().integers(0, u_bounds=49, n=49)
    assert np.array_equal(np.sort(values.T), [range(49)] * 8)


@needs_qmc_quad
def test_qmc_quad_repeats_and_avoids_the_origin():
    def quad(net, **options):
        g = lambda p: np.log(p).sum(axis=0)  # noqa: E731
        with np.errstate(divide="ignore"):
            return integrate.qmc_quad(g, [0] * 3, [1] * 3, qrng=net.qmc_engine(), **options)

    plain = RTS(2, 10).net()
    nets = plain, plain.scramble(0), plain.scramble(1)
    for net in nets:
        assert quad(net) == quad(net)
        assert abs(quad(net).integral + 3) < 5 * quad(net).standard_error < 0.01
    assert len({quad(net).integral for net in nets}) == 3
    with pytest.warns(UserWarning, match="n_points=16384"):
        quad(RTS(2, 14).net())
    with pytest.raises(ValueError, match="n_points=64"):
        quad(RTS(2, 6).net())


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="scipy is older")
@pytest.mark.parametrize(("q", "t"), [(2, 3), (3, 2)])
def test_distributions_draw_from_it(q, t):
    net, n = RTS(q, t).net().scramble(0), q**t
    sample = stats.Normal().sample((n, 2), rng=net.qmc_engine())
    assert np.array_equal(np.sort(np.floor(stats.norm.cdf(sample.T) * n)), [range(n)] * 2)
    assert np.array_equal(sample, stats.Normal().sample((n, 2), rng=net.qmc_engine()))
    assert np.isfinite(stats.Normal().sample(n, rng=RTS(q, t).net().qmc_engine())).all()
