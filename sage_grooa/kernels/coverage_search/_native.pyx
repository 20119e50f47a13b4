"""Annealing on the loads of the hyperplanes, and the exhaustive search."""

from cpython.object cimport PyObject
from libc.stdint cimport uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport CField, Field, MatrixView, Symbol, address, view

import numpy as np

cdef extern from "coverage_search/annealing.hpp" nogil:
    cdef cppclass CAnnealing "grooa::Annealing":
        CAnnealing(CField&, MatrixView, size_t, size_t, MatrixView, uint64_t, uint64_t, uint64_t,
                   vector[uint64_t]&, string&) except +
        vector[uint64_t] state() except +
        uint64_t run(uint64_t, double, PyObject*) except +
        bint offers
        void write_offer(Symbol*)
        void keep_offer() except +

cdef extern from "coverage_search/exhaustion.hpp" nogil:
    bint c_exhaust "grooa::exhaust"(
        CField&, MatrixView, size_t, size_t, vector[vector[uint64_t]]&, uint64_t, double, double,
        string&, PyObject*, Symbol*) except +


cdef class Annealing:
    cdef CAnnealing* c
    cdef object field, shape

    def __cinit__(self, Field field, generator, size_t depth, size_t strength, best, uint64_t seed,
                  uint64_t moves, uint64_t patience, vector[uint64_t] state, target):
        cdef string name = target.encode()
        cdef MatrixView flags = view(generator), start = view(best)
        self.field, self.shape = field, generator.shape
        with nogil:
            self.c = new CAnnealing(
                field.c[0], flags, depth, strength, start, seed, moves, patience, state, name)

    def __dealloc__(self):
        del self.c

    def state(self):
        return self.c.state()

    def run(self, uint64_t steps, double seconds, watch):
        with nogil:
            steps = self.c.run(steps, seconds, <PyObject*> watch)
        return steps

    def offer(self):
        if not self.c.offers:
            return None
        matrix = np.empty(self.shape, np.uint32)
        self.c.write_offer(<Symbol*> address(matrix))
        return matrix

    def keep_offer(self):
        self.c.keep_offer()


def branch_and_bound(Field field, start, size_t depth, size_t strength,
                     vector[vector[uint64_t]] ceilings, uint64_t known, double seconds,
                     double memory, target, watch):
    best = start.copy()
    cdef MatrixView matrix = view(start)
    cdef Symbol* out = <Symbol*> address(best)
    cdef string name = target.encode()
    cdef bint finished
    with nogil:
        finished = c_exhaust(field.c[0], matrix, depth, strength, ceilings, known, seconds, memory,
                             name, <PyObject*> watch, out)
    return best if finished else None
