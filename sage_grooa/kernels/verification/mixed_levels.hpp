// Counts tuples in an array whose columns have different numbers of symbols.
#pragma once

#include "verification/left_justified_tuples.hpp"

namespace grooa {

// Has the interface of TupleCounter. The entries have 32 bits.
class MixedTupleCounter {
public:
    MixedTupleCounter(const ColumnTable& table, const std::vector<uint64_t>& levels)
        : table(table),
          levels_(levels),
          tuples_(table.strength + 1, 1),
          codes_(table.strength + 1) {
        codes_[0].resize(table.rows);
    }

    const ColumnTable table;

    Ticker& ticker() { return ticker_; }
    const uint32_t* codes(size_t level) const { return codes_[level].data(); }

    void extend(size_t level, size_t column) {
        const uint32_t* entry = static_cast<const uint32_t*>(table.data) + column * table.rows;
        // With more tuples than rows the codes may overflow, but are never looked at.
        tuples_[level + 1] = std::min<uint64_t>(tuples_[level] * levels_[column], table.rows + 1);
        codes_[level + 1].resize(table.rows);
        for (size_t row = 0; row < table.rows; ++row)
            codes_[level + 1][row] = codes_[level][row] * uint32_t(levels_[column]) + entry[row];
        ticker_.tick(2 * table.rows);
    }

    bool balanced(size_t level, size_t column) {
        extend(level, column);
        const size_t tuples = tuples_[level + 1], index = table.rows / tuples;
        if (table.rows % tuples) return false;
        counts_.assign(tuples, 0);
        for (uint32_t code : codes_[level + 1])
            if (++counts_[code] > index) return false;
        return true;
    }

private:
    std::vector<uint64_t> levels_, tuples_;
    std::vector<std::vector<uint32_t>> codes_;
    std::vector<uint32_t> counts_;
    Control control_;
    Ticker ticker_{control_};
};

inline std::vector<size_t> uncovered_mixed_levels(const ColumnTable& table,
                                                  const std::vector<uint64_t>& levels,
                                                  size_t depth) {
    MixedTupleCounter counter(table, levels);
    TupleSearch search(table, depth);
    search.work(counter, UINT64_MAX);
    return search.first.columns;
}

}  // namespace grooa
