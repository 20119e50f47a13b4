// Reads the lists of a user's rows. The GIL is held.
#pragma once

#include <Python.h>

#include <cstdint>
#include <vector>

namespace grooa {

// Returns 1 if every entry is an int or of `other_type` and fits in 16 bits, 0 if not, and -1 with
// a Python exception set. The rows are lists of length `width`.
inline int read_small_integers(PyObject* rows, size_t width, PyObject* other_type, uint16_t* out) {
    // Rows tend to share their objects, so an address that was met before needs no conversion.
    constexpr size_t slots = 4096;
    std::vector<PyObject*> known(slots);
    std::vector<uint16_t> values(slots);
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(rows); ++i) {
        PyObject* row = PyList_GET_ITEM(rows, i);
        if (size_t(PyList_GET_SIZE(row)) != width) return 0;
        PyObject** entries = PySequence_Fast_ITEMS(row);
        for (size_t j = 0; j < width; ++j) {
            PyObject* entry = entries[j];
            const size_t slot = reinterpret_cast<uintptr_t>(entry) / 16 % slots;
            if (known[slot] != entry) {
                if (j + 8 < width) __builtin_prefetch(entries[j + 8]);
                if (!PyLong_CheckExact(entry) && (PyObject*)Py_TYPE(entry) != other_type) return 0;
                int overflow;
                const long value = PyLong_AsLongAndOverflow(entry, &overflow);
                if (value < 0 || value > UINT16_MAX) return PyErr_Occurred() ? -1 : 0;
                known[slot] = entry;
                values[slot] = value;
            }
            *out++ = values[slot];
        }
        if (i % 64 == 0 && PyErr_CheckSignals()) return -1;
    }
    return 1;
}

}  // namespace grooa
