// Tests given column sets one by one, by counting tuples or by rank.
#pragma once

#include "common/echelon_vectors.hpp"
#include "common/tuple_counter.hpp"

namespace grooa {

// For each of `count` sets of `strength` column numbers, whether it is covered.
inline void are_covered(const ColumnTable& table, const uint32_t* sets, size_t count,
                        uint8_t* out) {
    Control control;
    with_counter(table, control, [&](auto counter) {
        const size_t last = table.strength - 1;
        for (size_t k = 0; k < count; ++k, sets += table.strength) {
            for (size_t level = 0; level < last; ++level) counter.extend(level, sets[level]);
            out[k] = counter.balanced(last, sets[last]);
        }
    });
}

// For each of `count` sets of `size` column numbers, whether its columns are independent.
inline void are_independent(const Field& field, MatrixView matrix, const uint32_t* sets,
                            size_t count, size_t size, uint8_t* out) {
    Control control;
    Ticker ticker(control);
    with_space(field, matrix.rows, [&](auto space) {
        const size_t stride = space.size(0);
        std::vector<typename decltype(space)::Word> all(matrix.columns * stride),
            set(size * stride);
        for (size_t column = 0; column < matrix.columns; ++column)
            space.load(matrix, column, &all[column * stride]);
        for (size_t k = 0; k < count; ++k, sets += size) {
            for (size_t i = 0; i < size; ++i)
                std::copy_n(&all[sets[i] * stride], stride, &set[i * stride]);
            size_t rank = 0;
            for (; rank < size && !is_zero(&set[rank * stride], space.size(rank)); ++rank) {
                const auto* pivot = &set[rank * stride];
                const size_t lead = space.lead(pivot);
                for (size_t i = rank + 1; i < size; ++i)
                    space.project(&set[i * stride], pivot, lead, space.size(rank),
                                  &set[i * stride]);
                ticker.tick(size * stride);
            }
            out[k] = rank == size;
        }
    });
}

}  // namespace grooa
