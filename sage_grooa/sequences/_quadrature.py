r"""
The methods of a sequence that serve integration
"""

from sage_grooa.nets import PointSource


class SequenceQuadrature(PointSource):
    pass
