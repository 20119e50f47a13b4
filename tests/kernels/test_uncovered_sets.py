"""Every way of counting tuples, on every instruction set, against the definition."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.rings.integer import Integer

from sage_grooa import (
    OrderedOrthogonalArray,
    is_ordered_orthogonal_array,
    ordered_orthogonal_array_RTS,
    uncovered_columns,
)
from sage_grooa.kernels.common import instruction_sets
from sage_grooa.kernels.verification import UncoveredSets


def is_covered(table, v, columns):
    codes = np.ravel_multi_index(table[:, columns].T, [v] * len(columns))
    return len(set(np.bincount(codes, minlength=v ** len(columns)))) == 1


def answers(table, v, depth, size, methods):
    sets = UncoveredSets(table, v, depth, size, 2**30, 1)
    for sets.instruction_set, method in product(instruction_sets(), methods):
        if v > 100 and sets.instruction_set == "portable":
            continue
        found = sets.search(method, 1)
        assert found == sets.search(method, 3)
        if found:
            assert len(found) <= size and not is_covered(table, v, found)
            assert all(column % depth == 0 or column - 1 in found for column in found)
        yield found


@given(st.sampled_from([2, 3, 4, 5]), st.integers(1, 4), st.integers(1, 3), st.integers(0))
def test_all_methods_against_the_definition(v, m, depth, seed):
    random = np.random.default_rng(seed)
    array = ordered_orthogonal_array_RTS(v, m)
    depth, blocks = min(depth, m), int(random.integers(1, v + 2))
    table = array.truncate(depth).to_numpy()[:, : blocks * depth].copy()
    for _ in range(random.integers(3)):
        rows, column = random.integers(len(table), size=2), random.integers(blocks * depth)
        table[rows, column] = table[rows[::-1], column]
    for size in range(1, min(m, blocks * depth) + 1):
        holds = all(
            is_covered(table, v, [b * depth + i for b in range(blocks) for i in range(heights[b])])
            for heights in product(range(depth + 1), repeat=blocks)
            if sum(heights) == size
        )
        methods = ["tuples", "bitmaps"] + ["strips"] * (size == m > 1)
        assert {not found for found in answers(table, v, depth, size, methods)} == {holds}


@pytest.mark.parametrize(
    "v, blocks", [(7, 8), (16, 17), (17, 18), (32, 33), (67, 68), (131, 9), (251, 7), (256, 7)]
)
def test_strips_find_the_one_bad_pair(v, blocks):
    random = np.random.default_rng(v)
    good = ordered_orthogonal_array_RTS(v, 2).select_blocks(range(blocks)).truncate(1).to_numpy()
    good = np.ascontiguousarray(good[random.permutation(v * v)])
    assert not any(answers(good, v, 1, 2, ["strips"]))
    for first, second in (0, 1), (1, blocks - 1), (2, 4), (0, blocks - 2):
        table = good.copy()
        table[:, second] = random.permutation(v)[table[:, first]]
        assert all(found == [first, second] for found in answers(table, v, 1, 2, ["strips"]))


@pytest.mark.parametrize("v", [19, 137, 256])
def test_strips_notice_any_one_symbol_changed(v):
    table = ordered_orthogonal_array_RTS(v, 2).select_blocks(range(5)).truncate(1).to_numpy()
    sets = UncoveredSets(table, v, 1, 2, 2**30, 1)
    for row in np.flatnonzero(table[:, 0] == 0):
        column = 1 + row // v % 4
        before = int(table[row, column])
        table[row, column] = (before + 1 + row % (v - 1)) % v
        assert sets.search("strips", 1) == [0, column]
        table[row, column] = before


def test_every_kind_of_integer_gives_the_same_array():
    table = ordered_orthogonal_array_RTS(17, 2).to_numpy().astype(int)
    expected = OrderedOrthogonalArray(table.astype(float), 2, 2)
    for scale, shift in (1, 0), (3, 1), (4000, 0), (5000, 0), (1, -3), (2**61 - 1, 0):
        rows = (table.astype(object) * scale + shift).tolist()
        kinds = [rows, [list(map(Integer, row)) for row in rows]]
        kinds += [np.array(rows, kind) for kind in ("i8", ">i4") if scale < 10**4]
        assert all(OrderedOrthogonalArray(kind, 2, 2) == expected for kind in kinds)
    assert is_ordered_orthogonal_array(table, 2, 2)
    table[5, 35] = (table[5, 35] + 1) % 17
    assert uncovered_columns(table, 2, 2) == [(17, 0), (17, 1)]


def test_an_array_does_not_share_the_rows_that_it_was_given():
    table = ordered_orthogonal_array_RTS(3, 2).to_numpy()
    array = OrderedOrthogonalArray(table, 2, 2)
    table[:] = 0
    assert is_ordered_orthogonal_array(array)
