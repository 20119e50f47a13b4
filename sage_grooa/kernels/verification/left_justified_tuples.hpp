// Searches the left-justified column sets of an explicit array for an uncovered one.
#pragma once

#include <optional>

#include "common/threads.hpp"
#include "verification/first_find.hpp"
#include "verification/head_strips.hpp"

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
    TupleSearch(const ColumnTable& table, size_t depth, const HeadStrips* strips = nullptr)
        : shared_(table, depth), strips_(strips), depth_(depth) {
        if (table.strength > 2) run_ = 2 * table.strength;
        if (strips) run_ = std::clamp<size_t>((1 << 20) / table.rows, 1, 16);
    }

    template <class Counter>
    void work(Counter& counter, uint64_t most_steps) {
        const size_t last = counter.table.strength - 1;
        std::vector<size_t> held;
        auto hold = [&](const Prefixes& prefix) {
            size_t level = 0;
            while (level < held.size() && held[level] == prefix.columns[level]) ++level;
            for (held = prefix.columns; level < last; ++level) counter.extend(level, held[level]);
        };
        auto must_stop = [&](const Prefixes& prefix) {
            return first.precedes(prefix.number) || counter.ticker().steps() > most_steps;
        };
        std::vector<RowGroups> groups(run_);
        for (Prefixes prefix = take(); !prefix.ended && !must_stop(prefix); prefix = take()) {
            if (strips_) {
                Prefixes ahead = prefix;
                for (RowGroups& group : groups) {
                    group.block = ahead.next_head(ahead.columns.back()) / depth_;
                    group.balanced = !ahead.ended && strips_->pays_from(group.block);
                    if (group.balanced) hold(ahead), strips_->sort(counter.codes(last), group);
                    ahead.advance();
                }
                strips_->test(groups, counter.ticker());
            }
            for (size_t i = 0; i < run_ && !prefix.ended; ++i, prefix.advance())
                for (size_t head = last ? prefix.columns.back() + 1 : 0;
                     head < counter.table.columns && (head % depth_ || !groups[i].balanced);
                     head = prefix.next_head(head)) {
                    if (must_stop(prefix)) return;
                    hold(prefix);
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
    const HeadStrips* strips_;
    size_t depth_, run_ = 1;
};

// The first uncovered left-justified set of `strength` columns; or nothing, also if a thread's
// steps run out. Strips need index 1, strength 2 or more, and entries of one byte.
inline std::vector<size_t> uncovered_by_tuples(const ColumnTable& table, size_t depth, int workers,
                                               uint64_t most_steps, const std::string& target,
                                               bool use_strips) {
    Control control;
    std::optional<HeadStrips> strips;
    if (use_strips) strips.emplace(table, depth, target, control);
    TupleSearch search(table, depth, strips ? &*strips : nullptr);
    run_threads(control, workers, [&] {
        with_counter(table, control, [&](auto counter) { search.work(counter, most_steps); });
    });
    return search.first.columns;
}

}  // namespace grooa
