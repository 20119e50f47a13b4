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
    // The results: the weight of all points that count, the greatest excess, and its least side.
    int32_t total, peak, side;
};

// The same results for each run, as if no point came before it.
struct Runs {
    alignas(64) int32_t totals[Line::LANES], peaks[Line::LANES], sides[Line::LANES];
};

template <size_t Width, bool Closed>
inline void scan_runs(const Line& line, Runs& runs) {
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
        reinterpret_cast<Vector*>(runs.totals)[part] = total;
        reinterpret_cast<Vector*>(runs.peaks)[part] = peak;
        reinterpret_cast<Vector*>(runs.sides)[part] = side;
    }
}

template <class Target>
inline void join_runs(const Runs& runs, Line& line, Target) {
    int32_t peaks[Line::LANES], total = 0, peak = INT32_MIN;
    for (size_t lane = 0; lane < Line::LANES; total += runs.totals[lane++])
        peak = std::max(peak, peaks[lane] = runs.peaks[lane] + (line.closed ? total : -total));
    line.total = total, line.peak = peak;
    line.side = runs.sides[std::find(peaks, peaks + Line::LANES, peak) - peaks];
}

#if defined(__x86_64__)
// GCC 12 warns about its own intrinsics.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
GROOA_AVX512 inline void join_runs(const Runs& runs, Line& line, Avx512) {
    const __m512i zero = _mm512_setzero_si512(), totals = _mm512_load_si512(runs.totals);
    __m512i sums = _mm512_add_epi32(totals, _mm512_alignr_epi32(totals, zero, 15));
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 14));
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 12));
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 8));
    const __m512i offsets =
        line.closed ? _mm512_sub_epi32(sums, totals) : _mm512_sub_epi32(totals, sums);
    const __m512i peaks = _mm512_add_epi32(_mm512_load_si512(runs.peaks), offsets);
    const int32_t peak = _mm512_reduce_max_epi32(peaks);
    line.total = _mm_extract_epi32(_mm512_extracti32x4_epi32(sums, 3), 3), line.peak = peak;
    line.side = runs.sides[__builtin_ctz(_mm512_cmpeq_epi32_mask(peaks, _mm512_set1_epi32(peak)))];
}
#pragma GCC diagnostic pop
#endif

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
                Runs runs;
                line.closed ? scan_runs<WIDTH, true>(line, runs)
                            : scan_runs<WIDTH, false>(line, runs);
                join_runs(runs, line, Target());
            });
        };
    });
    return scanner;
}

}  // namespace grooa
