"""The adjustable bounds on memory and time."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from sage.rings.integer import Integer

from sage_grooa.core._arguments import positive_real
from sage_grooa.core._types import RealLike


class Limits:
    r"""
    The sizes past which work is refused with a ``ValueError``.

    Assign to these attributes of ``limits``, or change them for one ``with`` block:

    - ``memory`` -- (default: 2 GiB) the most bytes that one result may need
    - ``seconds`` -- (default: 3600) the longest estimated time, on one core, of one
      exact computation

    EXAMPLES::

        sage: from sage_grooa import limits
        sage: limits
        Limits(memory=2147483648, seconds=3600)
        sage: A = designs.ordered_orthogonal_array_RTS(2, 16)
        sage: with limits(memory=10^6):
        ....:     A.to_numpy()
        Traceback (most recent call last):
        ...
        ValueError: making 65536 rows needs about ... bytes, over the memory limit of 1e+06;
        raise sage_grooa.limits.memory to allow it
        sage: A.to_numpy().shape
        (65536, 48)
    """

    __slots__ = ("memory", "seconds")
    memory: float
    seconds: float

    def __init__(self) -> None:
        self.memory = 2**31
        self.seconds = 3600

    def __setattr__(self, name: str, value: RealLike) -> None:
        number = positive_real(value, f"limits.{name}")
        super().__setattr__(name, value if isinstance(value, int) else number)

    def __repr__(self) -> str:
        return f"Limits(memory={self.memory:.15g}, seconds={self.seconds:.15g})"

    @contextmanager
    def __call__(
        self, *, memory: float | None = None, seconds: float | None = None
    ) -> Iterator[None]:
        before = self.memory, self.seconds
        try:
            self.memory = self.memory if memory is None else memory
            self.seconds = self.seconds if seconds is None else seconds
            yield
        finally:
            self.memory, self.seconds = before


limits = Limits()


def as_float(amount: float | Integer) -> float:
    """Convert a size that may be too large for a float."""
    return float(amount) if amount < 10**300 else math.inf


def require_memory(size: float | Integer, task: str, advice: str = "") -> None:
    """Refuse a task that needs more than the memory limit; ``size`` is in bytes."""
    if as_float(size) > limits.memory:
        raise ValueError(
            f"{task} needs about {as_float(size):.2g} bytes, over the memory limit of "
            f"{limits.memory:.2g}; {advice and advice + ', or '}"
            "raise sage_grooa.limits.memory to allow it"
        )


def require_time(nanoseconds: float | Integer, task: str, advice: str = "") -> None:
    """Refuse a task whose estimated time is over the limit."""
    seconds = as_float(nanoseconds) / 1e9
    if seconds > limits.seconds:
        raise ValueError(
            f"{task} would take about {seconds:.2g} seconds, over the time limit of "
            f"{limits.seconds:g}; {advice and advice + ', or '}"
            "raise sage_grooa.limits.seconds to allow it"
        )


def require_generator_memory(rows: int, columns: int) -> None:
    require_memory(4 * rows * columns, f"a {rows} x {columns} generator matrix")


def require_rows(rows: int, row_bytes: int) -> None:
    """Refuse to make more rows than memory, or the kernels' 32-bit row numbers, allow."""
    if rows >= 2**32:
        raise ValueError(
            f"making {rows} rows is over the fixed limit of 2^32 at once, whatever the memory limit"
        )
    require_memory(rows * row_bytes, f"making {rows} rows")
