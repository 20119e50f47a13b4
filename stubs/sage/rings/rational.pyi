from sage.structure.element import Element

class Rational(Element):
    def __truediv__(self, other: Element | int) -> Rational: ...
