// Tests all later blocks at once as the last column of a set, in an array of index 1.
#pragma once

#include "common/tuple_counter.hpp"
#include "verification/permutation_strips.hpp"

namespace grooa {

// The rows, grouped by their tuple on a prefix. A group is followed by its size, which also keeps
// the groups out of each other's cache sets.
struct RowGroups {
    std::vector<uint32_t> rows;
    size_t block = 0;
    // Whether the prefix is balanced with the head of `block` and of each later one.
    bool balanced = false;
};

// The first column of each block, row by row, in strips of 64 blocks that end with the last one.
class HeadStrips {
public:
    HeadStrips(const ColumnTable& table, size_t depth, const std::string& target, Control& control)
        : rows_(table.rows),
          symbols_(table.symbols),
          strips_((table.columns / depth + 62) / 64),
          offset_(strips_ * 64 + 1 - table.columns / depth),
          target_(target),
          data_(strips_ * rows_) {
        Ticker ticker(control);
        const uint8_t* entries = static_cast<const uint8_t*>(table.data);
        for (size_t strip = 0; strip < strips_; ++strip)
            for (size_t start = 0; start < rows_; start += 256, ticker.tick(256 * 64))
                for (size_t i = std::max(offset_, 64 * strip); i < 64 * strip + 64; ++i) {
                    const uint8_t* entry = entries + (i + 1 - offset_) * depth * rows_ + start;
                    StripRow* out = &data_[strip * rows_ + start];
                    const size_t lane = lane_of(i % 64),
                                 count = std::min<size_t>(256, rows_ - start);
                    for (size_t row = 0; row < count; ++row) out[row].lanes[lane] = entry[row];
                }
    }

    // A few columns are quicker to count one by one.
    bool pays_from(size_t block) const { return block + offset_ + 3 <= 64 * strips_; }

    // The tuples are coded as in TupleCounter.
    void sort(const uint32_t* codes, RowGroups& groups) const {
        const size_t symbols = symbols_, rows = rows_;
        groups.rows.resize((rows / symbols + 2) * (symbols + 1) + 16);
        uint32_t* places = groups.rows.data();
        for (size_t i = symbols; i < groups.rows.size(); i += symbols + 1) places[i] = 0;
        const uint64_t reciprocal = ((uint64_t(1) << 32) + symbols - 1) / symbols;
        for (size_t row = 0; row < rows; ++row) {
            uint32_t* group = places + codes[row] + (codes[row] * reciprocal >> 32);
            if (group[symbols] == symbols) {
                groups.balanced = false;
                return;
            }
            group[group[symbols]++] = row;
        }
    }

    // Clears `balanced` where it is untrue. A strip stays in the cache for all the prefixes.
    void test(std::vector<RowGroups>& prefixes, Ticker& ticker) const {
        for (size_t strip = 0; strip < strips_; ++strip)
            for (RowGroups& groups : prefixes) {
                const size_t first = std::max(groups.block - 1 + offset_, 64 * strip) - 64 * strip;
                if (!groups.balanced || first >= 64) continue;
                groups.balanced = permutes(&data_[strip * rows_], groups.rows.data(), first);
                ticker.tick(8 * rows_);
            }
    }

private:
    bool permutes(const StripRow* strip, const uint32_t* rows, size_t first) const {
        bool all = true;
        auto apply = [&](auto test) {
            for (size_t group = 0; group < rows_ / symbols_ && all; ++group)
                all = test(strip, rows + group * (symbols_ + 1), symbols_, first);
        };
#if defined(__x86_64__)
        if (target_ == "avx512" && symbols_ > 16 && has_bit_matrices())
            return apply(permutes_by_parities), all;
#endif
        with_target(target_, [&](auto target) {
            target.run([&] { apply([](auto... given) { return permutes_by_marks(given...); }); });
        });
        return all;
    }

    size_t rows_, symbols_, strips_, offset_;
    std::string target_;
    ZeroedBuffer<StripRow> data_;
};

}  // namespace grooa
