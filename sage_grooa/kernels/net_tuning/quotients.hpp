// Functions on GF(q)^n, and their sums along a line.
//
// A vector is the index whose base-q digits are its symbols. A line is named by its vector whose
// top digit is 1. Modulo the line, a vector is reduced until that digit is 0, and then loses it.
#pragma once

#include <cstring>

#include "common/field.hpp"

namespace grooa {

using Index = uint32_t;

class Quotients {
public:
    explicit Quotients(const Field& field) : field_(field), q_(field.q) {}

    // The place value of a line's top digit.
    size_t top_place(Index line) const {
        size_t place = 1;
        while (place * q_ <= line) place *= q_;
        return place;
    }

    Index reduced(Index vector, Index line, Index place) const {
        if (q_ == 2) {
            if (vector & place) vector ^= line;
            return (vector >> 1 & -place) | (vector & (place - 1));
        }
        const Index high = vector / place;
        return high / q_ * place +
               plus_multiple(vector % place, field_.neg(high % q_), line - place);
    }

    Index plus_multiple(Index vector, Symbol factor, Index term) const {
        if (!factor) return vector;
        if (q_ == 2) return vector ^ term;
        Index sum = 0;
        for (Index place = 1; vector | term; place *= q_, vector /= q_, term /= q_)
            sum += place * field_.add(vector % q_, field_.mul(factor, term % q_));
        return sum;
    }

    // Sums the `size` values over each coset of the line.
    void fold(const float* values, size_t size, Index line, float* sums) {
        const size_t place = top_place(line), span = place * q_;
        for (Symbol t = 1; t < q_; ++t) {
            const Shift shift = shift_by(t, line - place, place);
            for (size_t from = 0, to = 0; from < size; from += span, to += place)
                combine(sums + to, 1, t == 1 ? values + from : sums + to, values + from + t * place,
                        shift, place);
        }
    }

    // Multiplies each value by `scale`, and adds the entry of `sums` for its coset.
    void unfold(float* values, size_t size, Index line, float scale, const float* sums) {
        const size_t place = top_place(line), span = place * q_;
        for (Symbol t = 0; t < q_; ++t) {
            const Shift shift = shift_by(field_.neg(t), line - place, place);
            for (size_t to = t * place, from = 0; to < size; to += span, from += place)
                combine(values + to, scale, values + to, sums + from, shift, place);
        }
    }

private:
    // Adding a vector is an exclusive or, or else a look-up for each of two halves of the digits.
    struct Shift {
        Index vector;
        size_t low_size;
    };

    Shift shift_by(Symbol factor, Index term, size_t size) {
        const Index vector = plus_multiple(0, factor, term);
        if (field_.p == 2 || !vector) return {vector, 0};
        size_t low_size = q_;
        while (low_size * low_size < size) low_size *= q_;
        tabulate(low_, vector % low_size, low_size);
        tabulate(high_, vector / low_size, size / low_size);
        return {vector, low_size};
    }

    void tabulate(std::vector<Index>& table, Index vector, size_t size) const {
        table.resize(size);
        table[0] = 0;
        for (size_t place = 1; place < size; place *= q_, vector /= q_)
            for (Symbol digit = q_, added = vector % q_; digit--;) {
                const Index top = field_.add(digit, added) * place;
                for (size_t i = 0; i < place; ++i) table[digit * place + i] = table[i] + top;
            }
    }

    // out[i] = scale * straight[i] + shifted[i + shift]
    void combine(float* out, float scale, const float* straight, const float* shifted, Shift shift,
                 size_t size) const {
        if (shift.low_size) {
            for (size_t i = 0, high = 0; i < size; ++high) {
                const float* block = shifted + high_[high] * shift.low_size;
                for (size_t low = 0; low < shift.low_size; ++low, ++i)
                    out[i] = scale * straight[i] + block[low_[low]];
            }
            return;
        }
        size_t i = 0;
#if !defined(__clang__)
        using Lanes = float __attribute__((vector_size(32)));
        using Order = Index __attribute__((vector_size(32)));
        const Order order = Order{0, 1, 2, 3, 4, 5, 6, 7} ^ (shift.vector & 7);
        for (Lanes left, right; i + 8 <= size; i += 8) {
            std::memcpy(&left, straight + i, sizeof left);
            std::memcpy(&right, shifted + (i ^ (shift.vector & ~7u)), sizeof right);
            left = scale * left + __builtin_shuffle(right, order);
            std::memcpy(out + i, &left, sizeof left);
        }
#endif
        for (; i < size; ++i) out[i] = scale * straight[i] + shifted[i ^ shift.vector];
    }

    const Field& field_;
    Index q_;
    std::vector<Index> low_, high_;
};

// The variance depends on a regular matrix through its flag alone: for each row, the line that it
// spans modulo the rows above it.
inline void flags_of(const Field& field, MatrixView rows, Index* lines) {
    const Quotients quotients(field);
    const size_t m = rows.columns;
    for (size_t first = 0; first < rows.rows; first += m, lines += m)
        for (size_t r = 0; r < m; ++r) {
            Index vector = 0;
            for (size_t i = m; i--;) vector = vector * field.q + rows[first + r][i];
            for (size_t k = 0; k < r; ++k)
                vector = quotients.reduced(vector, lines[k], quotients.top_place(lines[k]));
            const Symbol top = vector / quotients.top_place(vector);
            lines[r] = quotients.plus_multiple(0, field.inv(top), vector);
        }
}

// The inverse. `rows` starts as zeros.
inline void matrices_of(const Field& field, MatrixView flags, Symbol* rows) {
    const size_t m = flags.columns;
    for (size_t k = 0; k < flags.rows; ++k) {
        std::vector<size_t> columns(m);
        for (size_t i = 0; i < m; ++i) columns[i] = i;
        for (size_t r = 0; r < m; ++r, rows += m) {
            size_t i = 0;
            for (Index line = flags[k][r]; line; line /= field.q)
                rows[columns[i++]] = line % field.q;
            columns.erase(columns.begin() + i - 1);
        }
    }
}

}  // namespace grooa
