# Fields, and linear algebra on matrices of symbols.

cdef extern from "field.hpp" namespace "grooa" nogil:
    cdef cppclass CField "grooa::Field":
        CField(uint32_t, vector[uint32_t]) except +
        uint32_t p
        size_t degree
        uint64_t q

    cdef struct MatrixView:
        const Symbol* data
        size_t rows
        size_t columns

    void c_multiply "grooa::multiply"(CField&, MatrixView, MatrixView, Symbol*) except +

cdef extern from "span.hpp" nogil:
    void c_span_rows "grooa::span_rows"(
        CField&, MatrixView, const uint32_t*, size_t, void*, size_t) except +


cdef class Field:
    cdef CField* c

    def __cinit__(self, p, modulus):
        self.c = new CField(p, modulus)

    def __dealloc__(self):
        del self.c

    @property
    def order(self):
        return self.c.q


cdef MatrixView view(const Symbol[:, ::1] matrix):
    cdef MatrixView result
    result.data = &matrix[0, 0]
    result.rows = matrix.shape[0]
    result.columns = matrix.shape[1]
    return result


cdef void* address(array) except? NULL:
    """The buffer of a C-contiguous numpy array of any type."""
    if not array.flags.c_contiguous:
        raise ValueError("the array must be contiguous")
    return <void*> <size_t> array.ctypes.data


def multiply(Field field, const Symbol[:, ::1] left, const Symbol[:, ::1] right):
    cdef MatrixView a = view(left), b = view(right)
    if a.columns != b.rows:
        raise ValueError("the shapes do not match")
    product = np.empty((a.rows, b.columns), np.uint32)
    cdef Symbol* out = <Symbol*> address(product)
    with nogil:
        c_multiply(field.c[0], a, b, out)
    return product


def span_rows(Field field, const Symbol[:, ::1] generator, const uint32_t[::1] order=None):
    cdef MatrixView matrix = view(generator)
    cdef size_t count = field.order ** matrix.rows if order is None else order.shape[0]
    cdef const uint32_t* indices = NULL
    if order is not None:
        indices = &order[0]
    rows = np.empty((count, matrix.columns), np.min_scalar_type(field.order - 1))
    cdef void* out = address(rows)
    cdef size_t entry_bytes = rows.itemsize
    with nogil:
        c_span_rows(field.c[0], matrix, indices, count, out, entry_bytes)
    return rows


def look_up(list table, const uint32_t[:] places):
    cdef Py_ssize_t i
    return [table[places[i]] for i in range(places.shape[0])]
