"""The star discrepancy."""

from sage_grooa.kernels.discrepancy._driver import LargestExcess, bytes_needed, least_nanoseconds

__all__ = ["LargestExcess", "bytes_needed", "least_nanoseconds"]
