"""Arrays as other programs print them, and as people lay them out."""

import json
import pprint
import warnings
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_grooa import read_arrays, write_array

SQUARE = [[0, 0], [0, 1], [1, 0], [1, 1]]
PARITY = [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
BODY, PARITY_BODY = "0 0/0 1/1 0/1 1", "0 0 0/0 1 1/1 0 1/1 1 0"


def read(tmp_path, content, **options):
    """A slash stands for a line break."""
    (tmp_path / "array.txt").write_text(content.replace("/", "\n") + "\n", encoding="utf-8")
    return read_arrays(tmp_path / "array.txt", **options)


@pytest.mark.parametrize(
    "content",
    [
        "[[0,0],[0,1],[1,0],[1,1]]",
        "[(0, 0), (0, 1), (1, 0), (1, 1)]",
        "A := [ [ 0, 0 ], [ 0, 1 ],/  [ 1, 0 ], [ 1, 1 ] ];;",
        "a = {{1, 1}, {1, 2}, {2, 1}, {2, 2}};",
        "A = [0 0; 0 1; 1 0; 1 1];",
        "A = [0, 0;/0, 1; % second/1, .../0/1, 1];",
        "matrix(GF(2), [[0, 0], [0, 1], [1, 0], [1, 1]])",
        '{"strength": 2, "levels": [2, 2], "rows": [[0, 0], [0, 1], [1, 0], [1, 1]]}',
        '[["heat", "feed"], ["a", "a"], ["a", "b"], ["b", "a"], ["b", "b"]]',
        '[{"A": 0, "B": 0}, {"B": 1, "A": 0}, {"A": 1, "B": 0}, {"A": 1, "B": 1}]',
        "0,0/0,1/1,0/1,1/Made by hand, 2024",
        "['00', '01', '10', '11']",
        "[array([0, 0]), array([0, 1]), array([1, 0]), (np.int64(1), np.int64(1))]",
        "[[False, False], [False, True], [True, False], [True, True]]",
        "(0, 0)/(0, 1)/(1, 0)/(1, 1)",
        "[0, 0],/[0, 1],/[1, 0],/[1, 1]",
        "A =//   0   0/   0   1/   1   0/   1   1",
        "StdOrder,RunOrder,A,B/1,1,0,0/2,2,0,1/3,3,1,0/4,4,1,1",
        "StdOrder,RunOrder,CenterPt,Blocks,A,B/3,1,1,1,0,0/1,2,1,1,0,1/4,3,1,1,1,0/2,4,1,1,1,1",
        "A,B,Run/0,0,1/0,1,2/1,0,3/1,1,4",
        '"speed" "feed"/"2" 0 0/"4" 0 1/"1" 1 0/"3" 1 1',
        '"speed" "feed"/"one" 0 0/"two" 0 1/"six" 1 0/"ten" 1 1',
        "     [,1] [,2]/[1,]    0    0/[2,]    0    1/[3,]    1    0/[4,]    1    1",
        "     A B/[1,] 0 0/[2,] 0 1/[3,] 1 0/[4,] 1 1",
        *(f"{size}/{BODY}" for size in ("4 2", "2 4", "4", "4/2", "4 2 2 2", "4 2 2^2 2")),
        "4 2/A B/" + BODY,
        "4 2/1 1/1 2/2 1/2 2",
        "4/00/01/10/11",
        "a,b/150,1/150,2/200,1/200,2",
        "150 100/150 125/200 100/200 125",
        "a,b/0,1/0,2/1,1/1,2",
        "a;b/0,5;-1/0,5;1/1,25;-1/1,25;1",
        "heat,feed/150,slow/150,quick/200,slow/200,quick",
        "low low/low high/high low/high high",
        "tool,metal/old,iron/old,brass/new,iron/new,brass",
        "heat,feed/150,LOW/150,high/200,low/200,High",
        "A 1/A 2/B 1/B 2",
        "X X/1 2/-----/1 1/1 2/2 1/2 2",
        "FACTORS = 2/ 1 1 + 2/ 12/NOTE--SEE ABOVE/X1 X2/=====/-1 -1/-1 +1/+1 -1/+1 +1",
        "| A | B |/|---|---|/| 0 | 0 |/| 0 | 1 |/| 1 | 0 |/| 1 | 1 |",
        "+---+---+/| 0 | 0 |/| 0 | 1 |/+---+---+/| 1 | 0 |/| 1 | 1 |/+---+---+",
        "0 0/0 1/---/1 0/1 1",
        "--/-+/+-/++",
        *(f"{BODY}/{end}" for end in ("End", "The end", "-----/This array has strength 2.")),
        "A,B,Notes/0,0,base line/0,1,/1,0,/1,1,repeat 2 times",
        "A,B,Notes/0,0,ok/0,1,ok/1,0,redo/1,1,redo",
        "A,B,why/0,0,first/0,1,second/1,0,third/1,1,last",
        "A,B,Comment/0,0,/0,1,/1,0,/1,1,",
        "0 0 the base line of it all/0 1/1 0 again/1 1",
        "heat,feed,notes/150,low,first/150,high,/200,low,/200,high,",
    ],
)
def test_the_square(tmp_path, content):
    assert read(tmp_path, content) == [SQUARE]


@pytest.mark.parametrize(
    "content",
    [
        "4/" + PARITY_BODY,
        "4 3/" + PARITY_BODY,
        "4 2 2/" + PARITY_BODY,
        "1 2 3/---/" + PARITY_BODY,
        "---/-++/+-+/++-",
        " [,1] [,2]/[1,] 0 0/[2,] 0 1/[3,] 1 0/[4,] 1 1/ [,3]/[1,] 0/[2,] 1/[3,] 1/[4,] 0",
        f"Columns 1 through 2/{BODY}/Column 3/0/1/1/0",
    ],
)
def test_the_parity_array(tmp_path, content):
    assert read(tmp_path, content) == [PARITY]


def test_levels_keep_their_natural_order(tmp_path):
    assert read(tmp_path, "High,200/Low,200/High,90/Low,90") == [[[1, 1], [0, 1], [1, 0], [0, 0]]]
    assert read(tmp_path, "150,1/150,2/200,1/200,2/175,1") == [
        [[0, 0], [0, 1], [2, 0], [2, 1], [1, 0]]
    ]
    mixed = "/".join(f"{a} {b}" for a in (-1, 1) for b in (-1, 0, 1))
    assert read(tmp_path, mixed) == [[[a, b] for a in range(2) for b in range(3)]]
    assert read(tmp_path, "0 0/0 2/1 0/1 2") == [[[0, 0], [0, 2], [1, 0], [1, 2]]]


def test_a_row_that_looks_like_a_size_line_stays(tmp_path):
    rows = [[4, 2], [0, 0], [1, 1], [2, 3], [3, 4]]
    write_array(rows, tmp_path / "rows.txt")
    assert read_arrays(tmp_path / "rows.txt") == [rows]


@pytest.mark.parametrize(
    "content",
    [
        f"OA 1/{BODY}//OA 2/{PARITY_BODY}",
        f"The square/A B/---/{BODY}/Its extension/A B C/-----/{PARITY_BODY}/End",
        f"First/4 2/{BODY}/Second/4 3/{PARITY_BODY}",
        f"a = {SQUARE}/b = {PARITY}",
        str([SQUARE, PARITY]),
    ],
)
def test_several_arrays(tmp_path, content):
    assert read(tmp_path, content) == [SQUARE, PARITY]


@given(st.lists(st.integers(2, 4), min_size=1, max_size=3), st.integers(1, 15), st.randoms())
def test_lists_as_python_prints_them(tmp_path, levels, copies, random):
    rows = [list(row) * copies for row in product(*map(range, levels))] * 2
    random.shuffle(rows)
    with np.printoptions(threshold=10**6):
        printed = [write(np.array(rows, kind)) for write in (str, repr) for kind in ("i1", float)]
    for content in *printed, json.dumps(rows, indent=2), pprint.pformat(rows), str(rows):
        assert read(tmp_path, content) == [rows]


@pytest.mark.parametrize(
    ("content", "cause", "options"),
    [
        ("0 0 1/0 1 2/1 0 3/1 1 4", "column 3 .*row_numbers=True", {"row_numbers": True}),
        ("5 2/" + BODY, "promises 5 rows, but 4 follow.*header=True", {"header": True}),
        ("5/" + BODY, "size line.*header=True", {"header": True}),
        ("A,B,y/0,0,1.5/0,1,2.7/1,0,0.4/1,1,3.1", "'1.5'.*symbols=", {"symbols": 2}),
        ("0,0,ok/0,1,ok/1,0,ok/1,1,redo", "'redo'.*symbols=", {"symbols": 2}),
        ("0,0,ok/0,1,ok/1,0,ok/1,1,ok", "'ok'.*symbols=", {"symbols": 2}),
        ("0 0/0 x/x 0/x x", "symbols=", {"symbols": "0x"}),
    ],
)
def test_advice_works(tmp_path, content, cause, options):
    with pytest.raises(ValueError, match=cause):
        read(tmp_path, content)
    assert read(tmp_path, content, **options) == [SQUARE]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[[0,0],[0,1],[1,0],[1,", "not closed"),
        ("[0 0; 0 1; 1 0", "not closed"),
        ("[[0,0],[0,1],[1],[1,1]]", "1 entries"),
        ("[[0,0],[],[1,0],[1,1]]", "0 entries"),
        (str(np.zeros((2000, 2), int)), "left out"),
        (f"A B/{BODY}/[ reached max.print -- omitted 12 rows ]", "left out"),
        (f"A B/{BODY}/.../{BODY}", "line 6: "),
        (f"{BODY}/oops/{BODY}", "line 5: this text is between rows"),
        (f"A B/{BODY}/NA NA/{BODY}", "line 6: 'NA'"),
        (f"A B/{BODY}/NA NA", "line 6: 'NA'"),
        ("low low/low high/high low/high hihg", "line 4: 'hihg'"),
        ("hihg low/low high/high low/high high/low low", "line 1: 'hihg'"),
        ("a,b/150,low/150,high/200,/200,high/150,low/200,low", "line 4: "),
        ("a,b,c/0,low.,0/0,high,1/1,low,1/1,high,0", "line 2: 'low.'"),
        ("hihg,1/low,2/high,1/high,2/low,1/low,1", "line 1: 'hihg'"),
        (f"{BODY}/NA 1", "line 5: 'NA'"),
        ("copy one/copy two/copy six/copy ten", "symbols="),
    ],
)
def test_damage_is_reported(tmp_path, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("fits", "too_large", "cause"),
    [
        ([[0], [1]] * 10000, [[0], [1]] * 10000 + [[0]], "20000 rows"),
        ([[0] * 511, [1] * 511], [[0] * 512, [1] * 512], "1022 characters"),
        ([[s] for s in range(256)], [[s] for s in range(257)], "256 symbols"),
    ],
    ids=["rows", "width", "symbols"],
)
def test_the_limits_of_oapackage(tmp_path, fits, too_large, cause):
    with pytest.warns(UserWarning, match=cause):
        write_array(too_large, tmp_path / "large.oa")
    assert read_arrays(tmp_path / "large.oa") == [too_large]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        write_array(too_large, tmp_path / "large.csv")
        write_array(fits, tmp_path / "fits.oa")
    [theirs] = pytest.importorskip("oapackage").readarrayfile(str(tmp_path / "fits.oa"))
    assert theirs.getarray().tolist() == fits
