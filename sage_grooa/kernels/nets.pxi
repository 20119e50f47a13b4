# Points of digital nets, and the star discrepancy.

cdef extern from "points.hpp" nogil:
    void c_net_points "grooa::net_points"(
        CField&, MatrixView, size_t, vector[Symbol]&, size_t, double*) except +

cdef extern from "discrepancy.hpp" namespace "grooa" nogil:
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


def net_points(
        Field field, const Symbol[:, ::1] columns, size_t digits, vector[Symbol] start,
        size_t count):
    cdef MatrixView matrix = view(columns)
    points = np.empty((count, matrix.columns // digits))
    cdef double* out = <double*> address(points)
    with nogil:
        c_net_points(field.c[0], matrix, digits, start, count, out)
    return points


cdef class BoxSearch:
    cdef CBoxSearch* c
    cdef object watch

    def __cinit__(self, const int32_t[:, ::1] ranks, list values, watch):
        cdef RankedPoints points
        cdef const double[::1] axis
        points.ranks = &ranks[0, 0]
        points.count = ranks.shape[0]
        for axis in values:
            points.values.push_back(vector[double]())
            points.values.back().assign(&axis[0], &axis[0] + axis.shape[0])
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
