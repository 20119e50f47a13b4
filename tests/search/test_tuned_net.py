"""What tuned_net promises, in every kind of field and for every kind of weights."""

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_grooa import DigitalNet, best_net, limits, ordered_orthogonal_array_GR, tuned_net
from sage_grooa.kernels.net_tuning import Tuning, _plan


@pytest.fixture(autouse=True)
def little_work(monkeypatch):
    monkeypatch.setattr(_plan, "_LEAST_WORK", 2**19)


@pytest.mark.parametrize(
    ("q", "m", "dimension", "weights"),
    [
        (2, 1, 5, 1),
        (2, 2, 9, 1),
        (2, 7, 1, 1),
        (2, 7, 2, [0, 3]),
        (2, 8, 3, 0.1),
        (2, 8, 6, [0, 1, 0, 1e-3, 2, 1e-40]),
        (2, 6, 7, 0),
        (2, 6, 7, 1e-310),
        (2, 6, 40, 1e300),
        (2, 8, 5, [1e9, 1, 1e9, 1e-9, 1]),
        (2, 5, 300, lambda j: 0.5**j),
        (3, 5, 9, lambda j: j / 9),
        (4, 3, 12, 0.2),
        (9, 2, 14, 1),
        (GF(8, "b", modulus=[1, 0, 1, 1]), 3, 11, 0.3),
        (101, 2, 4, 1),
        (2**31 - 1, 1, 3, 1),
    ],
)
def test_regular_and_no_worse_than_the_starts(q, m, dimension, weights):
    net, start = tuned_net(q, m, dimension, weights, seed=1), best_net(q, m, dimension)
    matrices = net.generator_matrices()
    field = matrices[0].base_ring()
    assert field == start.generator_matrices()[0].base_ring()
    assert [(C.dimensions(), C.rank()) for C in matrices] == [((m, m), m)] * dimension
    assert net.scrambled_variance(weights) <= start.scrambled_variance(weights) * (1 + 1e-9)
    assert net.t_value() == DigitalNet(matrices).t_value()


@pytest.mark.parametrize(("q", "m"), [(2, 10), (3, 6), (4, 5)])
def test_tuning_pays_on_a_shape_that_it_is_not_told(q, m):
    weights = np.random.default_rng(0).permutation(0.6 ** np.arange(16))
    net = tuned_net(q, m, 16, weights, seed=2)
    gr = ordered_orthogonal_array_GR(GF(q)["x"].irreducible_element(m)).net(16)
    for rival in (best_net(q, m, 16), gr):
        assert (
            net.scrambled_variance(weights, np.cos) < rival.scrambled_variance(weights, np.cos) / 2
        )


def test_the_default_weights():
    assert tuned_net(2, 6, 5, seed=1) == tuned_net(2, 6, 5, lambda j: 1 / j**2, seed=1)


@pytest.mark.parametrize(("m", "dimension"), [(8, 10), (18, 4)])
def test_a_seed_fixes_the_net_whatever_the_workers(m, dimension):
    nets = [tuned_net(2, m, dimension, seed=3, workers=workers) for workers in (1, 3)]
    assert nets[0] == nets[1]


def test_coordinates_of_no_weight_still_differ():
    matrices = tuned_net(2, 8, 12, [1, 1, 1] + [0] * 9, seed=1).generator_matrices()
    assert len({tuple(C[0]) for C in matrices}) == 12


def test_the_bar_fills(capsys):
    tuned_net(2, 6, 5, progress=True)
    assert "100%" in capsys.readouterr().err


def test_an_interruption_gets_through(monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Tuning, "_watch", interrupt)
    with pytest.raises(KeyboardInterrupt):
        tuned_net(2, 12, 30)


def test_refusals():
    with pytest.raises(ValueError, match="fixed limit"):
        tuned_net(2, 40, 5)
    with pytest.raises(ValueError, match="memory limit"):
        tuned_net(2, 28, 5)
    with limits(seconds=5), pytest.raises(ValueError, match="time limit"):
        tuned_net(2, 22, 500)
    with pytest.raises(ValueError, match="each of the 4 coordinates"):
        tuned_net(2, 5, 4, [1, 2])
    with pytest.raises(ValueError, match="prime power"):
        tuned_net(6, 2, 4)
