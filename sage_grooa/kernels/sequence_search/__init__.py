"""The search for the initial values of the binary sequence."""

from sage_grooa.kernels.sequence_search._criterion import Criterion
from sage_grooa.kernels.sequence_search._driver import ROWS, Draft, Tuner, packed_rows
from sage_grooa.kernels.sequence_search._native import pair_columns

__all__ = ["ROWS", "Criterion", "Draft", "Tuner", "packed_rows", "pair_columns"]
