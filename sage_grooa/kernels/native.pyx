# cython: language_level=3, boundscheck=False, wraparound=False
"""Python entry points of the C++ kernels. Callers validate the arguments; see native.pyi."""

from cpython.object cimport PyObject
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

import numpy as np

ctypedef uint32_t Symbol

include "field.pxi"
include "lfsr.pxi"
include "verification.pxi"
include "coverage.pxi"
include "nets.pxi"
