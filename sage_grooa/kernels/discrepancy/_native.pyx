"""The search for the box of greatest excess."""

from cpython.object cimport PyObject
from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport address

import numpy as np

cdef extern from "discrepancy/branch_and_bound.hpp" namespace "grooa" nogil:
    cdef cppclass RankedPoints:
        const int32_t* ranks
        size_t count
        vector[vector[double]] values

    cdef cppclass Box:
        bint closed
        vector[int32_t] corner
        size_t inside

    cdef cppclass CBoxSearch "grooa::BoxSearch":
        CBoxSearch(RankedPoints&, PyObject*) except +
        double margin()
        double best_excess()
        vector[Box] finalists() except +
        void climb(double) except +
        double nanoseconds() except +
        bint search(double, double, double, int) except +


cdef class BoxSearch:
    cdef CBoxSearch* c
    cdef object watch

    def __cinit__(self, ranks, list values, watch):
        cdef RankedPoints points
        cdef const double* first
        points.ranks = <const int32_t*> address(ranks, np.int32)
        points.count = ranks.shape[0]
        for axis in values:
            first = <const double*> address(axis, np.float64)
            points.values.push_back(vector[double]())
            points.values.back().assign(first, first + len(axis))
        self.watch = watch
        with nogil:
            self.c = new CBoxSearch(points, <PyObject*> watch)

    def __dealloc__(self):
        del self.c

    def margin(self):
        return self.c.margin()

    def best_excess(self):
        return self.c.best_excess()

    def finalists(self):
        cdef vector[Box] boxes = self.c.finalists()
        return [(boxes[i].closed, boxes[i].corner, boxes[i].inside) for i in range(boxes.size())]

    def climb(self, double nanoseconds):
        with nogil:
            self.c.climb(nanoseconds)

    def nanoseconds(self):
        cdef double estimate
        with nogil:
            estimate = self.c.nanoseconds()
        return estimate

    def search(self, double floor, double seconds, double memory, int workers):
        cdef bint finished
        with nogil:
            finished = self.c.search(floor, seconds, memory, workers)
        return finished
