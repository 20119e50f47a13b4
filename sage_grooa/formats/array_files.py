r"""
Arrays as plain text, CSV and OApackage text
"""

import warnings
from collections.abc import Iterable, Iterator
from itertools import islice

from sage_grooa.arrays import OrderedOrthogonalArray, symbol_table
from sage_grooa.core import Flag, PathLike, Rows, SymbolSet, as_path, require_memory, write_whole
from sage_grooa.formats._cells import split_lines
from sage_grooa.formats._files import FormatError, format_named, read_lines
from sage_grooa.formats._lists import listed_tables
from sage_grooa.formats._oapackage import beyond_oapackage, has_oapackage_header, oapackage_bodies
from sage_grooa.formats._plain import listed_table, plain_tables
from sage_grooa.formats._symbols import Table, number_symbols

_SEPARATORS = {"plain": " ", "csv": ",", "oapackage": " "}
_FORMAT_OF_SUFFIX = {".csv": "csv", ".oa": "oapackage"}


def _symbol_names(symbols: SymbolSet) -> list[str] | None:
    if symbols is None:
        return None
    names = list(map(str, symbols if isinstance(symbols, Iterable) else range(symbols)))
    if len(set(names)) < len(names):
        raise ValueError("symbols lists a symbol twice")
    return names


def read_arrays(
    path: PathLike,
    format: str | None = None,
    *,
    symbols: SymbolSet = None,
    header: Flag | None = None,
    row_numbers: Flag | None = None,
) -> list[list[list[int]]]:
    r"""
    Return the arrays in a file, each as a list of rows of the symbols `0, 1, \dots`.

    Encodings, separators, comments, titles, headers, size lines, row numbers, notes and nested
    lists are recognised. Where a file could be read in two ways, the error names the option that
    settles it.

    INPUT:

    - ``path`` -- the name of the file
    - ``format`` -- (optional) ``"plain"``, ``"csv"`` or ``"oapackage"``; by default the content
      decides
    - ``symbols`` -- (optional) the symbols in order, or their number. By default they are
      integers from 0 or from 1, or else numbers, letters, signs or words, and each column may have
      its own.
    - ``header``, ``row_numbers`` -- (optional) whether a plain or CSV file has a line of column
      names or sizes, and a column that numbers the rows

    EXAMPLES::

        sage: from sage_grooa import read_arrays
        sage: path = tmp_filename(ext=".csv")
        sage: with open(path, "w") as file:
        ....:     print("run;A;B;C\n1;1;1;1\n2;1;2;2\n3;2;1;2\n4;2;2;1", file=file)
        sage: read_arrays(path)
        [[[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]]
        sage: with open(path, "a") as file:
        ....:     print("5;1", file=file)
        sage: read_arrays(path)
        Traceback (most recent call last):
        ...
        ValueError: ..., line 6: the row has 2 entries, but other rows have 4; the file may be
        truncated

    A nested list, and a design whose factors have their own settings::

        sage: with open(path, "w") as file:
        ....:     print("{{0, 0}, {0, 1}, {1, 0}, {1, 1}}", file=file)
        sage: read_arrays(path)
        [[[0, 0], [0, 1], [1, 0], [1, 1]]]
        sage: with open(path, "w") as file:
        ....:     print("heat,feed\n150,low\n150,high\n200,low\n200,high", file=file)
        sage: read_arrays(path)
        [[[0, 0], [0, 1], [1, 0], [1, 1]]]
    """
    path, names = as_path(path), _symbol_names(symbols)
    format = None if format is None else format_named(format, _SEPARATORS)
    header, row_numbers = (None if flag is None else bool(flag) for flag in (header, row_numbers))
    try:
        lines = read_lines(path)
        start = split_lines(lines[:1000])
        listed = [] if format == "oapackage" else listed_tables(lines)
        is_cut_header = path.suffix.lower() == ".oa" and len(start) == 1
        is_oapackage = not (format or listed) and (is_cut_header or has_oapackage_header(start))
        if format == "oapackage" or is_oapackage:
            bodies = oapackage_bodies(split_lines(lines))
            whole = Table([row for body in bodies for row in body], [])
            rows = iter(number_symbols(whole, names, is_uniform=True))
            return [list(islice(rows, len(body))) for body in bodies]
        tables = [listed_table(table, names, header, row_numbers) for table in listed]
        tables = tables or plain_tables(lines, names, header, row_numbers)
        return [number_symbols(table, names, is_uniform=False) for table in tables]
    except FormatError as error:
        raise error.in_file(path) from None


def _text(rows: Iterable[list[int]], shape: tuple[int, int], format: str) -> Iterator[str]:
    if format == "oapackage":
        yield f"{shape[1]} {shape[0]} 1\n1\n"
    for row in rows:
        yield _SEPARATORS[format].join(map(str, row)) + "\n"
    if format == "oapackage":
        yield "-1\n"


def write_array(array: Rows, path: PathLike, format: str | None = None) -> None:
    r"""
    Write the rows of an array to a file, as the symbols `0, 1, \dots`.

    None of the formats records the strength or the depth. If writing fails, an older file of that
    name is left whole. A file in OApackage's format that OApackage itself may refuse or misread
    is written with a warning.

    INPUT:

    - ``array`` -- an :class:`OrderedOrthogonalArray`, or rows as for that class
    - ``path`` -- the name of the file
    - ``format`` -- (optional) ``"plain"``, ``"csv"`` or ``"oapackage"``; by default the last two
      for the suffixes ``.csv`` and ``.oa``

    EXAMPLES::

        sage: from sage_grooa import read_arrays, write_array
        sage: A = designs.ordered_orthogonal_array_RTS(3, 3)
        sage: path = tmp_filename(ext=".oa")
        sage: write_array(A, path)
        sage: read_arrays(path) == [A.rows()]
        True
    """
    path = as_path(path)
    default = _FORMAT_OF_SUFFIX.get(path.suffix.lower(), "plain")
    format = format_named(default if format is None else format, _SEPARATORS)
    rows: Iterable[list[int]]
    if isinstance(array, OrderedOrthogonalArray):
        rows, shape = array, (int(array.n_rows()), int(array.n_blocks() * array.depth()))
        n_symbols = int(array.n_symbols())
    else:
        table = symbol_table(array, None)[0]
        rows, shape = (row.tolist() for row in table), table.shape
        n_symbols = int(table.max(initial=0)) + 1
    require_memory(2 * shape[0] * shape[1], f"a file of {shape[0]} rows")
    lengths = {0}

    def measured(lines: Iterable[str]) -> Iterator[str]:
        for line in lines:
            lengths.add(len(line) - 1)
            yield line

    write_whole(path, measured(_text(rows, shape, format)))
    if format == "oapackage" and (excess := beyond_oapackage(shape[0], n_symbols, max(lengths))):
        warnings.warn(
            f"OApackage may refuse or misread {path}, which has {excess}; read_arrays reads it, "
            "and format='csv' suits other programs",
            stacklevel=2,
        )
