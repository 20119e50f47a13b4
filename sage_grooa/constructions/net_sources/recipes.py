"""What a construction of nets offers, before anything is built.

A source is a function of (q, m, strength), with 2 <= strength <= m, that returns the recipe for the
most coordinates that it can give a digital (m - strength, m, s)-net over ``finite_field(q)``, or
None. It must take microseconds. It must give no fewer coordinates at (m + 1, strength) or at
(m - 1, strength - 1), which ``build`` makes easy.
"""

from collections.abc import Callable
from typing import NamedTuple

from sage_grooa.kernels.common import Symbols


class Recipe(NamedTuple):
    dimension: int
    # Given s <= dimension, a phrase such as "a Niederreiter-Xing net on a curve of genus 1".
    explain: Callable[[int], str]
    # Given s <= dimension, the symbols of s matrices by [coordinate, row, column]. They may have
    # fewer than m columns; or m + j, if their strength is j more. Rows past the strength are free.
    build: Callable[[int], Symbols]
