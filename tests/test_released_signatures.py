"""A call that worked in a release must work now."""

import json

import pytest
from reference import DATA
from signatures import surface


def faults(released, current):
    """Why some call that fitted the released parameters would fail, or mean something else."""
    positional = [p for p in released if "POSITIONAL" in p[1]]
    if [p[0] for p in current[: len(positional)]] != [p[0] for p in positional]:
        yield "the order changed"
    by_name = {name: (kind, default) for name, kind, default in current}
    for name, kind, default in released:
        new_kind, new_default = by_name.pop(name, (None, None))
        if new_kind != kind or default not in (None, new_default):
            yield f"{name} changed"
    for name, (kind, default) in by_name.items():
        if default is None and not kind.startswith("VAR"):
            yield f"{name} has no default"


@pytest.mark.parametrize("path", sorted(DATA.glob("signatures_*.json")), ids=lambda p: p.name)
def test_released_names_keep_their_parameters(path):
    released, current = json.loads(path.read_text()), surface()
    assert not set(released) - set(current)
    assert [(name, f) for name in released for f in faults(released[name], current[name])] == []


def test_breaks_are_noticed():
    a, b = ["a", "POSITIONAL_OR_KEYWORD", None], ["b", "POSITIONAL_OR_KEYWORD", "1"]
    c = ["c", "POSITIONAL_OR_KEYWORD", "None"]
    assert not list(faults([a, b], [a, b, c]))
    for broken in [a], [a, c, b], [a, [*b[:2], "2"]], [a, b, [*c[:2], None]]:
        assert list(faults([a, b], broken))
