// Transposes a table of bytes, eight by eight in machine words.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace grooa {

inline void transpose_tile(const uint8_t* in, size_t in_stride, uint8_t* out, size_t out_stride) {
    uint64_t words[8];
    for (size_t i = 0; i < 8; ++i) std::memcpy(&words[i], in + i * in_stride, 8);
    auto exchange = [&](size_t step, uint64_t mask) {
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; ++i) {
            if (i & step) continue;
            const uint64_t change = (words[i] >> 8 * step ^ words[i + step]) & mask;
            words[i] ^= change << 8 * step;
            words[i + step] ^= change;
        }
    };
    exchange(4, 0x00000000FFFFFFFF);
    exchange(2, 0x0000FFFF0000FFFF);
    exchange(1, 0x00FF00FF00FF00FF);
    for (size_t i = 0; i < 8; ++i) std::memcpy(out + i * out_stride, &words[i], 8);
}

// Both sizes are at least 8, and words are little-endian. The last tiles overlap their neighbours.
inline void transpose_bytes(const uint8_t* in, size_t rows, size_t columns, uint8_t* out) {
    for (size_t start = 0; start < rows; start += 512)
        for (size_t left = 0; left < columns; left += 8)
            for (size_t top = start; top < std::min(rows, start + 512); top += 8) {
                const size_t i = std::min(top, rows - 8), j = std::min(left, columns - 8);
                transpose_tile(in + i * columns + j, columns, out + j * rows + i, rows);
            }
}

}  // namespace grooa
