"""Text files as people save them, and writing that never leaves half a file."""

import codecs
import os
import re
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from sage_grooa._limits import require_memory

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_INVISIBLE = {ord("\ufeff"): None, ord("\u200b"): None, ord("\u2212"): "-"}
_BYTES_PER_CHARACTER = 40


class Line(NamedTuple):
    number: int
    text: str


class FormatError(ValueError):
    """What is wrong with a line; the reader adds the name of the file."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)

    def in_file(self, path: Path) -> ValueError:
        return ValueError(f"{path}, line {self.args[0]}: {self.args[1]}")


def as_path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be the name of a file, not {path!r}")
    return Path(path).expanduser()


def format_named(name: Any, formats: Iterable[str]) -> str:
    if not isinstance(name, str) or name.lower() not in formats:
        raise ValueError(f"format must be one of {', '.join(map(repr, formats))}, not {name!r}")
    return name.lower()


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    for name, high_bytes in ("utf-16-le", data[1:400:2]), ("utf-16-be", data[:400:2]):
        if encoding is None and len(data) > 3 and high_bytes.count(0) > 0.8 * len(high_bytes):
            encoding = name
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            # The data is ASCII in every code page, so a wrong guess can only garble a title.
            return data.decode("cp1252", "replace")
        line = data[: error.start].count(b"\n") + 1
        raise FormatError(line, f"the file is truncated or binary: it is not {encoding}") from None


def read_lines(path: Path) -> list[Line]:
    """The lines that are not blank, stripped."""
    require_memory(_BYTES_PER_CHARACTER * path.stat().st_size, f"reading {path}")
    if path.is_char_device():
        raise ValueError(f"{path} is a device, not a file")
    text = _decode(path.read_bytes()).removesuffix("\x1a")
    lines = []
    for number, line in enumerate(re.split("\r*\n|\r", text), 1):
        if _CONTROL.search(line):
            raise FormatError(number, "the file is binary, and only text files can be read")
        if line := (line if line.isascii() else line.translate(_INVISIBLE)).strip():
            lines.append(Line(number, line))
    return lines


def write_whole(path: Path, chunks: Iterable[str]) -> None:
    """Write beside the file, and move the result over it only when it is complete."""
    if path.exists() and not path.is_file():
        with open(path, "w", encoding="ascii") as stream:
            return stream.writelines(chunks)
    target = path.resolve()
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(f"{path} is read-only")
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with open(draft, "x", encoding="ascii", newline="\n") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
