"""One array, a row to a line: finds the body among titles, headers and row numbers."""

import re
from collections import Counter
from collections.abc import Callable

from sage_grooa.formats._cells import (
    Row,
    as_integer,
    counts_up,
    require_width,
    split_line,
    split_lines,
    split_runs,
)
from sage_grooa.formats._files import FormatError, Line
from sage_grooa.formats._symbols import family

_ROW_NUMBER_NAME = re.compile(
    r"|#|unnamed: 0|(case|exp|experiment|id|idx|index|n°|no|nr|num|number|obs|row|run|test|trial)"
    r"[ _.]*(#|id|no|nr|number)?\.?",
    re.IGNORECASE,
)
# The body's shape is judged from its last rows, which no title can be among.
_SAMPLE = 200

IsSymbol = Callable[[str], bool]


def _is_balanced(rows: list[Row]) -> bool:
    columns = zip(*(row.cells for row in rows), strict=False)
    return all(len(set(Counter(column).values())) == 1 for column in columns)


def _alphabet(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells}


def _is_header_of_labels(first: Row, rest: list[Row]) -> bool:
    """Whether a first line such as 1 2 3 4 names the columns, which it could also fill."""
    if len(first.cells) < 2 or len(rest) < 2 or not counts_up(first.cells):
        return False
    if len(first.cells) == len(rest[0].cells) - 1:
        return counts_up([row.cells[0] for row in rest])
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
    if _ROW_NUMBER_NAME.fullmatch(cells[0]) and len(cells) > 1 and counts_up(cells[1:]):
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


def _has_row_numbers(body: list[Row], names: list[str], is_headed: bool) -> bool:
    width, numbers = len(body[0].cells), [row.cells[0] for row in body]
    if width < 2 or len(set(numbers)) < len(numbers) or None in map(as_integer, numbers):
        return False
    if len(names) >= width and _ROW_NUMBER_NAME.fullmatch(names[0]):
        return True
    # In an array with a row for each symbol, every column has distinct entries.
    if not counts_up(numbers) or set(numbers) <= {cell for row in body for cell in row.cells[1:]}:
        return False
    if not is_headed:
        raise FormatError(
            body[0].line,
            "the first column may be row numbers or data; pass row_numbers=True or False",
        )
    return True


def _refuse_later_row_numbers(body: list[Row]) -> None:
    columns = list(zip(*(row.cells for row in body), strict=True))
    distinct = [len(set(column)) for column in columns]
    for j, column in enumerate(columns):
        if j and distinct.count(len(body)) == 1 and len(body) > 2 and counts_up(list(column)):
            raise FormatError(
                body[0].line,
                f"column {j + 1} may be row numbers; move it to the front, or pass "
                "row_numbers=False",
            )


def _require_matching_header(header: Row, text: str, width: int) -> None:
    """Refuse a line of column names, as opposed to a title, that does not fit the rows."""
    names = header.cells
    is_listed = re.fullmatch(r"[\w\"]*([,;] ?[\w\"]+){2,}[,;]*", text)
    # Names such as "Factor A" come apart at their spaces, and then form no series.
    ends = [re.sub(r"^\D+(?=\d)", "", name) for name in names[-3:]]
    is_series = len(names) > 2 and counts_up(ends, from_anywhere=True)
    fits = len(names) == width or (len(names) > width > 2 and counts_up(names[1 - width :]))
    if (is_listed or is_series) and not fits:
        raise FormatError(
            header.line, f"the header names {len(names)} columns, but the rows have {width}"
        )


def _has_commented_header(lines: list[Line], first: Row) -> bool:
    """Whether a line such as "# A B C" is above the body, its mark heading the row numbers."""
    above = [line for line in lines if line.number < first.line]
    cells = split_line(above[-1]).cells if above else []
    return cells[:1] == ["#"] and len(cells) >= len(first.cells)


def plain_body(
    lines: list[Line], symbols: list[str] | None, header: bool | None, row_numbers: bool | None
) -> list[Row]:
    rows = split_lines(lines)
    if not (symbols and max(map(len, symbols)) > 1):
        rows = split_runs(rows)
    sample = rows[len(rows) > 1 :][-_SAMPLE:]
    width = Counter(len(row.cells) for row in sample).most_common(1)[0][0] if rows else 0
    is_symbol, start = _symbol_test(sample, symbols), 0
    while header is not False and start < len(rows) and _is_prose(rows[start], is_symbol, width):
        start += 1
    if start == len(rows):
        # Nothing looked like a symbol, so let the first line be the one that is reported.
        start = 0
    if header:
        start += not (start and len(rows[start - 1].cells) in (width, width - 1))
    elif header is None and start < len(rows):
        start += _is_header_of_labels(rows[start], rows[start + 1 :])
    body = rows[start:]
    if not body:
        raise FormatError(lines[-1].number if lines else 1, "the file holds no rows")
    require_width(body, width if len(body) > 2 else len(body[0].cells), "other rows have")
    if row_numbers is None:
        is_headed = start > 0 or _has_commented_header(lines, body[0])
        row_numbers = _has_row_numbers(body, rows[start - 1].cells if start else [], is_headed)
        _refuse_later_row_numbers(body)
    if start and not (row_numbers and len(rows[start - 1].cells) == len(body[0].cells) - 1):
        text = next(line.text for line in lines if line.number == rows[start - 1].line)
        _require_matching_header(rows[start - 1], text, len(body[0].cells))
    if row_numbers and len(body[0].cells) < 2:
        raise FormatError(body[0].line, "the rows hold nothing but their numbers")
    return [Row(line, cells[1:]) for line, cells in body] if row_numbers else body
