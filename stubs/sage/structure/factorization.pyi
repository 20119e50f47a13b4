from sage.rings.polynomial.polynomial_element import Polynomial

class Factorization:
    def value(self) -> Polynomial: ...
