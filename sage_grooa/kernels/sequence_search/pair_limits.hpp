// Limits on the t-values of the pairs that one coordinate makes with the others.
#pragma once

#include "common/instruction_sets.hpp"
#include "sequence_search/variance_table.hpp"

namespace grooa {

class PairLimits {
public:
    // Any s leading rows of the pair with other i must be independent in their first
    // columns[i * (ROWS + 1) + s] columns, or else the pair pays fines[that number of columns].
    PairLimits(const uint32_t* others, const uint32_t* columns, size_t count, const uint32_t* fines)
        : groups_((count + LANES - 1) / LANES), target_(instruction_sets()[0]) {
        for (size_t i = 0; i < count; ++i) {
            Group& group = groups_[i / LANES];
            for (size_t r = 0; r < ROWS; ++r) group.rows[r][i % LANES] = others[i * ROWS + r];
            for (size_t s = 0; s <= ROWS; ++s) {
                const uint32_t width = columns[i * (ROWS + 1) + s];
                group.masks[s][i % LANES] = (uint64_t(1) << width) - 1;
                group.fines[s][i % LANES] = fines[width];
                if (fines[width]) group.most_rows = std::max(group.most_rows, s);
            }
        }
    }

    // The fines for the sets that take exactly `depth` of these rows.
    uint64_t fine(const Rows& rows, size_t depth) const {
        uint64_t total = 0;
        auto count = [&] {
            for (const Group& group : groups_) total += group.fine(rows, depth);
        };
#if defined(__x86_64__)
        if (target_ == "avx512") return Avx512::run(count), total;
#endif
        return count(), total;
    }

private:
    static constexpr size_t LANES = 16;
    typedef uint32_t Lanes __attribute__((vector_size(4 * LANES), aligned(4)));

    struct Group {
        Lanes rows[ROWS] = {}, masks[ROWS + 1] = {}, fines[ROWS + 1] = {};
        size_t most_rows = 0;

        uint64_t fine(const Rows& own, size_t depth) const {
            Lanes basis[ROWS], pivots[ROWS], paid = {};
            for (size_t a = 0; a + depth < most_rows; ++a) {
                Lanes row = rows[a];
                for (size_t r = 0; r < depth; ++r) row ^= own[r] & -(row >> r & 1);
                for (size_t r = 0; r < a; ++r) row ^= basis[r] & ~Lanes((row & pivots[r]) == 0);
                basis[a] = row, pivots[a] = row & -row;
                paid += fines[a + depth + 1] & Lanes((row & masks[a + depth + 1]) == 0);
            }
            uint64_t total = 0;
            for (size_t i = 0; i < LANES; ++i) total += paid[i];
            return total;
        }
    };

    std::vector<Group> groups_;
    std::string target_;
};

}  // namespace grooa
