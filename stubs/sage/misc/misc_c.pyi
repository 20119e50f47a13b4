from collections.abc import Iterable
from typing import TypeVar

_Factor = TypeVar("_Factor")

def prod(factors: Iterable[_Factor]) -> _Factor: ...
