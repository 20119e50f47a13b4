"""The two exact methods for linear arrays, and counting for the others."""

from cpython.object cimport PyObject
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport (
    CField, ColumnTable, Field, MatrixView, address, column_table, view)

import numpy as np

cdef extern from "coverage/subcode_census.hpp" nogil:
    cdef cppclass CSubcodeCensus "grooa::SubcodeCensus":
        CSubcodeCensus(CField&, MatrixView, size_t, string, PyObject*) except +
        size_t rank()
        double least_nanoseconds(double, int)
        double nanoseconds(double) except +
        vector[uint64_t] histogram(double, int) except +

cdef extern from "coverage/elimination.hpp" nogil:
    double c_elimination_nanoseconds "grooa::elimination_nanoseconds"(
        CField&, MatrixView, size_t, double, PyObject*) except +
    uint64_t c_count_by_elimination "grooa::count_by_elimination"(
        CField&, MatrixView, size_t, uint64_t, int, PyObject*) except +

cdef extern from "coverage/tuple_counts.hpp" nogil:
    uint64_t c_count_covered "grooa::count_covered"(ColumnTable&, int) except +

cdef extern from "coverage/listed_sets.hpp" nogil:
    void c_are_independent "grooa::are_independent"(
        CField&, MatrixView, const uint32_t*, size_t, size_t, uint8_t*) except +
    void c_are_covered "grooa::are_covered"(
        ColumnTable&, const uint32_t*, size_t, uint8_t*) except +


cdef class SubcodeCensus:
    cdef CSubcodeCensus* c
    cdef object borrowed

    def __cinit__(self, Field field, generator, size_t strength, target, watch):
        cdef MatrixView matrix = view(generator)
        cdef string name = target.encode()
        self.borrowed = field, watch
        with nogil:
            self.c = new CSubcodeCensus(field.c[0], matrix, strength, name, <PyObject*> watch)

    def __dealloc__(self):
        del self.c

    def rank(self):
        return self.c.rank()

    def least_nanoseconds(self, double memory, int workers):
        return self.c.least_nanoseconds(memory, workers)

    def nanoseconds(self, double rival):
        with nogil:
            rival = self.c.nanoseconds(rival)
        return rival

    def histogram(self, double budget, int workers):
        cdef vector[uint64_t] counts
        with nogil:
            counts = self.c.histogram(budget, workers)
        return counts


def elimination_nanoseconds(Field field, generator, size_t strength, double rival, watch):
    cdef MatrixView matrix = view(generator)
    with nogil:
        rival = c_elimination_nanoseconds(field.c[0], matrix, strength, rival, <PyObject*> watch)
    return rival


def count_by_elimination(Field field, generator, size_t strength, uint64_t modulus, int workers,
                         watch):
    cdef MatrixView matrix = view(generator)
    cdef uint64_t count
    with nogil:
        count = c_count_by_elimination(
            field.c[0], matrix, strength, modulus, workers, <PyObject*> watch)
    return count


def count_by_tuples(columns, size_t symbols, size_t strength, int workers):
    cdef ColumnTable table = column_table(columns, symbols, strength)
    cdef uint64_t count
    with nogil:
        count = c_count_covered(table, workers)
    return count


def are_balanced(columns, size_t symbols, sets):
    cdef MatrixView listed = view(sets)
    cdef ColumnTable table = column_table(columns, symbols, listed.columns)
    answers = np.empty(sets.shape[0], bool)
    cdef uint8_t* out = <uint8_t*> address(answers)
    with nogil:
        c_are_covered(table, listed.data, listed.rows, out)
    return answers


def are_independent(Field field, generator, sets):
    cdef MatrixView matrix = view(generator), listed = view(sets)
    answers = np.empty(listed.rows, bool)
    cdef uint8_t* out = <uint8_t*> address(answers)
    with nogil:
        c_are_independent(field.c[0], matrix, listed.data, listed.rows, listed.columns, out)
    return answers
