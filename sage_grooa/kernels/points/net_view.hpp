// A net's matrices as the writers of points take them, and the number of a point.
#pragma once

#include "common/field.hpp"

namespace grooa {

struct NetView {
    const Symbol *matrices, *shift;  // [coordinate][row][column] and [coordinate][row]
    size_t dimension, rows, columns;
    // Null, or a key of the nested scramble for each coordinate. After that scramble each
    // `interlacing` coordinates in turn become one.
    const uint64_t* keys;
    size_t interlacing;

    const Symbol* row(size_t k, size_t r) const { return matrices + (k * rows + r) * columns; }

    // Calls visit(column, k, r, symbol) for the first `depth` rows of the columns that the base-p
    // digits of an index multiply, and of the shift, which counts as one more.
    template <class Visit>
    void each_prime_column(const Field& field, size_t depth, Visit visit) const {
        for (size_t k = 0; k < dimension; ++k)
            for (size_t r = 0; r < depth; ++r) {
                size_t column = 0;
                for (size_t c = 0; c < columns; ++c)
                    for (uint64_t power = 1; power < field.q; power *= field.p)
                        visit(column++, k, r, field.mul(row(k, r)[c], power));
                visit(column, k, r, shift[k * rows + r]);
            }
    }
};

// Base-p digits, least significant first.
using Index = std::vector<Symbol>;

inline Index advanced(Index index, uint64_t p, uint64_t steps) {
    for (Symbol& digit : index) steps += digit, digit = steps % p, steps /= p;
    return index;
}

// Adds p^place, and returns the place where the carry stopped.
inline size_t increment(Index& index, Symbol p, size_t place = 0) {
    while (place < index.size() && ++index[place] == p) index[place++] = 0;
    return place;
}

// The fewest digits that have 2^53 values.
inline size_t digits_for_a_double(uint64_t base) {
    size_t digits = 0;
    for (unsigned __int128 power = 1; power < uint64_t(1) << 53; power *= base) ++digits;
    return digits;
}

}  // namespace grooa
