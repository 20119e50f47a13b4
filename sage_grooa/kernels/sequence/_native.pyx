"""Matrices whose rows are streams of the powers of a polynomial."""

from libc.stdint cimport uint64_t

from sage_grooa.kernels.common._native cimport CField, Field, MatrixView, Symbol, address, view

import numpy as np

cdef extern from "sequence/stream_rows.hpp" nogil:
    void c_stream_matrices "grooa::stream_matrices"(
        CField&, const uint64_t*, size_t, MatrixView, size_t, Symbol*) except +


def stream_matrices(Field field, codes, tuned, size_t m):
    codes = np.array(codes, np.uint64)
    cdef size_t count = len(codes)
    matrices = np.empty((count, m, m), np.uint32)
    if not matrices.size:
        return matrices
    if codes.min() < field.order:
        raise ValueError("a polynomial is constant")
    cdef const uint64_t* polynomials = <const uint64_t*> address(codes)
    cdef MatrixView values = view(tuned)
    cdef Symbol* out = <Symbol*> address(matrices)
    with nogil:
        c_stream_matrices(field.c[0], polynomials, count, values, m, out)
    return matrices
