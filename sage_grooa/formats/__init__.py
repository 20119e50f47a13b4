"""The files of other tools."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.formats.array_files import read_arrays, write_array
from sage_grooa.formats.net_files import read_net, write_net

__all__ = ["read_arrays", "read_net", "write_array", "write_net"]
