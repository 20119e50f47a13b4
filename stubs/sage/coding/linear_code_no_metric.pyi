from sage.rings.integer import Integer
from sage.structure.element import Matrix
from sage.structure.parent import Parent

class AbstractLinearCodeNoMetric(Parent):
    def length(self) -> Integer: ...
    def generator_matrix(self, encoder_name: str | None = None, **options: object) -> Matrix: ...
