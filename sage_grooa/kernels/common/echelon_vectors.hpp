// Vectors for Gaussian elimination, always scaled so that their first non-zero entry is 1.
// Parallel vectors are then equal. Both spaces offer the same operations.
#pragma once

#include "common/field.hpp"

namespace grooa {

class BinarySpace {
public:
    using Word = uint64_t;

    explicit BinarySpace(size_t dimension) : words_((dimension + 63) / 64) {}

    // The words in one vector after `eliminated` pivots.
    size_t size(size_t) const { return words_; }

    void load(MatrixView matrix, size_t column, Word* out) const {
        std::fill_n(out, words_, 0);
        for (size_t i = 0; i < matrix.rows; ++i) out[i / 64] |= Word(matrix[i][column]) << i % 64;
    }

    size_t lead(const Word* v) const {
        size_t word = 0;
        while (!v[word]) ++word;
        return 64 * word + __builtin_ctzll(v[word]);
    }

    // Writes the image of v in the quotient by `pivot`, and tells whether it is non-zero.
    bool project(const Word* v, const Word* pivot, size_t lead, size_t size, Word* out) const {
        const Word take = -(v[lead / 64] >> lead % 64 & 1);
        if (size == 1) return (*out = *v ^ (*pivot & take));
        Word any = 0;
        for (size_t i = 0; i < size; ++i) any |= out[i] = v[i] ^ (pivot[i] & take);
        return any;
    }

private:
    size_t words_;
};

class GeneralSpace {
public:
    using Word = Symbol;

    GeneralSpace(const Field& field, size_t dimension) : field(field), dimension_(dimension) {}

    const Field& field;

    size_t size(size_t eliminated) const { return dimension_ - eliminated; }

    void load(MatrixView matrix, size_t column, Word* out) const {
        for (size_t i = 0; i < matrix.rows; ++i) out[i] = matrix[i][column];
        normalize(out, matrix.rows);
    }

    size_t lead(const Word* v) const {
        size_t i = 0;
        while (!v[i]) ++i;
        return i;
    }

    bool project(const Word* v, const Word* pivot, size_t lead, size_t size, Word* out) const {
        const Symbol factor = v[lead];
        for (size_t i = 0; i < lead; ++i) out[i] = v[i];
        for (size_t i = lead + 1; i < size; ++i)
            out[i - 1] = field.sub(v[i], field.mul(factor, pivot[i]));
        return normalize(out, size - 1);
    }

private:
    bool normalize(Word* v, size_t size) const {
        size_t i = 0;
        while (i < size && !v[i]) ++i;
        if (i == size) return false;
        if (v[i] != 1)
            for (const Symbol scale = field.inv(v[i]); i < size; ++i) v[i] = field.mul(scale, v[i]);
        return true;
    }

    size_t dimension_;
};

template <class Action>
auto with_space(const Field& field, size_t dimension, Action action) {
    if (field.q == 2) return action(BinarySpace(dimension));
    return action(GeneralSpace(field, dimension));
}

template <class Word>
bool is_zero(const Word* v, size_t size) {
    return std::all_of(v, v + size, [](Word word) { return !word; });
}

template <class Word>
bool are_equal(const Word* a, const Word* b, size_t size) {
    Word difference = 0;
    for (size_t i = 0; i < size; ++i) difference |= a[i] ^ b[i];
    return !difference;
}

// Finds repeats among vectors that stay where they are.
template <class Word>
class VectorSet {
public:
    void reset(size_t capacity, size_t size) {
        bits_ = 66 - __builtin_clzll(capacity | 1);
        slots_.assign(size_t(1) << bits_, nullptr);
        size_ = size;
    }

    // The equal vector that was inserted earlier, or null if v is new.
    const Word* insert(const Word* v) {
        uint64_t hash = 0;
        for (size_t i = 0; i < size_; ++i) hash = (hash + v[i]) * 0x9E3779B97F4A7C15;
        size_t slot = hash >> (64 - bits_);
        for (; slots_[slot]; slot = (slot + 1) & (slots_.size() - 1))
            if (are_equal(v, slots_[slot], size_)) return slots_[slot];
        slots_[slot] = v;
        return nullptr;
    }

private:
    std::vector<const Word*> slots_;
    size_t size_ = 0;
    int bits_ = 0;
};

}  // namespace grooa
