"""The greedy search for the rows of a net."""

from cpython.object cimport PyObject
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport CField, Field, Symbol, address

cdef extern from "net_search/backtracking.hpp" namespace "grooa::net_search" nogil:
    cdef cppclass Symmetry:
        size_t order
        vector[vector[Symbol]] feedbacks

    cdef cppclass PartialNet:
        Symmetry symmetry
        size_t strength, m
        Symbol* symbols
        vector[size_t] depths

    cdef cppclass Progress:
        uint64_t seed, record, patience, misses
        vector[uint64_t] tried

    cdef cppclass RowChooser:
        RowChooser(CField&, size_t, bint) except +

    uint64_t fill(RowChooser&, PartialNet, vector[size_t]&, bint, Progress&, uint64_t, uint64_t,
                  double, PyObject*) except +


cdef class Filler:
    cdef RowChooser* c
    cdef object field

    def __cinit__(self, Field field, size_t m, bint has_avx2):
        self.field = field
        self.c = new RowChooser(field.c[0], m, has_avx2)

    def __dealloc__(self):
        del self.c

    def run(self, rows, plan, progress, tried, uint64_t step, uint64_t stop, double seconds, watch):
        cdef PartialNet net
        cdef Progress at
        cdef vector[size_t] turns = plan.turns
        cdef bint prefers_least = plan.prefers_least
        net.symmetry.order, net.symmetry.feedbacks = plan.order, plan.feedbacks
        net.strength, net.m = rows.shape[1:]
        net.symbols = <Symbol*> address(rows)
        net.depths = plan.given
        at.seed, at.record, at.patience, at.misses = progress
        at.tried = tried
        with nogil:
            step = fill(self.c[0], net, turns, prefers_least, at, step, stop, seconds,
                        <PyObject*> watch)
        return step, at.record, at.misses, at.tried
