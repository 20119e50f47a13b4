import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import elements, one_period
from sage.all import GF, ZZ, TestSuite, lfsr_sequence, next_prime, polygen
from sage.matrix.berlekamp_massey import berlekamp_massey
from strategies import polynomials, vectors

from sage_grooa import LFSRStream


@st.composite
def streams(draw):
    f = draw(polynomials())
    return LFSRStream(f, draw(vectors(f.base_ring(), f.degree())))


def zeros_from(stream, n):
    return next(length for length in range(100) if stream[n + length])


@st.composite
def lemma_context(draw):
    """(f, beta, r, s, n, l) with r = (L - beta) s, and l zeros of r from index n."""
    s = draw(streams().filter(bool))
    f = s.parent().polynomial()
    beta = draw(st.sampled_from([b for b in elements(f.base_ring()) if f(b)]))
    r = LFSRStream(f, [s[i + 1] - beta * s[i] for i in range(f.degree())])
    starts = [start for start, _ in r.zero_runs() + s.zero_runs()]
    n = draw(st.sampled_from(starts) if starts and draw(st.booleans()) else st.integers(-50, 50))
    return f, beta, r, s, n, zeros_from(r, n)


@given(streams(), st.integers(-(10**30), 10**30))
def test_terms_and_period_match_stepping(s, n):
    cycle = one_period(s.parent().polynomial(), s.initial_state())
    assert s.period() == len(cycle)
    assert s[n] == cycle[n % len(cycle)]
    for step in (1, 3, -2):
        stop = n + 20 * step
        assert s[n:stop:step] == [cycle[i % len(cycle)] for i in range(n, stop, step)]
    assert s[0 : 10**20 : 10**19] == [cycle[i * 10**19 % len(cycle)] for i in range(10)]
    assert s.shift(n)[0:5] == s[n : n + 5]


@given(streams())
def test_agrees_with_sage(s):
    f = s.parent().polynomial()
    assert s[0:40] == lfsr_sequence([-b for b in f.list()[:-1]], s.initial_state(), 40)
    assert s.minimal_polynomial() == (berlekamp_massey(s[0 : 2 * f.degree()]) if s else 1)


@given(streams(), st.data())
def test_apply(s, data):
    f = s.parent().polynomial()
    g = f.parent()(data.draw(vectors(f.base_ring(), 6)))
    assert s.apply(g)[0:9] == [sum(g[i] * s[n + i] for i in range(6)) for n in range(9)]
    assume(g)
    if g.gcd(f) == 1:
        assert s.apply(1 / g).apply(g) == s
    else:
        with pytest.raises(ValueError, match="no inverse"):
            s.apply(1 / g)


@given(streams())
def test_zero_runs(s):
    expected = [(n, zeros_from(s, n)) for n in range(s.period()) if s[n - 1] and not s[n]]
    assert s.zero_runs() == expected


@given(lemma_context())
def test_run_polynomial_is_the_double_sum(context):
    f, _, r, _, n, run = context
    x, t = f.parent().gen(), f.degree()
    P = sum(
        f[j] * r[n + m] * x ** (j - 1 - m) for j in range(run + 1, t + 1) for m in range(run, j)
    )
    assert r.run_polynomial(n) == P
    assert P.degree() == t - run - 1


@given(lemma_context())
def test_lemma_terms_are_powers_of_beta(context):
    _, beta, _, s, n, run = context
    assert s[n : n + run + 1] == [beta**i * s[n] for i in range(run + 1)]


@given(lemma_context())
def test_lemma_a_zero_starts_a_longer_run(context):
    _, _, _, s, n, run = context
    assert (s[n] == 0) == (zeros_from(s, n) == run + 1)


@given(lemma_context())
def test_lemma_beta_is_a_root_of_the_combination(context):
    f, beta, r, s, n, _ = context
    assert (s[n] * f + r.run_polynomial(n))(beta) == 0


@given(lemma_context())
def test_lemma_the_run_grows_exactly_at_roots(context):
    _, beta, r, s, n, run = context
    assert (r.run_polynomial(n)(beta) == 0) == (s[n] == 0) == (zeros_from(s, n) == run + 1)


@given(lemma_context().filter(lambda context: context[3][context[4]] == 0))
def test_lemma_the_longer_run_loses_a_linear_factor(context):
    f, beta, r, s, n, _ = context
    assert r.run_polynomial(n) == (f.parent().gen() - beta) * s.run_polynomial(n)


@given(lemma_context())
def test_lemma_the_multiplicity_counts_the_growth(context):
    f, beta, r, _, n, run = context
    factor = f.parent().gen() - beta
    for i in range(r.run_polynomial(n).valuation(factor) + 1):
        assert zeros_from(r, n) == run + i
        r = r.apply(1 / factor)
    assert r[n] != 0


@pytest.mark.parametrize(
    "q", [2, 9, 2**16, 65537, 3**15, 2**31, 2**32 - 5, 2**70, next_prime(2**80)]
)
def test_any_field(q):
    field = GF(q, "a")
    x, c = polygen(field), field.gen() ** 5 + field.gen() + 1
    s = LFSRStream(x**3 + c * x + c, [c, 1, c**2])
    assert s[0:30] == lfsr_sequence([-c, -c, field(0)], s[0:3], 30)
    assert s[-5:5] == [s[n] for n in range(-5, 5)]
    assert (c * s + s)[7] == (c + 1) * s[7] == (s * c - -s)[7]
    TestSuite(s).run(raise_on_failure=True)
    TestSuite(s.parent()).run(raise_on_failure=True)


@pytest.mark.parametrize("q", [2, 4, 7, 9, 257])
def test_long_slices(q):
    field = GF(q, "a")
    key, state = [field.gen(), field(0), field(1)], [field(1), field(0), field.gen()]
    s = LFSRStream(field["x"]([-c for c in key] + [1]), state)
    assert s[0:60001] == lfsr_sequence(key, state, 60001)


def test_numpy_and_sage_integers():
    s = LFSRStream(polygen(GF(5)) ** 2 + 2, np.array([1, 3]))
    assert s[np.int64(-3)] == s[ZZ(-3)] == s.shift(np.int8(-3))[0]


def test_bad_input():
    x = polygen(GF(3))
    s = LFSRStream(x**2 + 1, [0, 1])
    with pytest.raises(ValueError, match="length 2"):
        LFSRStream(x**2 + 1, [1])
    with pytest.raises(TypeError, match="must be an element of"):
        LFSRStream(x**2 + 1, [GF(5)(1), 0])
    with pytest.raises(ValueError, match="needs a stop"):
        s[3:]
    with pytest.raises(ValueError, match="memory limit"):
        s[0 : 10**30]
    with pytest.raises(TypeError, match="integer"):
        s[1.5]
    with pytest.raises(TypeError):
        s + LFSRStream(x**2 + 2, [0, 1])
    with pytest.raises(ValueError, match="zero stream"):
        (0 * s).run_polynomial(0)
