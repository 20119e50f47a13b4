"""The search for the binary sequence. A matrix is 32 words, one a row, with column c at bit c."""

from libc.stdint cimport uint32_t, uint64_t

from sage_grooa.kernels.common._native cimport address

import numpy as np

cdef extern from "sequence_search/band_beam.hpp" namespace "grooa" nogil:
    cdef cppclass Rows:
        uint32_t& operator[](size_t)

    cdef cppclass CVarianceTable "grooa::VarianceTable":
        CVarianceTable(size_t, size_t, const double*) except +
        void change(Rows&, const double*, bint) except +
        void variances(double*) except +

    cdef cppclass CPairLimits "grooa::PairLimits":
        CPairLimits(const uint32_t*, const uint32_t*, size_t, const uint32_t*) except +
        uint64_t fine(Rows&, size_t)

    cdef cppclass BandBeam:
        BandBeam(CVarianceTable&, CPairLimits&, Rows&, size_t, size_t, double, double, uint64_t)
        double run(const double*, size_t, uint32_t*) except +

    void raise_to_pair_columns(const uint32_t*, const uint32_t*, uint32_t*)


cdef Rows as_rows(words) except *:
    cdef Rows rows
    for r, word in enumerate(shaped(words, np.uint32, 32).tolist()):
        rows[r] = word
    return rows


def shaped(values, dtype, *shape):
    return np.array(values, dtype, order="C").reshape(shape)


cdef class PairLimits:
    cdef CPairLimits* c

    def __cinit__(self, others, columns, fines):
        others = shaped(others, np.uint32, -1, 32)
        columns = shaped(columns, np.uint32, len(others), 33).clip(0, 33)
        fines = shaped(fines, np.uint32, 34)
        self.c = new CPairLimits(
            <uint32_t*> address(others), <uint32_t*> address(columns), len(others),
            <uint32_t*> address(fines))

    def __dealloc__(self):
        del self.c

    def fine(self, words):
        cdef Rows rows = as_rows(words)
        return sum([self.c.fine(rows, depth) for depth in range(1, 33)])


cdef class VarianceTable:
    cdef CVarianceTable* c
    cdef tuple shape

    def __cinit__(self, size_t m, size_t weight_lists, levels):
        levels = shaped(levels, np.float64, 32, 4)
        self.shape = m + 1, weight_lists, 4
        self.c = new CVarianceTable(m, weight_lists, <double*> address(levels))

    def __dealloc__(self):
        del self.c

    def assign(self, VarianceTable other):
        self.c[0] = other.c[0]
        self.shape = other.shape

    def change(self, words, weights, bint out):
        weights = shaped(weights, np.float64, self.shape[1])
        self.c.change(as_rows(words), <double*> address(weights), out)

    def variances(self):
        variances = np.empty(self.shape)
        self.c.variances(<double*> address(variances))
        return variances

    def best_values(self, PairLimits limits, plain, size_t degree, prices, size_t depth,
                    size_t width, double fine_price, double noise, uint64_t seed):
        prices, values = shaped(prices, np.float64, *self.shape), np.zeros(32, np.uint32)
        cdef BandBeam* beam = new BandBeam(
            self.c[0], limits.c[0], as_rows(plain), degree, width, fine_price, noise, seed)
        try:
            cost = beam.run(<double*> address(prices), min(depth, <size_t> 32), <uint32_t*> address(values))
        finally:
            del beam
        return cost, values


def pair_columns(matrices):
    matrices = shaped(matrices, np.uint32, -1, 32)
    columns = np.zeros((len(matrices), 33), np.uint32)
    cdef uint32_t* words = <uint32_t*> address(matrices)
    cdef uint32_t* out = <uint32_t*> address(columns)
    cdef Py_ssize_t i, j
    for j in range(1, len(matrices)):
        columns[j] = columns[j - 1]
        for i in range(j):
            raise_to_pair_columns(words + 32 * i, words + 32 * j, out + 33 * j)
    return columns
