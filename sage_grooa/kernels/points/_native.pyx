"""Points of digital nets, as doubles."""

from libcpp.vector cimport vector

from sage_grooa.kernels.common._native cimport CField, Field, MatrixView, Symbol, address, view

import numpy as np

cdef extern from "points/point_writer.hpp" nogil:
    void c_net_points "grooa::net_points"(
        CField&, MatrixView, size_t, vector[Symbol]&, size_t, double*) except +


def net_points(Field field, columns, size_t digits, vector[Symbol] start, size_t count):
    cdef MatrixView matrix = view(columns)
    points = np.empty((count, matrix.columns // digits))
    cdef double* out = <double*> address(points)
    with nogil:
        c_net_points(field.c[0], matrix, digits, start, count, out)
    return points
