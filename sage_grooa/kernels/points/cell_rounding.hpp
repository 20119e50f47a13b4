// Turns base-p digits into a double that lies in the same cell as they do, at every resolution
// p^k up to 2^52, both exactly and after a rounded multiplication by p^k.
//
// The resolved digits are rounded upwards, because the nearest double may lie below the cell's
// edge. One more digit moves the result within the finest cell, and stops short of its far edge.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace grooa {

class CellRounding {
public:
    CellRounding(uint64_t p, size_t digits) {
        while (resolved < digits && cells_ <= (uint64_t(1) << 52) / p) cells_ *= p, ++resolved;
        step_ = std::max(0.0, 1.0 / cells_ - 0x1p-51) / p;
    }

    size_t resolved = 0;

    double operator()(uint64_t cell, uint32_t next_digit) const {
        double x = int64_t(cell) / double(int64_t(cells_));
        uint64_t bits;
        std::memcpy(&bits, &x, sizeof x);
        // x is mantissa / 2^shift, and its error is small enough to be read off the low 64 bits.
        const uint64_t mantissa = (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
        const uint64_t shift = 1075 - (bits >> 52), scaled = shift < 64 ? cell << shift : 0;
        bits += (cell != 0) & (int64_t(mantissa * cells_ - scaled) < 0);
        std::memcpy(&x, &bits, sizeof x);
        return x + next_digit * step_;
    }

private:
    static constexpr uint64_t HIDDEN_BIT = uint64_t(1) << 52;
    uint64_t cells_ = 1;
    double step_;
};

}  // namespace grooa
