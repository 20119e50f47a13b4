"""The searches for a net of low star discrepancy."""

from cpython.object cimport PyObject
from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.memory cimport unique_ptr
from libcpp.string cimport string
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport CField, Field, Symbol

from fractions import Fraction

cdef extern from "discrepancy_search/annealer.hpp" namespace "grooa" nogil:
    const int EXCESS_BITS

    cdef cppclass GridBox:
        bint closed
        vector[int32_t] limits
        size_t inside

    cdef cppclass NetShape:
        size_t rank, dimension, depth
        double memory
        string instruction_set

    cdef struct Tuning:
        uint64_t boxes, tries, audit_tries, patience, first_cycle, hot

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


cdef vector[Symbol] transposed(const vector[Symbol]& entries, size_t height) except *:
    cdef vector[Symbol] result = entries
    cdef size_t i, width = entries.size() // height
    for i in range(entries.size()):
        result[i % width * height + i // width] = entries[i]
    return result


cdef vector[Symbol] columns_of(Field field, NetShape& shape, vector[Symbol] entries) except *:
    cdef bint fits = entries.size() == shape.rank * shape.dimension * shape.depth
    cdef Symbol symbol
    for symbol in entries:
        fits &= symbol < field.c.q
    if not fits:
        raise ValueError("the chain does not belong to this array")
    return transposed(entries, shape.rank)


cdef int64_t fixed_point(cost) except -1:
    return (cost.numerator << EXCESS_BITS) // cost.denominator


cdef improvement(Field field, NetShape& shape, vector[Symbol]& best, vector[GridBox]& boxes):
    """The rows of the best matrix and the exact excess of its worst box, or None without boxes."""
    if boxes.empty():
        return None
    cdef object q = field.c.q
    count, whole, greatest = q ** shape.rank, q ** (shape.depth * shape.dimension), 0
    cdef size_t i, j
    for i in range(boxes.size()):
        volume = count
        for j in range(shape.dimension):
            volume *= boxes[i].limits[j] - boxes[i].closed
        greatest = max(greatest, abs(whole * boxes[i].inside - volume))
    return tuple(transposed(best, shape.depth * shape.dimension)), Fraction(greatest, count * whole)


def anneal(Field field, shape, Tuning tuning, uint64_t seed, best, cost, vector[int64_t] state,
           uint64_t steps, double seconds, watch):
    cdef NetShape c_shape = net_shape(shape)
    cdef vector[Symbol] columns = columns_of(field, c_shape, best)
    cdef int64_t excess = fixed_point(cost)
    cdef unique_ptr[Annealer] owner
    cdef Annealer* annealer = new Annealer(
        field.c[0], c_shape, tuning, seed, columns, <PyObject*> watch
    )
    owner.reset(annealer)
    with nogil:
        if state.empty():
            annealer.start(excess)
        else:
            annealer.resume(state)
        steps = annealer.run(steps, seconds)
    return improvement(field, c_shape, annealer.best, annealer.witnesses), steps, annealer.state()


def try_all(Field field, shape, best, cost, double seconds, watch):
    cdef NetShape c_shape = net_shape(shape)
    cdef vector[Symbol] columns = columns_of(field, c_shape, best)
    cdef int64_t excess = fixed_point(cost)
    cdef unique_ptr[Exhaustion] owner
    cdef Exhaustion* search = new Exhaustion(
        field.c[0], c_shape, columns, excess, <PyObject*> watch
    )
    owner.reset(search)
    cdef bint finished
    with nogil:
        finished = search.run(seconds)
    return finished, improvement(field, c_shape, search.best, search.witnesses)
