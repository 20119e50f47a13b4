"""The cells of an array as the symbols 0, ..., v - 1."""

from collections import Counter
from collections.abc import Mapping
from string import digits
from typing import TypeVar

from sage_grooa.formats._cells import Row, as_integer, quoted
from sage_grooa.formats._files import FormatError

_Ordered = TypeVar("_Ordered", int, str)

_SIGNS = {"-": -1, "0": 0, "+": 1}


def family(cell: str) -> str | None:
    """The kind of symbol that a cell could be."""
    if as_integer(cell) is not None:
        return "integers"
    if cell in _SIGNS:
        return "signs"
    if len(cell) == 1 and cell.isascii() and cell.isalpha():
        return "capital letters" if cell.isupper() else "small letters"
    return None


def _refuse(rows: list[Row], strays: set[str], cause: str) -> FormatError:
    line, cell = next((line, cell) for line, cells in rows for cell in cells if cell in strays)
    return FormatError(line, f"{quoted(cell)} {cause}" if cell else "a cell is empty")


def _ranks(values: Mapping[str, _Ordered]) -> dict[str, int]:
    places = {value: place for place, value in enumerate(sorted(set(values.values())))}
    return {cell: places[value] for cell, value in values.items()}


def _guess_numbering(rows: list[Row], counts: Counter[str]) -> dict[str, int]:
    families: Counter[str | None] = Counter()
    for cell, count in counts.items():
        families[family(cell)] += count
    if set(families) == {"integers"}:
        values = {cell: as_integer(cell) or 0 for cell in counts}
        least, lengths = min(values.values()), set(map(len, counts))
        is_sparse = max(values.values()) - least >= 2 * len(counts)
        if is_sparse and min(lengths) > 1 and len(lengths) == 1 and "".join(counts).isdecimal():
            cause = "may be one symbol or several; separate them all, or list them in symbols="
            raise _refuse(rows, set(counts), cause)
        return (
            {c: value - least for c, value in values.items()} if least in (0, 1) else _ranks(values)
        )
    if set(counts) <= set(_SIGNS):
        return _ranks({cell: _SIGNS[cell] for cell in counts})
    letters = {cell for cell in counts if family(cell) in ("capital letters", "small letters")}
    # Letters stand alone, or continue the ten digits as they do in hexadecimal.
    is_one_case = len({cell.isupper() for cell in letters}) == 1
    after_digits = set(counts) - letters == set(digits) and all(
        int(cell, 36) < len(counts) for cell in letters
    )
    if is_one_case and (letters == set(counts) or after_digits):
        return _ranks({cell: cell for cell in counts})
    usual = families.most_common(1)[0][0]
    strays = {cell for cell in counts if usual is None or family(cell) != usual}
    cause = f"is not a symbol: the others are {usual}" if usual else "is no integer or letter"
    raise _refuse(rows, strays, f"{cause}; list unusual symbols in symbols=")


def number_symbols(rows: list[Row], symbols: list[str] | None) -> list[list[int]]:
    counts: Counter[str] = Counter()
    for row in rows:
        counts.update(row.cells)
    if symbols is None:
        numbering = _guess_numbering(rows, counts) if rows else {}
    else:
        numbering = {symbol: place for place, symbol in enumerate(symbols)}
        if strays := set(counts) - set(numbering):
            raise _refuse(rows, strays, "is not one of the given symbols")
    return [list(map(numbering.__getitem__, row.cells)) for row in rows]
