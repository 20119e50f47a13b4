# The two exact methods for linear arrays, counting for the others, and symmetry classes.

cdef extern from "targets.hpp" nogil:
    vector[string] c_instruction_sets "grooa::instruction_sets"()

cdef extern from "subcodes.hpp" nogil:
    cdef cppclass CSubcodeCensus "grooa::SubcodeCensus":
        CSubcodeCensus(CField&, MatrixView, size_t, string, PyObject*) except +
        size_t rank()
        double least_nanoseconds(double, int)
        double nanoseconds(double) except +
        vector[uint64_t] histogram(double, int) except +

cdef extern from "elimination.hpp" nogil:
    double c_elimination_nanoseconds "grooa::elimination_nanoseconds"(
        CField&, MatrixView, size_t, double, PyObject*) except +
    uint64_t c_count_by_elimination "grooa::count_by_elimination"(
        CField&, MatrixView, size_t, uint64_t, int, PyObject*) except +

cdef extern from "counting.hpp" nogil:
    uint64_t c_count_covered "grooa::count_covered"(ColumnTable&, int) except +
    void c_are_covered "grooa::are_covered"(
        ColumnTable&, const uint32_t*, size_t, uint8_t*) except +

cdef extern from "classes.hpp" nogil:
    void c_polynomial_classes "grooa::polynomial_classes"(
        CField&, size_t, uint64_t, bint, uint64_t, int32_t*) except +


def instruction_sets():
    return [name.decode() for name in c_instruction_sets()]


cdef class SubcodeCensus:
    cdef CSubcodeCensus* c
    cdef object borrowed

    def __cinit__(self, Field field, const Symbol[:, ::1] generator, size_t strength, target,
                  watch):
        cdef MatrixView matrix = view(generator)
        cdef string name = target.encode()
        self.borrowed = field, watch
        with nogil:
            self.c = new CSubcodeCensus(field.c[0], matrix, strength, name, <PyObject*> watch)

    def __dealloc__(self):
        del self.c

    def rank(self):
        return self.c.rank()

    def least_nanoseconds(self, double memory, int workers):
        return self.c.least_nanoseconds(memory, workers)

    def nanoseconds(self, double rival):
        with nogil:
            rival = self.c.nanoseconds(rival)
        return rival

    def histogram(self, double budget, int workers):
        cdef vector[uint64_t] counts
        with nogil:
            counts = self.c.histogram(budget, workers)
        return counts


def elimination_nanoseconds(
        Field field, const Symbol[:, ::1] generator, size_t strength, double rival, watch):
    cdef MatrixView matrix = view(generator)
    with nogil:
        rival = c_elimination_nanoseconds(field.c[0], matrix, strength, rival, <PyObject*> watch)
    return rival


def count_by_elimination(Field field, const Symbol[:, ::1] generator, size_t strength,
                         uint64_t modulus, int workers, watch):
    cdef MatrixView matrix = view(generator)
    cdef uint64_t count
    with nogil:
        count = c_count_by_elimination(
            field.c[0], matrix, strength, modulus, workers, <PyObject*> watch)
    return count


def count_covered(columns, size_t symbols, size_t strength, int workers):
    cdef ColumnTable table = column_table(columns, symbols, strength)
    cdef uint64_t count
    with nogil:
        count = c_count_covered(table, workers)
    return count


def are_covered(columns, size_t symbols, const uint32_t[:, ::1] sets):
    cdef ColumnTable table = column_table(columns, symbols, sets.shape[1])
    answers = np.empty(sets.shape[0], bool)
    cdef uint8_t* out = <uint8_t*> address(answers)
    with nogil:
        c_are_covered(table, &sets[0, 0], sets.shape[0], out)
    return answers


def polynomial_classes(Field field, size_t t, uint64_t blocks, bint symmetric):
    cdef uint64_t codes = field.order ** t
    classes = np.empty(codes, np.int32)
    cdef int32_t* out = <int32_t*> address(classes)
    with nogil:
        c_polynomial_classes(field.c[0], t, blocks, symmetric, codes, out)
    return classes
