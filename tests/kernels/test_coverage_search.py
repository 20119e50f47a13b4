"""The search for coverage, its bound and its exhaustion, against ranks and brute force."""

from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from math import comb, inf

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import symbol
from sage.all import GF, matrix

from sage_grooa.kernels.common import Blocks, Chain, instruction_sets, kernel_field, multiply
from sage_grooa.kernels.coverage import IndependentSets
from sage_grooa.kernels.coverage_search import _driver, _exhaust, advance, exhaust, upper_bound
from sage_grooa.kernels.lfsr import rts_generator


def field_of(q):
    field = GF(q, "a")
    modulus = field.modulus() if field.degree() > 1 else (0, 1)
    return int(field.characteristic()), tuple(map(int, modulus))


def blocks_of(q, rows, strength, depth):
    return Blocks(*field_of(q), tuple(map(tuple, np.asarray(rows).tolist())), strength, depth)


def rts(q, t):
    return blocks_of(q, rts_generator(kernel_field(*field_of(q)), t), t, t)


def count(blocks, symbols):
    generator = np.array(symbols, np.uint32).reshape(len(blocks.rows), -1)
    return IndependentSets(blocks.field, generator, blocks.strength).count()


def start(blocks, seed=1):
    symbols = sum(blocks.rows, ())
    return Chain(seed, symbols, Fraction(-count(blocks, symbols)))


def run(blocks, steps, seed=1):
    return advance(blocks, start(blocks, seed), steps, inf)


