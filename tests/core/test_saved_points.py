"""Saved sequences and scrambled nets. The stored fixture must never be regenerated."""

import pickle

import pytest
from reference import DATA
from sage.all import designs, dumps, loads

from sage_grooa import DigitalSequence


def examples():
    sources = {f"sequence {q}": DigitalSequence(q, 1 + (q == 2)) for q in (2, 3, 4, 257, 263)}
    for q in 2, 3, 4, 9:
        sources[f"net {q}"] = designs.ordered_orthogonal_array_RTS(q, 9).net().projection([2, 0])
    found = {}
    for name, source in sources.items():
        kinds = {"": source, " linear": source.scramble(1), " nested": source.nested_scramble(1)}
        for kind, points in kinds.items():
            found[name + kind] = points
            if points.dimension() == 2:
                found[f"{name}{kind} interlaced"] = points.interlace(2)
    return found


def sample(points):
    return [points.to_numpy(start, start + 1).tolist() for start in (0, 1, 2, 100, 511)]


STORED = pickle.loads((DATA / "points_v2.pickle").read_bytes())
EXAMPLES = examples()


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_seed_keeps_its_state_and_its_points(name):
    (stored, points), fresh = STORED[name], EXAMPLES[name]
    assert (stored, hash(stored), repr(stored)) == (fresh, hash(fresh), repr(fresh))
    assert sample(stored) == sample(loads(dumps(fresh))) == points


def test_the_examples_differ():
    assert len(set(EXAMPLES.values())) == len(STORED)
