// Searches the left-justified column sets of an explicit array for an uncovered one.
#pragma once

#include <optional>

#include "common/threads.hpp"
#include "verification/first_find.hpp"
#include "verification/permutation_strips.hpp"

namespace grooa {

// The left-justified sets, less their last column, in lexicographic order.
class Prefixes {
public:
    Prefixes(const ColumnTable& table, size_t depth)
        : columns(table.strength - 1), depth_(depth), width_(table.columns) {
        for (size_t i = 0; i < columns.size(); ++i) columns[i] = i;
    }

    size_t next_head(size_t column) const { return (column / depth_ + 1) * depth_; }

    void advance() {
        ++number;
        for (size_t i = columns.size(); i--;) {
            size_t column = next_head(columns[i]);
            if (column + columns.size() - i >= width_) continue;
            while (i < columns.size()) columns[i++] = column++;
            return;
        }
        ended = true;
    }

    std::vector<size_t> columns;
    uint64_t number = 0;
    bool ended = false;

private:
    size_t depth_, width_;
};

// Threads take runs of prefixes from here. Consecutive prefixes share most of their work.
class TupleSearch {
public:
    TupleSearch(const ColumnTable& table, size_t depth)
        : shared_(table, depth), run_(table.strength < 3 ? 1 : 2 * table.strength) {}

    // skips(head, number of the prefix) may vouch for the head of a block and all later ones, as
    // the last column.
    template <class Counter, class Skips>
    void work(Counter& counter, uint64_t most_steps, Skips skips) {
        const size_t last = counter.table.strength - 1;
        std::vector<size_t> held;
        for (Prefixes prefix = take(); !prefix.ended; prefix = take())
            for (size_t i = 0; i < run_ && !prefix.ended; ++i, prefix.advance()) {
                size_t level = 0;
                while (level < held.size() && held[level] == prefix.columns[level]) ++level;
                for (held = prefix.columns; level < last; ++level)
                    counter.extend(level, held[level]);
                for (size_t head = last ? held.back() + 1 : 0; head < counter.table.columns;
                     head = prefix.next_head(head)) {
                    if (first.precedes(prefix.number) || counter.steps() > most_steps) return;
                    if (skips(head, prefix.number)) break;
                    if (counter.balanced(last, head)) continue;
                    held.push_back(head);
                    return first.offer(prefix.number, held);
                }
            }
    }

    FirstFind first;

private:
    Prefixes take() {
        const std::lock_guard<std::mutex> lock(mutex_);
        const Prefixes taken = shared_;
        for (size_t i = 0; i < run_ && !shared_.ended; ++i) shared_.advance();
        return taken;
    }

    std::mutex mutex_;
    Prefixes shared_;
    size_t run_;
};

// The first uncovered left-justified set of `strength` columns; or nothing, also if a thread's
// steps run out. Strips need index 1, strength 2 or more, and entries of one byte.
inline std::vector<size_t> uncovered_by_tuples(const ColumnTable& table, size_t depth, int workers,
                                               uint64_t most_steps, const std::string& target,
                                               bool use_strips) {
    Control control;
    std::optional<HeadStrips> strips;
    if (use_strips) strips.emplace(table, depth, target, control);
    TupleSearch search(table, depth);
    run_threads(control, workers, [&] {
        with_counter(table, control, [&](auto counter) {
            std::vector<uint32_t> order;
            uint64_t failed = UINT64_MAX;
            search.work(counter, most_steps, [&](size_t head, uint64_t prefix) {
                const bool are_few = head + 4 * depth > table.columns;
                if (!strips || head % depth || are_few || prefix == failed) return false;
                const uint32_t* codes = counter.codes(table.strength - 1);
                if (strips->all_balanced(codes, head / depth, order, counter.ticker())) return true;
                failed = prefix;
                return false;
            });
        });
    });
    return search.first.columns;
}

}  // namespace grooa
