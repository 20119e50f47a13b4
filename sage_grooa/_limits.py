"""The adjustable bounds on memory and time."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class Limits:
    r"""
    The sizes past which work is refused at once with a ``ValueError``.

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

    def __setattr__(self, name: str, value: Any) -> None:
        if isinstance(value, str) or not hasattr(value, "__float__"):
            raise TypeError(f"limits.{name} must be a number, not {value!r}")
        if not float(value) > 0:
            raise ValueError(f"limits.{name} must be positive, not {value}")
        super().__setattr__(name, value if isinstance(value, int) else float(value))

    def __repr__(self) -> str:
        return f"Limits(memory={self.memory:.15g}, seconds={self.seconds:.15g})"

    @contextmanager
    def __call__(self, *, memory: Any = None, seconds: Any = None) -> Iterator[None]:
        before = self.memory, self.seconds
        try:
            self.memory = self.memory if memory is None else memory
            self.seconds = self.seconds if seconds is None else seconds
            yield
        finally:
            self.memory, self.seconds = before


limits = Limits()


def as_float(amount: Any) -> float:
    """Convert a size that may be too large for a float."""
    return float(amount) if amount < 10**300 else math.inf


def require_memory(size: Any, task: str, advice: str = "") -> None:
    """Refuse a task that needs more than the memory limit; ``size`` is in bytes."""
    if as_float(size) > limits.memory:
        raise ValueError(
            f"{task} needs about {as_float(size):.2g} bytes, over the memory limit of "
            f"{limits.memory:.2g}; {advice and advice + ', or '}"
            "raise sage_grooa.limits.memory to allow it"
        )


def require_time(nanoseconds: Any, task: str, advice: str = "") -> None:
    """Refuse a task whose estimated time is over the limit."""
    seconds = as_float(nanoseconds) / 1e9
    if seconds > limits.seconds:
        raise ValueError(
            f"{task} would take about {seconds:.2g} seconds, over the time limit of "
            f"{limits.seconds:g}; {advice and advice + ', or '}"
            "raise sage_grooa.limits.seconds to allow it"
        )
