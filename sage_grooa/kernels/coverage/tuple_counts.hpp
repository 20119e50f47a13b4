// Counts the covered column sets of an explicit array.
#pragma once

#include "common/threads.hpp"
#include "common/tuple_counter.hpp"

namespace grooa {

// The covered sets that continue a prefix of `level` columns with `column`.
template <class Counter>
uint64_t count_through(Counter& counter, size_t level, size_t column) {
    const size_t missing = counter.table.strength - level;
    // Every part of a covered set is covered.
    if (!counter.balanced(level, column)) return 0;
    if (missing == 1) return 1;
    counter.extend(level, column);
    uint64_t total = 0;
    while (++column + missing - 1 <= counter.table.columns)
        total += count_through(counter, level + 1, column);
    return total;
}

inline uint64_t count_covered(const ColumnTable& table, int workers) {
    Control control;
    TaskQueue queue(table.columns - table.strength + 1);
    std::atomic<uint64_t> total{0};
    run_threads(control, workers, [&] {
        with_counter(table, control, [&](auto counter) {
            for (size_t first; queue.take(first);) total += count_through(counter, 0, first);
        });
    });
    return total;
}

}  // namespace grooa
