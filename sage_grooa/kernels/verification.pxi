# The OOA property, by ranks and by counting.

from cpython.exc cimport PyErr_CheckSignals

cdef extern from "ranks.hpp" nogil:
    vector[size_t] c_dependent_left_justified "grooa::dependent_left_justified"(
        CField&, MatrixView, size_t, size_t) except +
    void c_are_independent "grooa::are_independent"(
        CField&, MatrixView, const uint32_t*, size_t, size_t, uint8_t*) except +

cdef extern from "counting.hpp" namespace "grooa" nogil:
    cdef struct ColumnTable:
        const void* data
        size_t entry_bytes
        size_t columns
        size_t rows
        size_t symbols
        size_t strength

    vector[size_t] c_uncovered_left_justified "grooa::uncovered_left_justified"(
        ColumnTable&, size_t) except +


def dependent_left_justified(
        Field field, const Symbol[:, ::1] generator, size_t depth, size_t strength):
    cdef MatrixView matrix = view(generator)
    cdef vector[size_t] found
    with nogil:
        found = c_dependent_left_justified(field.c[0], matrix, depth, strength)
    return found


def are_independent(Field field, const Symbol[:, ::1] generator, const uint32_t[:, ::1] sets):
    cdef MatrixView matrix = view(generator)
    answers = np.empty(sets.shape[0], bool)
    cdef uint8_t* out = <uint8_t*> address(answers)
    with nogil:
        c_are_independent(field.c[0], matrix, &sets[0, 0], sets.shape[0], sets.shape[1], out)
    return answers


cdef ColumnTable column_table(columns, size_t symbols, size_t strength) except *:
    cdef ColumnTable table
    table.data = address(columns)
    table.entry_bytes = columns.itemsize
    table.columns, table.rows = columns.shape
    table.symbols = symbols
    table.strength = strength
    return table


def uncovered_left_justified(columns, size_t symbols, size_t strength, size_t depth):
    cdef ColumnTable table = column_table(columns, symbols, strength)
    cdef vector[size_t] found
    with nogil:
        found = c_uncovered_left_justified(table, depth)
    return found


def number_entries(list rows, size_t width):
    cdef dict numbers = {}
    cdef list row
    cdef size_t i, j
    table = np.empty((len(rows), width), np.uint32)
    cdef uint32_t[:, ::1] out = table
    for i in range(<size_t> len(rows)):
        row = rows[i]
        for j in range(min(width, <size_t> len(row))):
            number = numbers.get(row[j])
            if number is None:
                number = numbers[row[j]] = len(numbers)
            out[i, j] = number
        PyErr_CheckSignals()
    return table, list(numbers)
