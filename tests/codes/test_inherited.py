"""What Sage gives every code: one reading of integers, the NRT metric, and the limits."""

from itertools import combinations, permutations
from operator import eq, ne

import numpy as np
import oracles
import pytest
from codes.nrt_metric import reverse, weight
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, ZZ, LinearCode, Permutation, SymmetricGroup, dumps, loads, matrix, vector
from strategies import fields, matrices, vectors

from sage_grooa import GeneralizedRunsCode, NRTLinearCode, limits, ordered_orthogonal_array_RTS


@pytest.mark.parametrize("q", [4, 9])
@pytest.mark.parametrize("form", [list, tuple, vector, np.array])
def test_an_integer_is_a_symbol_everywhere(q, form):
    field = GF(q, "a")
    elements = oracles.elements(field)
    gr = GeneralizedRunsCode(oracles.polynomial(field, [2, 1, 1]))
    for C in gr, gr.dual_code(), ordered_orthogonal_array_RTS(field, 2).code():
        symbols = [(q - 1 - i) % q for i in range(C.dimension())]
        message = vector([elements[s] for s in symbols])
        for name in C.encoders_available():
            word = message * C.generator_matrix(name)
            written = form([oracles.symbol(c) for c in word])
            assert C.encode(form(symbols), name) == C.encoder(name)(form(symbols)) == word
            assert C.unencode(written, name) == C.encoder(name).unencode_nocheck(written) == message
            assert written in C and C(written) == word and not C.syndrome(written)
            assert C.linear_combination([(written, 3)]) == elements[3] * word
            assert C.sum([written, word]) == C.summation(written, written) == word + word
        assert C.convert_map_from(ZZ ** C.length())(vector(ZZ, list(written))) == word
        assert C(form(symbols)) == message * C.generator_matrix()
        for name in C.decoders_available():
            assert C.decode_to_code(written, name) == word
            assert C.decoder(name).decode_to_message(written) * C.generator_matrix() == word
        assert form([q] * C.length()) not in C and form([0]) not in C
        with pytest.raises(ValueError, match=f"symbols are 0 to {q - 1}"):
            C.encode(form([q] * C.dimension()))


@settings(max_examples=40)
@given(st.data(), fields, st.integers(1, 2), st.integers(1, 2))
def test_linear_algebra_against_sage(data, field, depth, blocks):
    n = depth * blocks
    primal = NRTLinearCode(data.draw(matrices(field, data.draw(st.integers(0, n)), n)), depth)
    checks = primal.generator_matrix().right_kernel().basis()
    assert primal.dual_code().generator_matrix().list() == [
        c for row in checks for c in reverse(row, depth)
    ]
    for C in primal, primal.dual_code():
        G, k = C.generator_matrix(), C.dimension()
        H, word = G.right_kernel().basis_matrix(), vector(field, data.draw(vectors(field, n)))
        message = vector(field, data.draw(vectors(field, k)))
        assert C.parity_check_matrix() == H and C.syndrome(word) == H * word
        assert C.encode(message) == message * G and C.unencode(message * G) == message
        assert (word in C) == (word in G.row_space())
        assert C.information_set() == G.pivots() and C.redundancy_matrix().ncols() == n - k
        for positions in combinations(range(n), k):
            assert C.is_information_set(positions) == (G[:, list(positions)].rank() == k)
        assert C.an_element() in G.row_space() and C.random_element() in G.row_space()
        products = [g * vector(field, reverse(h, depth)) for g in G for h in G]
        assert C.is_self_orthogonal() == (not any(products))
        assert C.is_self_dual() == (not any(products) and 2 * k == n)
        plain = NRTLinearCode(G, depth)
        assert C == plain == C == loads(dumps(C)) and hash(C) == hash(plain)


def test_the_zero_code():
    C = NRTLinearCode(matrix(GF(4), 1, 4), 2)
    zero = vector(GF(4), 4)
    assert list(C) == C.list() == C.some_elements() == [zero] and len(C) == 1
    assert C[0] == C(0) == C.encode([]) == C.encode([], "Systematic") == zero
    assert C.decode_to_code([1, 2, 3, 0]) == zero and not len(C.decode_to_message([1, 2, 3, 0]))
    assert C.standard_form()[0] == C and C.is_finite()
    with pytest.raises(IndexError, match="no codeword 1"):
        C[1]


def test_only_isometries_permute():
    G = matrix(GF(3), [[1, 2, 1, 2, 0, 0], [0, 0, 1, 2, 1, 2], [1, 1, 1, 1, 1, 1]])
    C, group = NRTLinearCode(G, 2), SymmetricGroup(6)
    pairs = [[int(i in pair) for i in range(6)] for pair in np.ndindex(6, 6)]
    for images in permutations(range(6)):
        p = Permutation([i + 1 for i in images])
        if all(weight([w[i] for i in images], 2) == weight(w, 2) for w in pairs):
            moved = G.with_permuted_columns(p)
            for form in p, group(p):
                assert C.permuted_code(form).generator_matrix() == moved
                assert C.is_permutation_automorphism(form) == (moved.row_space() == G.row_space())
        else:
            assert not C.is_permutation_automorphism(p)
            with pytest.raises(ValueError, match="whole blocks"):
                C.permuted_code(p)
    with pytest.raises(ValueError, match="not a permutation of 1 to 6"):
        C.permuted_code([1, 1])


def test_standard_form_keeps_the_weights():
    with pytest.raises(ValueError, match="change NRT weights"):
        NRTLinearCode(matrix(GF(2), [[0, 1, 0, 1]]), 2).standard_form()
    G = matrix(GF(2), [[0, 0, 0, 0, 1, 1], [0, 0, 0, 0, 0, 1], [0, 0, 1, 1, 0, 1]])
    standard, p = NRTLinearCode(G, 2).standard_form()
    assert standard.systematic_generator_matrix()[:, :3] == 1
    assert standard.generator_matrix() == G.with_permuted_columns(p)
    assert sorted(weight(c, 2) for c in standard) == sorted(weight(c, 2) for c in G.row_space())
    assert NRTLinearCode(G, 1).standard_form()[1] == LinearCode(G).standard_form()[1]


def test_equality_is_symmetric():
    G = matrix(GF(2), [[0, 1, 0, 1]])
    C = NRTLinearCode(G, 2)
    for other, expected in [
        (C.to_linear_code(), True),
        (LinearCode(matrix(GF(2), [[1, 1, 0, 1]])), False),
        (LinearCode(G.change_ring(GF(4))), False),
        (NRTLinearCode(G, 1), False),
        (0, False),
    ]:
        assert eq(C, other) == eq(other, C) == expected != ne(C, other) == ne(other, C)


def test_what_cannot_be_done_is_refused():
    C = ordered_orthogonal_array_RTS(101, 6).code()
    D = C.dual_code()
    with limits(memory=10**6):
        for action in 2 * [
            C.parity_check_matrix,
            C.list,
            D.generator_matrix,
            D.systematic_generator_matrix,
            D.redundancy_matrix,
            D.basis,
            D.to_linear_code,
        ]:
            with pytest.raises(ValueError, match="memory limit"):
                action()
    for action in C.addition_table, C.submodule, C.from_vector:
        with pytest.raises(NotImplementedError, match="row_space"):
            action()
