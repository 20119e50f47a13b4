// The supports of the light words of a linear code, one word for each line through the origin.
#pragma once

#include <cmath>
#include <numeric>

#include "common/row_span.hpp"

namespace grooa {

class SystematicCode {
public:
    // A code of higher rank has too many words to list, so elimination stops there.
    static constexpr size_t RANK_LIMIT = 40;

    SystematicCode(const Field& field, MatrixView matrix, Ticker& ticker)
        : field(field), length(matrix.columns), width((length + 63) / 64) {
        for (size_t i = 0; i < matrix.rows && rank() <= RANK_LIMIT; ++i) {
            add_row({matrix[i], matrix[i] + length});
            ticker.tick(rank() * length);
        }
    }

    const Field& field;
    const size_t length, width;

    size_t rank() const { return pivots_.size(); }
    size_t planes() const { return 64 - __builtin_clzll(field.q - 1); }
    double lines() const { return (std::pow(double(field.q), rank()) - 1) / (field.q - 1); }
    double table_entries() const {
        return 2 * std::pow(double(field.q), (rank() + 1) / 2) * length;
    }

    // Lists the supports lighter than `limit`, and counts those of exactly that weight.
    // The information set is the top `rank` bits of the first word, and the list is sorted by
    // the highest of those bits, the pivot.
    std::vector<uint64_t> light_supports(size_t limit, uint64_t& ties, Ticker& ticker) const {
        const size_t half = rank() / 2, planes = this->planes(), stride = planes * width;
        const std::vector<uint64_t> lows = bit_planes(0, half, ticker);
        const std::vector<uint64_t> highs = bit_planes(half, rank(), ticker);
        std::vector<uint64_t> list, support(width);
        auto add_differences = [&](size_t high, size_t first_low, size_t last_low) {
            for (size_t low = first_low; low < last_low; ++low) {
                size_t weight = 0;
                for (size_t w = 0; w < width; ++w) {
                    uint64_t differs = 0;
                    for (size_t at = w; at < stride; at += width)
                        differs |= highs[high * stride + at] ^ lows[low * stride + at];
                    weight += __builtin_popcountll(support[w] = differs);
                }
                if (weight < limit)
                    for (uint64_t word : support) list.push_back(word);
                ties += weight == limit;
            }
            ticker.tick((last_low - first_low) * stride);
        };
        const size_t low_count = lows.size() / stride, high_count = highs.size() / stride;
        for (size_t lead = 1; lead < low_count; lead *= field.q) add_differences(0, lead, 2 * lead);
        for (size_t lead = 1; lead < high_count; lead *= field.q)
            for (size_t high = lead; high < 2 * lead; ++high) add_differences(high, 0, low_count);
        return list;
    }

private:
    void subtract(Symbol* row, Symbol factor, const Symbol* other) const {
        if (factor)
            for (size_t j = 0; j < length; ++j)
                row[j] = field.sub(row[j], field.mul(factor, other[j]));
    }

    void add_row(std::vector<Symbol> row) {
        for (size_t i = 0; i < rank(); ++i)
            subtract(row.data(), row[pivots_[i]], &rows_[i * length]);
        const size_t pivot =
            std::find_if(row.begin(), row.end(), [](Symbol s) { return s; }) - row.begin();
        if (pivot == length) return;
        const Symbol scale = field.inv(row[pivot]);
        for (Symbol& entry : row) entry = field.mul(scale, entry);
        for (size_t i = 0; i < rank(); ++i)
            subtract(&rows_[i * length], rows_[i * length + pivot], row.data());
        rows_.insert(rows_.end(), row.begin(), row.end());
        pivots_.push_back(pivot);
    }

    std::vector<size_t> bit_of_each_column() const {
        std::vector<size_t> bits(length, SIZE_MAX);
        for (size_t i = 0; i < rank(); ++i) bits[pivots_[i]] = 64 - rank() + i;
        size_t next = 0;
        for (size_t& bit : bits) {
            if (next == 64 - rank()) next = 64;
            if (bit == SIZE_MAX) bit = next++;
        }
        return bits;
    }

    // Every combination of some rows, as one bit set for each binary digit of a symbol.
    std::vector<uint64_t> bit_planes(size_t first, size_t last, Ticker& ticker) const {
        const auto words = combinations<Symbol>(field, {rows_.data(), rank(), length}, first, last,
                                                length, ticker);
        const std::vector<size_t> bits = bit_of_each_column();
        const size_t count = words.size() / length, planes = this->planes();
        std::vector<uint64_t> table(count * planes * width);
        for (size_t i = 0; i < count; ++i, ticker.tick(planes * length))
            for (size_t plane = 0; plane < planes; ++plane)
                for (size_t j = 0; j < length; ++j)
                    table[(i * planes + plane) * width + bits[j] / 64] |=
                        uint64_t(words[i * length + j] >> plane & 1) << bits[j] % 64;
        return table;
    }

    std::vector<Symbol> rows_;
    std::vector<size_t> pivots_;
};

}  // namespace grooa
