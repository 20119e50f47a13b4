r"""
Nets in the files of LDData, LatNet Builder, Joe and Kuo, and others
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from sage_grooa.core import (
    IntegerLike,
    PathLike,
    as_path,
    finite_field,
    integer,
    require_memory,
    write_whole,
)
from sage_grooa.formats._files import FormatError, format_named, read_lines, without_collections
from sage_grooa.formats._net_formats import READERS, read_source
from sage_grooa.formats._net_source import MOST_DIGITS, Source
from sage_grooa.kernels.common import Symbols
from sage_grooa.nets import DigitalNet, NetDigits, digits_of, net_of


def _matrices(source: Source, path: Path, m: int | None, dimension: int | None) -> Symbols:
    """The first m columns of the first coordinates, by [coordinate, row, column]."""
    held = source.matrices // source.interlacing
    m, dimension = m or source.columns, dimension or held
    if dimension > held:
        raise ValueError(f"dimension is {dimension}, but the net in {path} has dimension {held}")
    if source.digits and m > source.columns:
        raise ValueError(f"m is {m}, but the matrices in {path} have {source.columns} columns")
    number = dimension * source.interlacing
    entries = source.digits * source.columns if source.digits else m * m
    require_memory(8 * number * entries, "holding the matrices")
    matrices = source.make(number, m)[:, :, :m]
    # Interlacing takes one digit from each matrix of a coordinate in turn.
    by_coordinate = matrices.reshape(dimension, source.interlacing, -1, m).swapaxes(1, 2)
    return by_coordinate.reshape(dimension, -1, m)


def read_net(
    path: PathLike,
    format: str | None = None,
    m: IntegerLike | None = None,
    dimension: IntegerLike | None = None,
) -> DigitalNet:
    r"""
    Return the :class:`DigitalNet` in a file.

    INPUT:

    - ``path`` -- the name of the file
    - ``format`` -- (optional) ``"dnet"``, ``"latnet"``, ``"col"``, ``"digits"``, ``"soboljk"``,
      ``"sobol"`` or ``"plattice"``; by default the file's title, suffix or shape decides
    - ``m`` -- (default: all) how many columns to keep, for the first `b^m` points. Direction
      numbers give any `m`, and by default the least with `b^m \ge 2^{32}`.
    - ``dimension`` -- (default: all) how many coordinates to keep

    EXAMPLES::

        sage: from sage_grooa import read_net
        sage: path = tmp_filename(ext=".col")
        sage: with open(path, "w") as file:
        ....:     print("1 2 4", "1 3 5", sep="\n", file=file)
        sage: read_net(path, m=2).points()
        [(0, 0), (1/2, 1/2), (1/4, 3/4), (3/4, 1/4)]

    Joe and Kuo's direction numbers start at the second coordinate::

        sage: path = tmp_filename()
        sage: with open(path, "w") as file:
        ....:     print("d s a m_i", "2 1 0 1", "3 2 1 1 3", sep="\n", file=file)
        sage: read_net(path)
        Digital net of 2^32 points in dimension 3 over Finite Field of size 2
        sage: read_net(path, m=10).t_value(), read_net(path, m=10, dimension=2).t_value()
        (1, 0)
    """
    path = as_path(path)
    format = None if format is None else format_named(format, READERS)
    m = None if m is None else integer(m, "m", 1)
    dimension = None if dimension is None else integer(dimension, "dimension", 1)
    try:
        with without_collections():
            source = read_source(path, read_lines(path), format)
        matrices = _matrices(source, path, m, dimension)
    except FormatError as error:
        raise error.in_file(path) from None
    return net_of(NetDigits(finite_field(source.base), matrices))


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
