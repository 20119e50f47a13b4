// A span that grows by one vector at a time.
#pragma once

#include "common/field.hpp"
#include "common/random.hpp"

namespace grooa {

class RowBasis {
public:
    RowBasis(const Field& field, size_t length) : field_(field), length_(length) {}

    size_t rank() const { return pivots_.size(); }

    // Tells whether the vector lay outside the span.
    bool add(const Symbol* vector) {
        rows_.resize(rank() * length_);
        rows_.insert(rows_.end(), vector, vector + length_);
        Symbol* row = &rows_[rank() * length_];
        for (size_t i = 0; i < rank(); ++i)
            field_.add_multiple(row, field_.neg(row[pivots_[i]]), &rows_[i * length_], length_);
        const size_t pivot = std::find_if(row, row + length_, [](Symbol s) { return s; }) - row;
        if (pivot == length_) return false;
        if (const Symbol scale = field_.inv(row[pivot]); scale != 1)
            for (size_t j = pivot; j < length_; ++j) row[j] = field_.mul(scale, row[j]);
        pivots_.push_back(pivot);
        return true;
    }

private:
    const Field& field_;
    size_t length_;
    std::vector<Symbol> rows_;
    std::vector<size_t> pivots_;
};

// For each row, whether it is independent of those before it.
inline void independent_rows(const Field& field, MatrixView matrix, uint8_t* out) {
    Control control;
    Ticker ticker(control);
    RowBasis basis(field, matrix.columns);
    for (size_t i = 0; i < matrix.rows; ++i, ticker.tick(basis.rank() * matrix.columns))
        out[i] = basis.add(matrix[i]);
}

// In each of `count` square matrices, replaces every row that depends on the earlier ones. The new
// rows are pseudo-random, so that no two matrices share them, and depend on the matrix's place
// alone.
inline void make_regular(const Field& field, size_t count, size_t size, Symbol* rows) {
    Control control;
    Ticker ticker(control);
    for (size_t k = 0; k < count; ++k) {
        RowBasis basis(field, size);
        Random random(k);
        for (size_t i = 0; i < size; ++i, rows += size, ticker.tick(i * size))
            while (!basis.add(rows))
                for (size_t j = 0; j < size; ++j) rows[j] = random.below(field.q);
    }
}

}  // namespace grooa
