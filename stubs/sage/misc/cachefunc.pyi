from typing import TypeVar

_Method = TypeVar("_Method")

def cached_method(method: _Method) -> _Method: ...