def assert_valid(blocks, chain):
    """By Sage's ranks, the flags are the same and the cost is right."""
    p, degree = blocks.p, len(blocks.modulus) - 1
    field = GF(p**degree, "a")
    old, new = (
        matrix(
            field,
            len(blocks.rows),
            [sum(s // p**i % p * field.gen() ** i for i in range(degree)) for s in symbols],
        )
        for symbols in (sum(blocks.rows, ()), chain.best)
    )
    assert tuple(map(symbol, new.list())) == chain.best
    for c in range(old.ncols()):
        a, b = (m[:, c - c % blocks.depth : c + 1] for m in (old, new))
        assert a.rank() == b.rank() == a.augment(b).rank()
    t = blocks.strength
    if comb(new.ncols(), t) < 300:
        assert -chain.cost == sum(
            new[:, c].rank() == t for c in combinations(range(new.ncols()), t)
        )
    assert -chain.cost == count(blocks, chain.best)


@st.composite
def arrays(draw, orders, most_rank, most_columns):
    q, rank = draw(st.sampled_from(orders)), draw(st.integers(1, most_rank))
    depth = draw(st.integers(1, 4))
    columns = depth * draw(st.integers(1, most_columns // depth))
    random = np.random.default_rng(draw(st.integers(0, 10**6)))
    rows = random.integers(0, q, (rank, columns))
    rows[random.random(rows.shape) < draw(st.sampled_from([0, 0.3, 0.8]))] = 0
    return blocks_of(
        q, rows, rank + 1 - draw(st.sampled_from([1, 1, 0, *range(1, rank + 1)])), depth
    )


@settings(max_examples=60)
@given(arrays([2, 3, 4, 5, 8, 9, 25, 257, 2**10, 2**32 - 5], 4, 9), st.sampled_from([0, inf]))
def test_any_array_keeps_its_flags_wherever_it_pauses(blocks, memory):
    blocks = blocks._replace(memory=memory)
    whole, paused = run(blocks, 12), start(blocks)
    while paused.steps < 12:
        paused = advance(blocks, paused, 12 - paused.steps, 0)
    assert paused == whole
    assert whole.cost <= start(blocks).cost
    assert_valid(blocks, whole)


@pytest.mark.parametrize(("q", "t"), [(2, 8), (3, 5), (4, 4), (7, 4), (9, 3)])
def test_symmetric_cycles_resume_on_every_instruction_set(q, t, monkeypatch):
    blocks = rts(q, t)
    whole = run(blocks, 300)
    assert_valid(blocks, whole)
    assert run(blocks, 300, seed=2).state != whole.state
    for name in instruction_sets():
        monkeypatch.setattr(_driver, "_INSTRUCTION_SET", name)
        chain = start(blocks)
        for _ in range(100):
            chain = advance(blocks, chain, 3, inf)
        assert chain == whole


@pytest.mark.parametrize(
    ("q", "t", "plain"), [(2, 5, 1848), (2, 9, 1995768), (3, 6, 90421), (7, 4, 31886), (8, 3, 2700)]
)
def test_reaches_what_plain_annealing_reached(q, t, plain):
    assert -run(rts(q, t), 1000).cost >= plain


def test_recounting_improves_too():
    blocks = rts(3, 4)._replace(memory=0)
    assert -run(blocks, 500).cost > 1279  # the best GR array


def test_counts_beyond_64_bits():
    rows = np.random.default_rng(1).integers(0, 2, (8, 2000))
    blocks = blocks_of(2, rows, 8, 8)
    chain = run(blocks, 1)
    assert -chain.cost == count(blocks, chain.best) > -start(blocks).cost > 2**64


def test_a_state_of_another_version_restarts_from_the_best():
    blocks = rts(2, 6)
    chain = run(blocks, 5)
    fresh = advance(blocks, chain._replace(state=()), 5, inf)
    assert advance(blocks, chain._replace(state=(99, 1, 2)), 5, inf) == fresh
    with pytest.raises(ValueError, match="another array"):
        advance(blocks, chain._replace(state=chain.state[:-1]), 5, inf)


@pytest.mark.parametrize(
    "search", [lambda b, w: advance(b, start(b), 10**30, inf, w), lambda b, w: exhaust(b, inf, w)]
)
def test_the_watch_stops_it(search):
    def watch():
        raise TimeoutError

    with pytest.raises(TimeoutError):
        search(rts(3, 5), watch)


@pytest.mark.parametrize(
    ("q", "rank", "most"), [(2, 2, 9), (2, 3, 8), (3, 2, 9), (3, 3, 5), (2, 4, 5)]
)
def test_the_bound_holds_for_all_matrices(q, rank, most):
    points = [v for v in product(range(q), repeat=rank) if next(filter(None, v), 0) == 1]
    field = kernel_field(*field_of(q))
    for n, t in product(range(1, most + 1), range(1, rank + 2)):
        best = max(
            IndependentSets(field, np.array(columns, np.uint32).T.copy(), t).count()
            for columns in combinations_with_replacement(points, n)
        )
        assert best <= upper_bound(q, rank, t, n) <= comb(n, t)
        assert t > 2 or best == upper_bound(q, rank, t, n)


def brute_force(blocks):
    """The greatest count over every unit triangular transform."""
    generator, choices = blocks.generator, []
    for c in range(generator.shape[1]):
        position = c % blocks.depth
        factors = [(*f, 1) for f in product(range(blocks.field.order), repeat=position)]
        leading = generator[:, c - position : c + 1].copy()
        columns = multiply(blocks.field, leading, np.array(factors, np.uint32).T.copy())
        choices.append(set(map(tuple, columns.T.tolist())))
    if np.prod([len(choice) for choice in choices]) > 5000:
        return None
    return max(count(blocks, np.array(columns).T.copy()) for columns in product(*choices))


def assert_exhausts(blocks, optimum):
    # Without annealing, branch and bound has to find the optimum by itself.
    for rounds in (0, _exhaust._ROUNDS):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(_exhaust, "_ROUNDS", rounds)
            chain = exhaust(blocks, inf)
        assert_valid(blocks, chain)
        assert optimum in (None, -chain.cost)


@settings(max_examples=60)
@given(arrays([2, 2, 3, 4], 4, 8))
def test_exhaustion_against_brute_force(blocks):
    assert_exhausts(blocks, brute_force(blocks))


@pytest.mark.parametrize(("q", "t"), [(2, 2), (3, 2), (4, 2), (2, 3)])
def test_exhaustion_with_symmetry_against_brute_force(q, t):
    assert_exhausts(rts(q, t), brute_force(rts(q, t)) or 0)


@pytest.mark.parametrize(("q", "t", "optimum"), [(2, 4, 312), (3, 3, 180), (4, 3, 390)])
def test_exhaustion_finds_what_annealing_finds(q, t, optimum):
    assert_exhausts(rts(q, t), optimum)


def test_strength_two_meets_the_bound_in_a_large_field():
    assert -exhaust(rts(263, 2), inf).cost == comb(528, 2) - 264


def test_exhaustion_gives_up():
    assert exhaust(rts(3, 5), 0.2) is None
    assert exhaust(rts(2, 14), 0.01) is None
