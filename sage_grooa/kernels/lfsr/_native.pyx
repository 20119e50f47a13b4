"""Streams, orbits and generator matrices. A polynomial is its symbols, constant term first."""

from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport CField, Field, Symbol, address

import numpy as np

cdef extern from "lfsr/recurrence.hpp" nogil:
    void c_stream_terms "grooa::stream_terms"(
        CField&, vector[Symbol]&, vector[Symbol]&, size_t, Symbol*) except +
    vector[Symbol] c_least_state "grooa::least_state"(
        CField&, vector[Symbol]&, vector[Symbol]&) except +
    void c_next_bases "grooa::next_bases"(
        CField&, vector[Symbol]&, vector[Symbol], uint64_t, size_t, Symbol*) except +

cdef extern from "lfsr/orbit_order.hpp" nogil:
    void c_orbit_order "grooa::orbit_order"(
        CField&, vector[Symbol]&, vector[uint32_t]&, size_t, uint32_t*) except +

cdef extern from "lfsr/generator_matrices.hpp" nogil:
    vector[Symbol] c_non_roots "grooa::non_roots"(CField&, vector[Symbol]&, uint64_t) except +
    void c_gr_generator "grooa::gr_generator"(
        CField&, vector[Symbol]&, vector[Symbol]&, size_t, Symbol*) except +
    void c_rts_generator "grooa::rts_generator"(CField&, size_t, Symbol*) except +

cdef extern from "lfsr/places.hpp" nogil:
    void c_sieve_irreducibles "grooa::sieve_irreducibles"(CField&, size_t, uint64_t*) except +
    void c_place_blocks "grooa::place_blocks"(
        CField&, vector[Symbol]&, uint64_t*, size_t, Symbol*, Symbol*) except +

cdef extern from "lfsr/polynomial_classes.hpp" nogil:
    void c_polynomial_classes "grooa::polynomial_classes"(
        CField&, size_t, uint64_t, bint, uint64_t, int32_t*) except +


def stream_terms(Field field, vector[Symbol] f, vector[Symbol] state, size_t count):
    terms = np.empty(count, np.uint32)
    cdef Symbol* out = <Symbol*> address(terms)
    with nogil:
        c_stream_terms(field.c[0], f, state, count, out)
    return terms


def least_state(Field field, vector[Symbol] f, vector[Symbol] state):
    with nogil:
        state = c_least_state(field.c[0], f, state)
    return state


def next_bases(Field field, vector[Symbol] f, vector[Symbol] state, uint64_t period, size_t count):
    bases = np.empty((count, state.size()), np.uint32)
    cdef Symbol* out = <Symbol*> address(bases)
    with nogil:
        c_next_bases(field.c[0], f, state, period, count, out)
    return bases


def orbit_order(Field field, vector[Symbol] f, vector[uint32_t] bases):
    cdef size_t count = field.order ** (f.size() - 1)
    order = np.empty(count, np.uint32)
    cdef uint32_t* out = <uint32_t*> address(order)
    with nogil:
        c_orbit_order(field.c[0], f, bases, count, out)
    return order


def gr_columns(Field field, vector[Symbol] f, uint64_t blocks, size_t depth):
    cdef vector[Symbol] betas
    with nogil:
        betas = c_non_roots(field.c[0], f, blocks - 1)
    generator = np.empty((f.size() - 1, depth * (betas.size() + 1)), np.uint32)
    cdef Symbol* out = <Symbol*> address(generator)
    with nogil:
        c_gr_generator(field.c[0], f, betas, depth, out)
    return generator


def rts_generator(Field field, size_t t):
    generator = np.empty((t, t * (field.order + 1)), np.uint32)
    cdef Symbol* out = <Symbol*> address(generator)
    with nogil:
        c_rts_generator(field.c[0], t, out)
    return generator


def polynomial_classes(Field field, size_t t, uint64_t blocks, bint symmetric):
    cdef uint64_t codes = field.order ** t
    classes = np.empty(codes, np.int32)
    cdef int32_t* out = <int32_t*> address(classes)
    with nogil:
        c_polynomial_classes(field.c[0], t, blocks, symmetric, codes, out)
    return classes


def sieve_irreducibles(Field field, size_t count):
    codes = np.empty(count, np.int64)
    cdef uint64_t* out = <uint64_t*> address(codes, np.int64)
    with nogil:
        c_sieve_irreducibles(field.c[0], count, out)
    return codes


def place_blocks(Field field, vector[Symbol] f, codes, size_t count):
    t = f.size() - 1
    if len(codes) < count + t // 2:
        raise ValueError("f could divide too many of these places")
    blocks, degrees = np.empty((count, t, t), np.uint32), np.empty(count, np.uint32)
    cdef uint64_t* places = <uint64_t*> address(codes, np.int64)
    cdef Symbol* out = <Symbol*> address(blocks)
    cdef Symbol* out_degrees = <Symbol*> address(degrees)
    with nogil:
        c_place_blocks(field.c[0], f, places, count, out, out_degrees)
    return blocks, degrees
