from qmcpy.discrete_distribution.abstract_discrete_distribution import (
    AbstractLDDiscreteDistribution,
)

class DigitalNetB2(AbstractLDDiscreteDistribution): ...
