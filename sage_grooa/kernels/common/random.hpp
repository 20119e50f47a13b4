// Random numbers that are the same on every platform, which the standard distributions are not.
#pragma once

#include <cstdint>

namespace grooa {

// Steele, Lea and Flood's SplitMix64. Seeded results depend on every detail here.
class Random {
public:
    explicit Random(uint64_t seed) : state_(mix(seed)) {}

    static uint64_t mix(uint64_t z) {
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    }

    uint64_t bits() { return mix(state_ += 0x9E3779B97F4A7C15); }
    uint64_t below(uint64_t bound) { return (unsigned __int128)bits() * bound >> 64; }
    // Strictly between 0 and 1.
    double uniform() { return ((bits() >> 12) + 0.5) * 0x1p-52; }

private:
    uint64_t state_;
};

}  // namespace grooa
