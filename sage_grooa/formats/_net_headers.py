"""The headers of net files: a few lines of one integer each, above a line for each matrix."""

from typing import NamedTuple

from sage.rings.integer import Integer

from sage_grooa.core import KERNEL_ORDER_LIMIT
from sage_grooa.formats._cells import Row, integers
from sage_grooa.formats._files import FormatError

MOST_DIGITS = 4096

# The fields of each header, by format.
LAYOUTS: dict[str, list[tuple[str, ...]]] = {
    "dnet": [("base", "matrices", "columns", "digits")],
    "latnet": [
        ("matrices", "columns", "digits"),
        ("dimension", "interlacing", "matrices", "columns", "digits"),
    ],
}


class Header(NamedTuple):
    base: int
    digits: int
    interlacing: int
    body: list[Row]


def _read_header(rows: list[Row], layout: tuple[str, ...], format: str) -> Header:
    for row, name in zip(rows, layout, strict=False):
        if len(row.cells) != 1:
            raise FormatError(row.line, f"a {format} header has its {name} here, as one integer")
    if len(rows) <= len(layout):
        raise FormatError(rows[-1].line, "the file is truncated: it ends before the matrices")
    value = {"base": 2, "interlacing": 1}
    value |= {name: integers(row)[0] for row, name in zip(rows, layout, strict=False)}
    line = {name: row.line for row, name in zip(rows, layout, strict=False)}
    body, base = rows[len(layout) :], value["base"]
    columns = len(body[0].cells)

    def require(name: str, holds: bool, cause: str) -> None:
        if not holds:
            raise FormatError(
                line[name], f"the {format} header says {value[name]} for the {name}, {cause}"
            )

    require(
        "base",
        1 < base < KERNEL_ORDER_LIMIT and Integer(base).is_prime(),
        "but only for a prime base are the entries those of a field",
    )
    require(
        "matrices",
        value["matrices"] == len(body),
        f"but the file holds {len(body)}"
        + "; it may be truncated" * (value["matrices"] > len(body)),
    )
    # The specification has k here, and real files have base^k.
    is_power = format == "dnet" and columns <= MOST_DIGITS * 4 and value["columns"] == base**columns
    require(
        "columns", value["columns"] == columns or is_power, f"but line {body[0].line} has {columns}"
    )
    require(
        "digits", 1 <= value["digits"] <= MOST_DIGITS, f"but from 1 to {MOST_DIGITS} can be read"
    )
    if "interlacing" in layout:
        fits = value["interlacing"] > 0 and value["dimension"] * value["interlacing"] == len(body)
        require("interlacing", fits, f"which does not fit {len(body)} matrices")
    return Header(base, value["digits"], value["interlacing"], body)


def read_header(rows: list[Row], formats: list[str]) -> Header:
    """The one reading of the header that fits the body."""
    # With one column to a matrix, the body too has one integer to a line.
    length = next((i for i, row in enumerate(rows) if len(row.cells) > 1), None)
    candidates = [(layout, format) for format in formats for layout in LAYOUTS[format]]
    candidates.sort(
        key=lambda candidate: abs(len(candidate[0]) - (4 if length is None else length))
    )
    headers, errors = [], []
    for layout, format in candidates:
        try:
            headers.append(_read_header(rows, layout, format))
        except FormatError as error:
            errors.append(error)
    if len(headers) > 1:
        raise FormatError(rows[0].line, "the header fits more than one format; pass format=")
    if not headers:
        raise errors[0]
    return headers[0]
