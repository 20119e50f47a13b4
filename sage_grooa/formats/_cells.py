"""Lines split into cells, however they were separated and quoted."""

import csv
import re
from typing import NamedTuple

from sage_grooa.formats._files import FormatError, Line

_COMMENT = re.compile(r"""^["']?(#|%|//)|#(?=[^"]*("[^"]*"[^"]*)*$)""")
_EXCEL_HINT = re.compile(r"sep=.?")
# How Sage prints an array, and Python a list.
_BRACKETS = str.maketrans("[]|", "   ")
_RULE = re.compile(r"\[[-+]+\]")
_INTEGER = re.compile(r"([-+]?[0-9]{1,4000})(?:[.,]0{1,2})?")


class Row(NamedTuple):
    line: int
    cells: list[str]


def as_integer(cell: str) -> int | None:
    """The value of a cell such as 7, or a spreadsheet's 7.0."""
    match = _INTEGER.fullmatch(cell)
    return int(match[1]) if match else None


def quoted(cell: str) -> str:
    return repr(cell if len(cell) <= 30 else cell[:27] + "...")


def split_line(line: Line) -> Row:
    text = line.text.translate(_BRACKETS).strip()
    separator = ";" if ";" in text else "," if "," in text else None
    if '"' not in text:
        cells = text.split(separator)
    else:
        try:
            spaced = text.replace("\t", " ")
            cells = next(csv.reader([spaced], delimiter=separator or " ", skipinitialspace=True))
        except csv.Error as error:
            raise FormatError(line.number, f"the quotes cannot be read: {error}") from None
    if separator or '"' in text:
        cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    # A spreadsheet pads a space-separated line with separators, or quotes it whole.
    return Row(line.number, cells[0].split() if len(cells) == 1 else cells)


def split_lines(lines: list[Line]) -> list[Row]:
    """The rows that are left without comments, and without columns that are empty throughout."""
    rows = []
    for number, text in lines:
        if comment := ("#" in text or text[0] in "%/\"'") and _COMMENT.search(text):
            text = text[: comment.start()]
        if not (_EXCEL_HINT.fullmatch(text) or _RULE.fullmatch(text)):
            rows.append(split_line(Line(number, text)))
    rows = [row for row in rows if row.cells]
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(line, cells[margin:]) for line, cells in rows] if margin else rows


def integers(row: Row) -> list[int]:
    values = []
    for cell in row.cells:
        if (value := as_integer(cell)) is None:
            raise FormatError(row.line, f"{quoted(cell)} is not an integer")
        values.append(value)
    return values


def skip_title(rows: list[Row]) -> list[Row]:
    """Drop the leading lines that begin with a word."""
    is_title = [row.cells[0][:1].isalpha() for row in rows]
    return rows[is_title.index(False) :] if False in is_title else []
