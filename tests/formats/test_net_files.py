import os

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import DATA
from sage.all import GF, matrix
from strategies import fields, matrices

from sage_grooa import DigitalNet, ordered_orthogonal_array_RTS, read_net, write_net

ROWS = [[[1, 0, 0], [0, 1, 0], [0, 0, 1]], [[1, 1, 1], [0, 1, 0], [0, 0, 1]]]
NET = DigitalNet([matrix(GF(2), rows) for rows in ROWS])
BODY = "4 2 1\n4 6 5\n"
DNET = "# dnet\n2 # base\n2\n8\n3\n" + BODY


def read(tmp_path, content, name="net.txt", **options):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_net(tmp_path / name, **options)


@pytest.mark.parametrize(
    "content",
    [
        DNET,
        DNET.replace("8", "3"),
        "Two matrices\n" + DNET[7:-1],
        DNET.replace("\n", "\r\n\r\n").encode("utf-16"),
        DNET.replace(" ", "\t").encode("utf-8-sig"),
        "2,,\n2,,\n3,,\n3,,\n" + BODY.replace(" ", ","),
        "# Parameters for a digital net in base 2\n2 # s\n3 # k = 3,  n = 2^3\n3 # r\n" + BODY,
    ],
)
def test_headers(tmp_path, content):
    assert read(tmp_path, content) == NET
    assert read(tmp_path, content, m=2).points() == NET[:4]


def test_col_has_the_other_bit_order(tmp_path):
    assert read(tmp_path, "1 2 4\n1 3 5", "net.col") == NET
    assert read(tmp_path, "1 2 4\n1 3 5", format="col") == NET


def test_interlacing(tmp_path):
    rows = [row for pair in zip(*ROWS, strict=True) for row in pair]
    assert read(tmp_path, "1\n2\n2\n3\n3\n" + BODY) == DigitalNet([matrix(GF(2), rows)])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "line 1: .*no matrices"),
        (BODY, "line 1: .*format='col'"),
        (DNET[:-3], "line 7: .*truncated"),
        (DNET[:-6], "line 3: .*truncated"),
        (DNET[:-12], "line 5: .*truncated"),
        (DNET + "1 1 1", "line 3: .*holds 3"),
        (DNET.replace("8", "16"), "line 4: .*columns"),
        (DNET.replace("6", "8"), "line 7: 8 does not fit"),
        (DNET.replace("6", "2*3"), "line 7: .*not an integer"),
        (DNET.replace("6", "1.07E+09"), "line 7: .*not an integer"),
        (DNET.replace("2 #", "4 #"), "line 2: .*prime"),
        (DNET.replace("\n3\n", f"\n{10**15}\n"), "line 5: .*digits"),
        (DNET.replace("\n2\n", f"\n{10**15}\n"), "line 3: .*holds 2"),
        (DNET.replace("dnet", "lattice"), "line 1: .*lattice"),
        ("2\n2\n3\n" + BODY, "line 2: .*columns"),
        (b"\0\1\2" * 9, "line 1: .*binary"),
    ],
)
def test_errors_name_the_line(tmp_path, content, cause):
    with pytest.raises(ValueError, match=f"net.txt, {cause}"):
        read(tmp_path, content)


@given(st.data(), fields, st.integers(1, 2), st.sampled_from([1, 2, 70]), st.integers(1, 3))
def test_round_trip(tmp_path, data, field, columns, rows, dimension):
    net = DigitalNet([data.draw(matrices(field, rows, columns)) for _ in range(dimension)])
    write_net(net, tmp_path / "net.txt")
    copy = read_net(tmp_path / "net.txt")
    assert copy.points() == net.points()
    assert (copy == net) == field.is_prime_field()


def test_format_1():
    assert read_net(DATA / "net_v1.txt") == ordered_orthogonal_array_RTS(3, 2).net()


def test_nothing_is_dropped_silently(tmp_path):
    with pytest.raises(ValueError, match="shift"):
        write_net(NET.scramble(seed=0), tmp_path / "net.txt")
    with pytest.raises(ValueError, match="have 3 columns"):
        read(tmp_path, DNET, m=4)


@pytest.mark.parametrize(("q", "t"), [(2, 6), (4, 3)])
def test_qmcpy_reads_ours(tmp_path, q, t):
    qmcpy = pytest.importorskip("qmcpy")
    net, path = ordered_orthogonal_array_RTS(q, t).net(), tmp_path / "net.txt"
    write_net(net, path)
    # qmcpy tries a name under its own folder first, and otherwise on the internet.
    module = qmcpy.discrete_distribution.digital_net_b2.digital_net_b2.__file__
    folder = os.path.join(os.path.dirname(module), "generating_matrices")
    name = os.path.relpath(path, os.path.realpath(folder))
    assert os.path.exists(f"{folder}/{name}")
    theirs = qmcpy.DigitalNetB2(q + 1, randomize="FALSE", generating_matrices=name)
    assert np.array_equal(theirs(q**t, warn=False), net.to_numpy())
