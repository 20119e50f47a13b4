"""Sums of products over the points of a net, in fixed point."""

from libc.stdint cimport uint64_t

from sage_grooa.kernels.common._native cimport CField, Field, MatrixView, address, view

import numpy as np

cdef extern from "variance/product_sum.hpp" namespace "grooa" nogil:
    cdef struct FactorTable:
        const uint64_t* data
        size_t dimension
        size_t digits
        size_t limbs

    void c_product_sum "grooa::product_sum"(
        CField&, MatrixView, size_t, FactorTable, uint64_t*) except +


def product_sum(Field field, columns, size_t offset, factors):
    cdef MatrixView matrix = view(columns)
    cdef FactorTable table
    table.data = <const uint64_t*> address(factors, np.uint64)
    table.dimension = factors.shape[0]
    table.digits = factors.shape[1] - 1
    table.limbs = factors.shape[2] - 1
    sums = np.zeros((2, table.limbs + 1), np.uint64)
    cdef uint64_t* out = <uint64_t*> address(sums)
    with nogil:
        c_product_sum(field.c[0], matrix, offset, table, out)
    positive, negative = [int.from_bytes(row.astype("<u8").tobytes(), "little") for row in sums]
    return positive - negative
