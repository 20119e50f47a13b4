r"""
Nets in the dnet, LatNet Builder and ``.col`` formats
"""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from sage.rings.integer import Integer

from sage_grooa.core import (
    IntegerLike,
    PathLike,
    as_path,
    finite_field,
    integer,
    require_memory,
    write_whole,
)
from sage_grooa.formats._cells import integers, require_width, skip_title, split_lines
from sage_grooa.formats._files import FormatError, Line, format_named, read_lines
from sage_grooa.formats._net_headers import LAYOUTS, MOST_DIGITS, Header, read_header
from sage_grooa.kernels.common import Symbols
from sage_grooa.nets import DigitalNet, NetDigits, digits_of, net_of

_TAG = re.compile(
    r"#\s*(dnet|lattice|plattice|sobol|soboljk|shiftmod1|dshift|nuscramble|lmscramble)\W*"
)


def _declared_format(path: Path, lines: list[Line]) -> str | None:
    if tag := _TAG.fullmatch(lines[0].text):
        if tag[1] != "dnet":
            raise FormatError(lines[0].number, f"this is a {tag[1]} file, not a dnet file")
        return "dnet"
    return "col" if path.suffix.lower() == ".col" else None


def _matrices(header: Header) -> Symbols:
    """Symbols by [matrix, row, column], with the most significant digit in row 0."""
    base, digits, _, body = header
    require_width(body, len(body[0].cells), f"line {body[0].line} has")
    shape = len(body), digits, len(body[0].cells)
    require_memory(8 * shape[0] * shape[1] * shape[2], "holding the matrices")
    matrices, bound = np.empty(shape, np.uint32), base**digits
    for k, row in enumerate(body):
        for j, value in enumerate(integers(row)):
            if not 0 <= value < bound:
                raise FormatError(row.line, f"{value} does not fit {digits} digits in base {base}")
            matrices[k, ::-1, j] = Integer(value).digits(base, padto=digits)
    return matrices


def _parse(path: Path, lines: list[Line], format: str | None) -> tuple[int, Symbols]:
    rows = skip_title(split_lines(lines))
    if not rows:
        raise FormatError(lines[-1].number if lines else 1, "the file holds no matrices")
    format = format or _declared_format(path, lines)
    if format == "col":
        bits = max(value.bit_length() for row in rows for value in integers(row))
        digits = min(max(bits, len(rows[0].cells)), MOST_DIGITS)
        return 2, _matrices(Header(2, digits, 1, rows))[:, ::-1]
    if format is None and len(rows[0].cells) > 1:
        raise FormatError(
            rows[0].line,
            "there is no header, so the order of the bits is unknown; "
            "pass format='col' if row 0 is the least significant bit",
        )
    header = read_header(rows, [format] if format else list(LAYOUTS))
    matrices = _matrices(header)
    # Interlacing takes one digit from each matrix of a coordinate in turn.
    by_coordinate = matrices.reshape(-1, header.interlacing, *matrices.shape[1:]).swapaxes(1, 2)
    return header.base, by_coordinate.reshape(len(by_coordinate), -1, matrices.shape[2])


def read_net(path: PathLike, format: str | None = None, m: IntegerLike | None = None) -> DigitalNet:
    r"""
    Return the :class:`DigitalNet` in a file.

    INPUT:

    - ``path`` -- the name of the file
    - ``format`` -- (optional) ``"dnet"``, ``"latnet"`` or ``"col"``; by default the header, or the
      suffix ``.col``, decides
    - ``m`` -- (default: all) how many columns to keep, for the first `b^m` points

    EXAMPLES::

        sage: from sage_grooa import read_net
        sage: path = tmp_filename(ext=".col")
        sage: with open(path, "w") as file:
        ....:     print("1 2 4", "1 3 5", sep="\n", file=file)
        sage: read_net(path, m=2).points()
        [(0, 0), (1/2, 1/2), (1/4, 3/4), (3/4, 1/4)]
    """
    path = as_path(path)
    format = None if format is None else format_named(format, [*LAYOUTS, "col"])
    try:
        base, matrices = _parse(path, read_lines(path), format)
    except FormatError as error:
        raise error.in_file(path) from None
    if m is not None and integer(m, "m", 1) > matrices.shape[2]:
        raise ValueError(f"m is {m}, but the matrices in {path} have {matrices.shape[2]} columns")
    return net_of(NetDigits(finite_field(base), matrices[:, :, :m]))


def _dnet_text(base: int, matrices: Symbols) -> Iterator[str]:
    dimension, digits, columns = matrices.shape
    yield f"# dnet\n{base} # base\n{dimension} # dimensions\n"
    yield f"{base**columns} # points, {base}^{columns}\n{digits} # digits in a column\n"
    yield "# A line for each matrix and an integer for each column, top row most significant.\n"
    places = np.array([base**row for row in reversed(range(digits))], object)
    for matrix in matrices:
        yield " ".join(map(str, places @ matrix.astype(object))) + "\n"


def write_net(net: DigitalNet, path: PathLike, format: str | None = None) -> None:
    r"""
    Write the generator matrices of a net to a file in the dnet format.

    A net over `GF(p^e)` is written over `GF(p)`, which gives the same points in the same order.
    If writing fails, an older file of that name is left whole.

    INPUT:

    - ``net`` -- a :class:`DigitalNet` without a digital shift, which the format cannot hold
    - ``path`` -- the name of the file
    - ``format`` -- (optional) ``"dnet"``

    EXAMPLES::

        sage: from sage_grooa import read_net, write_net
        sage: net = designs.ordered_orthogonal_array_RTS(4, 2).net()
        sage: path = tmp_filename(ext=".txt")
        sage: write_net(net, path)
        sage: read_net(path)
        Digital net of 2^4 points in dimension 5 over Finite Field of size 2
        sage: read_net(path).points() == net.points()
        True
    """
    if not isinstance(net, DigitalNet):
        raise TypeError(f"net must be a DigitalNet, not a {type(net).__name__}")
    path = as_path(path)
    format_named("dnet" if format is None else format, ["dnet"])
    if format is None and path.suffix.lower() == ".col":
        raise ValueError("only the dnet format can be written, and other tools read .col otherwise")
    digits = digits_of(net)
    if digits.shift.any():
        raise ValueError(
            "the dnet format cannot hold the digital shift of a scrambled net; use save(), "
            "or write DigitalNet(net.generator_matrices()) to leave the shift out"
        )
    matrices = digits.over_prime_field()[:, :, :-1]
    if matrices.shape[1] > MOST_DIGITS:
        raise ValueError(f"a file holds at most {MOST_DIGITS} digits, not {matrices.shape[1]}")
    write_whole(path, _dnet_text(digits.alphabet.p, matrices))
