from sage.misc.unknown import UnknownClass
from sage.rings.integer import Integer

class OAMainFunctions:
    @staticmethod
    def exists(k: Integer, n: Integer, t: Integer = ...) -> bool | UnknownClass: ...
    @staticmethod
    def build(k: Integer, n: Integer, t: Integer = ...) -> list[list[int]]: ...
    @staticmethod
    def explain_construction(k: Integer, n: Integer, t: Integer = ...) -> str: ...
