// Searches an array of few symbols for an uncovered left-justified set, by bitmaps of rows.
//
// A tuple that ends a block with 0 occurs as often as the tuple without that entry, less its
// siblings. So only tuples that end every block with another symbol are counted, on sets of every
// size up to the strength.
#pragma once

#include "common/instruction_sets.hpp"
#include "common/threads.hpp"
#include "common/tuple_counter.hpp"
#include "verification/first_find.hpp"
#include "verification/zeroed_buffer.hpp"

namespace grooa {

// For each symbol of the first columns of each block, the rows that hold it. Entries are bytes.
class SymbolBitmaps {
public:
    SymbolBitmaps(const ColumnTable& table, size_t depth, Control& control)
        : words((table.rows + 511) / 512 * 8),
          kept(std::min(depth, table.strength)),
          blocks(table.columns / depth),
          symbols_(table.symbols),
          bits_(blocks * kept * symbols_ * words) {
        Ticker ticker(control);
        for (size_t i = 0; i < blocks * kept; ++i, ticker.tick(table.rows)) {
            const size_t column = i / kept * depth + i % kept;
            const uint8_t* entry = static_cast<const uint8_t*>(table.data) + column * table.rows;
            uint64_t* bits = &bits_[i * symbols_ * words];
            // Any order of the rows will do. In this one, no store waits for the one before.
            for (size_t start = 0, bit = 1; start < table.rows; start += words, bit *= 2)
                for (size_t w = 0, stop = std::min(words, table.rows - start); w < stop; ++w)
                    bits[entry[start + w] * words + w] |= bit;
        }
    }

    const uint64_t* rows_with(size_t block, size_t position, size_t symbol) const {
        return &bits_[((block * kept + position) * symbols_ + symbol) * words];
    }

    const size_t words, kept, blocks;

private:
    size_t symbols_;
    ZeroedBuffer<uint64_t> bits_;
};

template <class Target>
class BitmapWalk {
public:
    BitmapWalk(const ColumnTable& table, size_t depth, const SymbolBitmaps& bitmaps,
               Control& control, uint64_t most_steps)
        : table_(table),
          depth_(depth),
          bitmaps_(bitmaps),
          prefixes_(table.strength * bitmaps.words),
          ticker_(control),
          most_steps_(most_steps) {
        std::fill_n(&prefixes_[0], bitmaps.words, ~uint64_t(0));
    }

    void search_from(size_t block, FirstFind& first) {
        first_ = &first;
        task_ = block;
        chosen_.clear();
        if (visit(block, 0, table_.rows / table_.symbols)) first.offer(block, chosen_);
    }

private:
    // Whether a set that continues the chosen columns with this one is uncovered.
    bool visit(size_t block, size_t position, size_t expected) {
        if (ticker_.steps() > most_steps_ || first_->precedes(task_)) return false;
        const size_t level = chosen_.size(), words = bitmaps_.words, symbols = table_.symbols;
        const uint64_t* prefix = &prefixes_[level * words];
        chosen_.push_back(block * depth_ + position);
        if (!is_even(prefix, bitmaps_.rows_with(block, position, 0), expected)) return true;
        const bool has_next = position + 1 < bitmaps_.kept;
        for (size_t symbol = !has_next; symbol < symbols && level + 1 < table_.strength; ++symbol) {
            uint64_t* longer = &prefixes_[(level + 1) * words];
            const uint64_t* rows = bitmaps_.rows_with(block, position, symbol);
            Target::run([=] {
                for (size_t w = 0, stop = words; w < stop; ++w) longer[w] = prefix[w] & rows[w];
            });
            const size_t share = expected / symbols;
            if (has_next && visit(block, position + 1, share)) return true;
            for (size_t later = block + 1; symbol && later < bitmaps_.blocks; ++later)
                if (visit(later, 0, share)) return true;
        }
        chosen_.pop_back();
        return false;
    }

    bool is_even(const uint64_t* prefix, const uint64_t* column, size_t expected) {
        const size_t words = bitmaps_.words, symbols = table_.symbols;
        bool even = true;
        Target::run([=, &even] {
            for (size_t symbol = 1; symbol < symbols; ++symbol) {
                const uint64_t* rows = column + symbol * words;
                uint64_t count = 0;
                for (size_t w = 0; w < words; ++w)
                    count += __builtin_popcountll(prefix[w] & rows[w]);
                even &= count == expected;
            }
        });
        ticker_.tick((symbols - 1) * (10 + words / 4));
        return even;
    }

    const ColumnTable table_;
    size_t depth_, task_ = 0;
    const SymbolBitmaps& bitmaps_;
    ZeroedBuffer<uint64_t> prefixes_;
    std::vector<size_t> chosen_;
    const FirstFind* first_ = nullptr;
    Ticker ticker_;
    uint64_t most_steps_;
};

// An uncovered left-justified set of at most `strength` columns; or nothing, also if a thread's
// steps run out.
inline std::vector<size_t> uncovered_by_bitmaps(const ColumnTable& table, size_t depth, int workers,
                                                uint64_t most_steps, const std::string& target) {
    Control control;
    const SymbolBitmaps bitmaps(table, depth, control);
    TaskQueue queue(bitmaps.blocks);
    FirstFind first;
    with_target(target, [&](auto chosen) {
        run_threads(control, workers, [&] {
            BitmapWalk<decltype(chosen)> walk(table, depth, bitmaps, control, most_steps);
            for (size_t block; queue.take(block);) walk.search_from(block, first);
        });
    });
    return first.columns;
}

}  // namespace grooa
