// Counter-based random numbers, in a form that vectorizes. Seeded points depend on every detail.
#pragma once

#include "common/random.hpp"

namespace grooa {

// Output number `counter` of the SplitMix64 stream that starts at `key`. It serves as a key in
// turn.
inline uint64_t hashed(uint64_t key, uint64_t counter) {
    return Random::mix(key + counter * 0x9E3779B97F4A7C15);
}

// The whole part of bound * fraction / 2^64. No vector instruction gives a 128-bit product.
inline uint64_t scaled(uint64_t fraction, uint32_t bound) {
    return ((fraction >> 32) * bound + ((fraction & UINT32_MAX) * bound >> 32)) >> 32;
}

inline void coordinate_keys(uint64_t key, size_t count, uint64_t* keys) {
    for (size_t k = 0; k < count; ++k) keys[k] = hashed(Random::mix(key), k + 1);
}

}  // namespace grooa
