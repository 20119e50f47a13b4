"""What a digital net and its nested scramble have in common."""

from sage_grooa.core import State
from sage_grooa.nets._net_points import NetPoints
from sage_grooa.nets._net_quadrature import NetQuadrature
from sage_grooa.nets._net_transforms import NetTransforms
from sage_grooa.nets._net_uniformity import NetUniformity


class Net(NetPoints, NetTransforms, NetUniformity, NetQuadrature):
    _saved_as = "DigitalNet"

    def _state(self) -> State:
        return self._digits.state()

    def _key(self) -> State:
        return self._saved_as, *self._digits.identity()

    def _kind(self) -> str:
        raise NotImplementedError

    def _repr_(self) -> str:
        digits = self._digits
        interlaced = f", interlaced by {digits.interlacing}" * (digits.interlacing > 1)
        return (
            f"{self._kind().capitalize()} of {digits.q}^{digits.log_size} points "
            f"in dimension {digits.dimension} over {digits.field}{interlaced}"
        )

    def _latex_(self) -> str:
        digits, kind = self._digits, self._kind().removeprefix("shifted ")
        return (
            rf"\text{{{kind} of }} {digits.q}^{{{digits.log_size}}} "
            rf"\text{{ points in }} [0, 1)^{{{digits.dimension}}}"
        )
