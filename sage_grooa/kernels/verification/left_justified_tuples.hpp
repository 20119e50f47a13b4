// Searches the left-justified column sets of an explicit array for an uncovered one.
#pragma once

#include "common/tuple_counter.hpp"

namespace grooa {

template <class Counter>
bool find_uncovered(Counter& counter, size_t depth, size_t first, std::vector<size_t>& chosen) {
    const size_t level = chosen.size(), missing = counter.table.strength - level;
    for (size_t head = first; head + missing <= counter.table.columns;
         head = (head / depth + 1) * depth) {
        chosen.push_back(head);
        if (missing > 1) counter.extend(level, head);
        if (missing > 1 ? find_uncovered(counter, depth, head + 1, chosen)
                        : !counter.balanced(level, head))
            return true;
        chosen.pop_back();
    }
    return false;
}

// An uncovered left-justified set of `strength` columns, or nothing.
inline std::vector<size_t> uncovered_left_justified(const ColumnTable& table, size_t depth) {
    Control control;
    std::vector<size_t> chosen;
    with_counter(table, control, [&](auto counter) { find_uncovered(counter, depth, 0, chosen); });
    return chosen;
}

}  // namespace grooa
