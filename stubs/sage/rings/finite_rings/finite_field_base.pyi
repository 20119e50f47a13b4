from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring import PolynomialRing_generic
from sage.structure.parent import Parent

class FiniteField(Parent):
    def __getitem__(self, variable: str) -> PolynomialRing_generic: ...
    def order(self) -> Integer: ...
