// The best place for one side of a box, the other sides being held.
//
// The points are sorted along that side and cut into LANES runs, which are scanned side by side.
// All is in integers, and the runs do not depend on the width of the processor's vectors.
#pragma once

#include <cstdint>
#include <type_traits>

#include "common/instruction_sets.hpp"

namespace grooa {

struct Line {
    static constexpr size_t LANES = 16;
    // Counts and volumes are scaled to at most this, so that their differences cannot overflow.
    static constexpr int32_t SCALE = 1 << 29;

    // Indexed by row, coordinate and lane. Coordinate 0 is the one that is scanned.
    const int32_t* table;
    size_t rows, dimension;
    // A point counts if each of its other coordinates is below its limit.
    const int32_t* limits;
    // The weight of a point, and of one step along the side.
    int32_t unit, slope;
    bool closed;
    // For each run: the weight of its points, its greatest excess, and where that is.
    int32_t totals[LANES], peaks[LANES], sides[LANES];
};

template <size_t Width, bool Closed>
inline void scan_runs(Line& line) {
    typedef int32_t Vector __attribute__((vector_size(4 * Width), aligned(4), may_alias));
    constexpr size_t PARTS = Line::LANES / Width;
    for (size_t part = 0; part < PARTS; ++part) {
        const Vector* row = reinterpret_cast<const Vector*>(line.table) + part;
        Vector total{}, side{}, peak = total - 2 * Line::SCALE;
        for (size_t r = 0; r < line.rows; ++r, row += line.dimension * PARTS) {
            // Signs stand in for comparisons, which GCC does not inline across instruction sets.
            Vector inside = row[0] - line.limits[0];
            for (size_t k = 1; k < line.dimension; ++k) inside &= row[k * PARTS] - line.limits[k];
            const Vector before = total, volume = row[0] * line.slope;
            total += inside >> 31 & line.unit;
            const Vector excess = Closed ? total - volume : volume - before;
            const Vector higher = (peak - excess) >> 31;
            peak ^= (peak ^ excess) & higher;
            side ^= (side ^ row[0]) & higher;
        }
        reinterpret_cast<Vector*>(line.totals)[part] = total;
        reinterpret_cast<Vector*>(line.peaks)[part] = peak;
        reinterpret_cast<Vector*>(line.sides)[part] = side;
    }
}

template <class Target>
constexpr size_t LINE_WIDTH = 4;
#if defined(__x86_64__)
template <>
constexpr size_t LINE_WIDTH<Avx2> = 8;
template <>
constexpr size_t LINE_WIDTH<Avx512> = 16;
#endif

using LineScanner = void (*)(Line&);

inline LineScanner line_scanner(const std::string& instruction_set) {
    LineScanner scanner = nullptr;
    with_target(instruction_set, [&](auto target) {
        using Target = decltype(target);
        scanner = [](Line& line) {
            Target::run([&line] {
                constexpr size_t WIDTH = LINE_WIDTH<Target>;
                line.closed ? scan_runs<WIDTH, true>(line) : scan_runs<WIDTH, false>(line);
            });
        };
    });
    return scanner;
}

}  // namespace grooa
