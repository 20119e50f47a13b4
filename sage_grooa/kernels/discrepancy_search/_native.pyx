"""The searches for a net of low star discrepancy."""

from cpython.object cimport PyObject
from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.memory cimport unique_ptr
from libcpp.string cimport string
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport CField, Field, Symbol

cdef extern from "discrepancy_search/annealer.hpp" namespace "grooa" nogil:
    cdef cppclass GridBox:
        bint closed
        vector[int32_t] limits
        size_t inside

    cdef cppclass NetShape:
        size_t rank, dimension, depth
        double memory
        string instruction_set

    cdef struct Tuning:
        uint64_t boxes, tries, audit_tries, patience, first_cycle, hot, cold, mode

    cdef cppclass Annealer:
        Annealer(CField&, NetShape&, Tuning&, uint64_t, vector[Symbol]&, PyObject*) except +
        vector[Symbol] best
        vector[GridBox] witnesses
        void start(int64_t) except +
        void resume(vector[int64_t]&) except +
        vector[int64_t] state() except +
        uint64_t run(uint64_t, double) except +

cdef extern from "discrepancy_search/exhaustion.hpp" namespace "grooa" nogil:
    cdef cppclass Exhaustion:
        Exhaustion(CField&, NetShape&, vector[Symbol]&, int64_t, PyObject*) except +
        vector[Symbol] best
        vector[GridBox] witnesses
        bint run(double) except +


cdef NetShape net_shape(tuple shape) except *:
    cdef NetShape c
    c.rank, c.dimension, c.depth, c.memory = shape[:4]
    c.instruction_set = shape[4].encode()
    return c


cdef list listed(vector[GridBox]& boxes):
    return [(boxes[i].closed, boxes[i].limits, boxes[i].inside) for i in range(boxes.size())]


def anneal(Field field, shape, Tuning tuning, uint64_t seed, vector[Symbol] best,
           int64_t cost, vector[int64_t] state, uint64_t steps, double seconds, watch):
    cdef NetShape c_shape = net_shape(shape)
    cdef unique_ptr[Annealer] owner
    cdef Annealer* annealer = new Annealer(
        field.c[0], c_shape, tuning, seed, best, <PyObject*> watch
    )
    owner.reset(annealer)
    with nogil:
        if state.empty():
            annealer.start(cost)
        else:
            annealer.resume(state)
        steps = annealer.run(steps, seconds)
    return annealer.best, listed(annealer.witnesses), steps, annealer.state()


def try_all(Field field, shape, vector[Symbol] start, int64_t cost, double seconds, watch):
    cdef NetShape c_shape = net_shape(shape)
    cdef unique_ptr[Exhaustion] owner
    cdef Exhaustion* search = new Exhaustion(field.c[0], c_shape, start, cost, <PyObject*> watch)
    owner.reset(search)
    cdef bint finished
    with nogil:
        finished = search.run(seconds)
    return (search.best, listed(search.witnesses)) if finished else None
