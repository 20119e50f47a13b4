// Coverage of column sets of an explicit array, by counting tuples. No algebra is used here.
#pragma once

#include <cstring>

#include "common/interruption.hpp"

namespace grooa {

// An array stored column by column. symbols^strength divides the number of rows.
struct ColumnTable {
    const void* data;
    size_t entry_bytes, columns, rows, symbols, strength;
};

template <class Entry>
class TupleCounter {
public:
    TupleCounter(const ColumnTable& table, Control& control)
        : table(table), ticker_(control), prefixes_(table.strength) {
        prefixes_[0].resize(table.rows);
    }

    const ColumnTable table;

    Ticker& ticker() { return ticker_; }
    const uint32_t* codes(size_t level) const { return prefixes_[level].data(); }

    // Makes `column` entry number `level` of the current prefix.
    void extend(size_t level, size_t column) {
        const size_t rows = table.rows;
        prefixes_[level + 1].resize(rows);
        const uint32_t* __restrict prefix = prefixes_[level].data();
        uint32_t* __restrict longer = prefixes_[level + 1].data();
        const Entry* entry = entries(column);
        const uint32_t symbols = table.symbols;
        for (size_t row = 0; row < rows; ++row) longer[row] = (prefix[row] + entry[row]) * symbols;
        ticker_.tick(rows);
    }

    // Whether the first `level` prefix columns and `column` show all tuples equally often.
    bool balanced(size_t level, size_t column) {
        const size_t rows = table.rows;
        size_t tuples = 1;
        for (size_t i = 0; i <= level; ++i) tuples *= table.symbols;
        const uint32_t* prefix = prefixes_[level].data();
        const Entry* entry = entries(column);
        ticker_.tick(rows);
        if (tuples == rows) {
            seen_.assign(tuples, 0);
            uint8_t* __restrict seen = seen_.data();
#pragma GCC unroll 8
            for (size_t row = 0; row < rows; ++row) seen[prefix[row] + entry[row]] = 1;
            return !std::memchr(seen, 0, tuples);
        }
        counts_.assign(tuples, 0);
        uint32_t* counts = counts_.data();
        const uint32_t index = rows / tuples;
#pragma GCC unroll 4
        for (size_t row = 0; row < rows; ++row)
            if (++counts[prefix[row] + entry[row]] > index) return false;
        return true;
    }

private:
    const Entry* entries(size_t column) const {
        return static_cast<const Entry*>(table.data) + column * table.rows;
    }

    Ticker ticker_;
    // Each row's tuple on the prefix, coded in base `symbols` with room for one more digit.
    std::vector<std::vector<uint32_t>> prefixes_;
    std::vector<uint8_t> seen_;
    std::vector<uint32_t> counts_;
};

template <class Action>
auto with_counter(const ColumnTable& table, Control& control, Action action) {
    if (table.entry_bytes == 1) return action(TupleCounter<uint8_t>(table, control));
    if (table.entry_bytes == 2) return action(TupleCounter<uint16_t>(table, control));
    return action(TupleCounter<uint32_t>(table, control));
}

}  // namespace grooa
