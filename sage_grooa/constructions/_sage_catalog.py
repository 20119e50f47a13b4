"""Sage's own catalogue of orthogonal arrays, which a lean installation lacks in part."""

from typing import Any

from sage.features import FeatureNotPresentError
from sage.misc.unknown import Unknown
from sage.rings.integer import Integer


def sage_orthogonal_arrays() -> Any:
    from sage.combinat.designs.orthogonal_arrays import OAMainFunctions

    return OAMainFunctions


def ask_sage(k: int, v: int, t: int = 2) -> Any:
    """Whether OA(k, v) exists. A partial installation of Sage may be unable to say."""
    try:
        return sage_orthogonal_arrays().exists(Integer(k), Integer(v), Integer(t))
    except (ImportError, FeatureNotPresentError):
        return Unknown
