"""Sage's own catalogue of orthogonal arrays, which a lean installation lacks in part."""

from typing import TYPE_CHECKING

from sage.features import FeatureNotPresentError
from sage.misc.unknown import Unknown, UnknownClass
from sage.rings.integer import Integer

if TYPE_CHECKING:
    from sage.combinat.designs.orthogonal_arrays import OAMainFunctions

# True, False or Unknown.
Verdict = bool | UnknownClass

_NOT_INSTALLED = ImportError, FeatureNotPresentError

# From here on the v^2 rows cannot be made, and Sage's search takes minutes or overflows.
_SYMBOL_LIMIT = 2**16


def sage_orthogonal_arrays() -> "type[OAMainFunctions]":
    from sage.combinat.designs.orthogonal_arrays import OAMainFunctions

    return OAMainFunctions


def ask_sage(k: int, v: int, t: int = 2) -> Verdict:
    """Whether OA(k, v) exists. A partial installation of Sage may be unable to say."""
    if v >= _SYMBOL_LIMIT:
        return Unknown
    try:
        return sage_orthogonal_arrays().exists(Integer(k), Integer(v), Integer(t))
    except _NOT_INSTALLED:
        return Unknown


def has_no_projective_plane(order: int) -> bool:
    """Whether Sage proves that there is none, which rules out OA(order + 1, order)."""
    from sage.combinat.designs.block_design import projective_plane

    try:
        return projective_plane(Integer(order), existence=True) is False
    except _NOT_INSTALLED:
        return False
