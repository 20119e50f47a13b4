# What every binding shares. Buffers are read here, which keeps the others small to compile.

from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

ctypedef uint32_t Symbol

cdef extern from "common/field.hpp" namespace "grooa" nogil:
    cdef cppclass CField "grooa::Field":
        CField(uint32_t, vector[uint32_t]) except +
        uint32_t p
        size_t degree
        uint64_t q

    cdef struct MatrixView:
        const Symbol* data
        size_t rows
        size_t columns

cdef extern from "common/tuple_counter.hpp" namespace "grooa" nogil:
    cdef struct ColumnTable:
        const void* data
        size_t entry_bytes
        size_t columns
        size_t rows
        size_t symbols
        size_t strength


cdef class Field:
    cdef CField* c


cdef MatrixView view(matrix) except *
cdef void* address(array, dtype=*) except? NULL
cdef ColumnTable column_table(columns, size_t symbols, size_t strength) except *
