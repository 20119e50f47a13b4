"""Passes that tune the flags of a net to product weights."""

from cpython.ref cimport PyObject
from libc.stdint cimport uint32_t, uint64_t

from sage_grooa.kernels.common._native cimport CField, Field, MatrixView, Symbol, address, view

import numpy as np

cdef extern from "<atomic>" nogil:
    cdef cppclass Counter "std::atomic<uint64_t>":
        uint64_t load()
        void store(uint64_t)

cdef extern from "net_tuning/passes.hpp" namespace "grooa" nogil:
    const size_t kModels

    cdef struct Models:
        size_t q
        size_t m
        size_t size
        const double* shares

    cdef struct Plan:
        size_t dimension
        size_t placed
        size_t passes
        size_t room
        size_t width
        size_t depth
        double noise
        const double* weights

    void c_flags_of "grooa::flags_of"(CField&, MatrixView, uint32_t*) except +
    void c_matrices_of "grooa::matrices_of"(CField&, MatrixView, Symbol*) except +
    void tune_nets(
        CField&, Models, Plan, size_t, uint32_t*, uint64_t, double*, int, Counter&, PyObject*
    ) except +


def flags_of(Field field, matrices):
    flags = np.empty(matrices.shape[:2], np.uint32)
    rows = matrices.reshape(-1, matrices.shape[2])
    c_flags_of(field.c[0], view(rows), <uint32_t*> address(flags))
    return flags


def matrices_of(Field field, flags):
    matrices = np.zeros((*flags.shape, flags.shape[1]), np.uint32)
    c_matrices_of(field.c[0], view(flags), <Symbol*> address(matrices))
    return matrices


cdef class Passes:
    cdef Counter counter
    cdef Field field
    cdef object shares
    cdef Models models

    def __cinit__(self, Field field, shares):
        if len(shares) != kModels:
            raise ValueError(f"there must be {kModels} models")
        self.counter.store(0)
        self.field, self.shares = field, shares
        self.models.q, self.models.m = field.order, shares.shape[1] - 1
        self.models.size = field.order ** (shares.shape[1] - 1)
        self.models.shares = <const double*> address(shares, np.float64)

    @property
    def visits(self):
        return self.counter.load()

    def run(self, flags, weights, step, uint64_t seed, int workers, watch):
        cdef Plan plan
        plan.dimension, plan.placed, plan.passes = flags.shape[1], step.placed, step.passes
        plan.room, plan.width, plan.depth = step.room, step.width, step.depth
        plan.noise = step.noise
        plan.weights = <const double*> address(weights, np.float64)
        cdef size_t count = len(flags)
        variances = np.empty((count, kModels))
        cdef uint32_t* lines = <uint32_t*> address(flags, np.uint32)
        cdef double* out = <double*> address(variances)
        cdef PyObject* watcher = <PyObject*> watch
        with nogil:
            tune_nets(
                self.field.c[0], self.models, plan, count, lines, seed, out, workers, self.counter,
                watcher)
        return variances
