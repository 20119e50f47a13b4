"""Searches for the generating matrices of a net of greater strength."""

from sage_grooa.kernels.net_search._driver import MOST_POINTS, advance, table_bytes
from sage_grooa.kernels.net_search._plans import Cycle, NetProblem

__all__ = ["MOST_POINTS", "Cycle", "NetProblem", "advance", "table_bytes"]
