"""One array, a row to a line: finds the body among titles, headers and row numbers."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import pairwise

from sage_grooa.formats._cells import Row, as_integer, split_line, split_lines
from sage_grooa.formats._files import FormatError, Line
from sage_grooa.formats._symbols import family

_ROW_NUMBER_NAME = re.compile(
    r"|#|(row|run|index|idx|id|no|nr|num|number|n°|trial|unnamed: 0)[ _.]*(no|nr|number|id|#)?\.?",
    re.IGNORECASE,
)
# The body's shape is judged from its last rows, which no title can be among.
_SAMPLE = 200

IsSymbol = Callable[[str], bool]


def _counts_up(cells: list[str]) -> bool:
    """Whether the cells are 0, 1, ... or 1, 2, ... or A, B, ..., as labels are."""
    if cells[0] in ("A", "a") and all(len(cell) == 1 for cell in cells):
        return all(ord(b) == ord(a) + 1 for a, b in pairwise(cells))
    first = as_integer(cells[0])
    return first in (0, 1) and all(as_integer(c) == n for n, c in enumerate(cells, first))


def _is_unseparated(rows: list[Row]) -> bool:
    """Whether most lines are a run of symbols, and not one column of larger numbers."""
    lone = [cells[0] for _, cells in rows if len(cells) == 1]
    numbers = {cell for cell in lone if cell.isdecimal()}
    is_one_column = numbers and (numbers | {"0"}) == set(map(str, range(len(numbers | {"0"}))))
    return 2 * sum(len(cell) > 1 for cell in lone) > len(rows) and not is_one_column


def _is_balanced(rows: list[Row]) -> bool:
    columns = zip(*(row.cells for row in rows), strict=False)
    return all(len(set(Counter(column).values())) == 1 for column in columns)


def _alphabet(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells}


def _is_header_of_labels(first: Row, rest: list[Row]) -> bool:
    """Whether a first line such as 1 2 3 4 names the columns, which it could also fill."""
    if len(first.cells) < 2 or len(rest) < 2 or not _counts_up(first.cells):
        return False
    if len(first.cells) == len(rest[0].cells) - 1:
        return _counts_up([row.cells[0] for row in rest])
    if len(first.cells) != len(rest[0].cells):
        return False
    symbols = _alphabet(rest)
    if set(first.cells) <= symbols and (len(rest) + 1) % len(symbols) == 0:
        return False
    if len(rest) % len(symbols) == 0 and (_is_balanced(rest) or not set(first.cells) <= symbols):
        return True
    raise FormatError(first.line, "this may be a header or a row; pass header=True or header=False")


def _is_prose(row: Row, is_symbol: IsSymbol, width: int) -> bool:
    """Whether a line is a title or header. A row with a slip in it is not: it must be reported."""
    symbols, cells = sum(map(is_symbol, row.cells)), row.cells
    if symbols == len(cells):
        return False
    if _ROW_NUMBER_NAME.fullmatch(cells[0]) and len(cells) > 1 and _counts_up(cells[1:]):
        return True
    # A title such as OA(9, 4, 3, 2) splits at its commas into cells that look like symbols.
    if "(" in cells[0] and cells[0][0].isalpha():
        return True
    return 2 * symbols < len(cells) or (len(cells) != width and not is_symbol(cells[0]))


def _symbol_test(sample: list[Row], symbols: list[str] | None) -> IsSymbol:
    if symbols is not None:
        return set(symbols).__contains__
    # The first column may hold row numbers.
    families = Counter(family(cell) for _, cells in sample for cell in cells[len(cells) > 1 :])
    usual = {name for name, count in families.items() if name and 4 * count >= families.total()}
    return lambda cell: family(cell) in usual


def _has_row_numbers(body: list[Row], header: Row | None) -> bool:
    width, numbers = len(body[0].cells), [row.cells[0] for row in body]
    if width < 2 or len(set(numbers)) < len(numbers) or None in map(as_integer, numbers):
        return False
    if header and len(header.cells) == width and _ROW_NUMBER_NAME.fullmatch(header.cells[0]):
        return True
    if header and len(header.cells) == width - 1 and _counts_up(numbers):
        return True
    # In an array with a row for each symbol, every column has distinct entries.
    if len(body) <= len({cell for row in body for cell in row.cells[1:]}) or not _counts_up(
        numbers
    ):
        return False
    if header is None:
        raise FormatError(
            body[0].line,
            "the first column may be row numbers or data; pass row_numbers=True or False",
        )
    return True


def _commented_header(lines: list[Line], first: Row) -> Row | None:
    """A line such as "# A B C" above the body, whose mark heads the row numbers."""
    above = [line for line in lines if line.number < first.line]
    row = split_line(above[-1]) if above else None
    return row if row and row.cells[:1] == ["#"] and len(row.cells) == len(first.cells) else None


def _split_runs(rows: list[Row]) -> list[Row]:
    """Rows with no separators. A title stays one cell, and so is no row of symbols."""
    length = Counter(len(row.cells[0]) for row in rows[-_SAMPLE:]).most_common(1)[0][0]
    known = set("".join(row.cells[0] for row in rows[len(rows) // 2 :]))

    def is_run(cells: list[str]) -> bool:
        return len(cells) == 1 and (len(cells[0]) == length or set(cells[0]) <= known)

    return [Row(line, list(cells[0]) if is_run(cells) else cells) for line, cells in rows]


def require_width(rows: list[Row], width: int, source: str) -> None:
    for row in rows:
        if len(row.cells) != width:
            is_cut = row is rows[-1] and len(row.cells) < width
            raise FormatError(
                row.line,
                f"the row has {len(row.cells)} entries, but {source} {width}"
                + "; the file may be truncated" * is_cut,
            )


def plain_body(
    lines: list[Line], symbols: list[str] | None, header: bool | None, row_numbers: bool | None
) -> list[Row]:
    rows = split_lines(lines)
    if rows and _is_unseparated(rows) and not (symbols and max(map(len, symbols)) > 1):
        rows = _split_runs(rows)
    sample = rows[len(rows) > 1 :][-_SAMPLE:]
    width = Counter(len(row.cells) for row in sample).most_common(1)[0][0] if rows else 0
    is_symbol, start = _symbol_test(sample, symbols), 0
    while header is not False and start < len(rows) and _is_prose(rows[start], is_symbol, width):
        start += 1
    if start == len(rows):
        # Nothing looked like a symbol, so let the first line be the one that is reported.
        start = int(bool(header))
    has_header = start > 0 and len(rows[start - 1].cells) in (width, width - 1)
    if not has_header and header is not False and start < len(rows):
        start += header or _is_header_of_labels(rows[start], rows[start + 1 :])
    body = rows[start:]
    if not body:
        raise FormatError(lines[-1].number if lines else 1, "the file holds no rows")
    require_width(body, width if len(body) > 2 else len(body[0].cells), "other rows have")
    if row_numbers is None:
        heading = rows[start - 1] if start else _commented_header(lines, body[0])
        row_numbers = _has_row_numbers(body, heading)
    if row_numbers and len(body[0].cells) < 2:
        raise FormatError(body[0].line, "the rows hold nothing but their numbers")
    return [Row(line, cells[1:]) for line, cells in body] if row_numbers else body
