"""The generator matrices of the digital sequence."""

from sage_grooa.kernels.sequence._native import stream_matrices

__all__ = ["stream_matrices"]
