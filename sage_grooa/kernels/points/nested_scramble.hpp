// Owen's scrambling, with each node's permutation made from a hash when it is needed.
//
// A uniform permutation of 0 .. q - 1 is a uniform one of the nonzero symbols followed by a uniform
// shift modulo q. A node's anchor is a hash of its digits up to the last nonzero one. The nodes
// that share an anchor take as their shifts the successive base-q digits of one random fraction,
// so that the zeros that end most coordinates need almost no hashing.
//
// An anchor's counter  level * q + digit  gives the next anchor, or for digit 0 the node's
// permutation, and its counter  -level  renews the fraction. Seeded points depend on all of this.
#pragma once

#include "common/field.hpp"
#include "points/hashing.hpp"

namespace grooa {

class NestedScramble {
public:
    static constexpr size_t LANES = 128;

    explicit NestedScramble(uint32_t q) : q_(q) {
        const size_t bits = 32 - __builtin_clz(q - 1);
        // In odd characteristic half of a fraction is left unused, which keeps its digits uniform.
        if (q % 2)
            for (uint64_t power = q; power <= UINT32_MAX / q; power *= q) ++fraction_digits_;
        else
            fraction_digits_ = 64 / bits;
        rounds_ = q <= MOST_SHUFFLED ? q - 2 : 64 + 2 * bits;
    }

    size_t steps_per_digit() const { return 1 + rounds_; }

    // Changes digits[level * stride + lane] in place, for `count` <= LANES coordinates.
    template <bool Inverse>
    void apply(const uint64_t* keys, size_t count, Symbol* digits, size_t levels,
               size_t stride) const {
        const uint32_t q = q_;
        uint64_t anchors[LANES], fractions[LANES], shifts[LANES], plain[LANES], symbols[LANES];
        for (size_t i = 0; i < count; ++i) anchors[i] = fractions[i] = keys[i];
        for (uint64_t level = 0; level < levels; ++level, digits += stride) {
            if (level && level % fraction_digits_ == 0)
                for (size_t i = 0; i < count; ++i) fractions[i] = hashed(anchors[i], -level);
            uint64_t any = 0;
            for (size_t i = 0; i < count; ++i) {
                shifts[i] = scaled(fractions[i], q), fractions[i] *= q;
                any |= symbols[i] = plain[i] =
                    Inverse ? sum(digits[i], q - shifts[i], q) : digits[i];
            }
            if (any) {
                permute_nonzero<Inverse>(anchors, level, count, symbols);
                for (size_t i = 0; i < count; ++i) {
                    const uint64_t digit = Inverse ? symbols[i] : plain[i];
                    const uint64_t next = hashed(anchors[i], level * q + digit);
                    const uint64_t is_nonzero = int64_t(-digit) >> 63;
                    anchors[i] ^= (anchors[i] ^ next) & is_nonzero;
                    fractions[i] ^= (fractions[i] ^ next) & is_nonzero;
                }
            }
            for (size_t i = 0; i < count; ++i)
                digits[i] = Inverse ? symbols[i] : sum(symbols[i], shifts[i], q);
        }
    }

    // The same in base 2, on the digits of a word from its highest bit down.
    static void apply_to_bits(const uint64_t* keys, size_t count, const uint64_t* words,
                              uint64_t* out) {
        uint64_t anchors[LANES], flips[LANES], any = 0;
        for (size_t i = 0; i < count; ++i) anchors[i] = flips[i] = keys[i], any |= words[i];
        for (uint64_t level = 0; level < 63 && any << level; ++level) {
            const uint64_t later = UINT64_MAX >> (level + 1);
            for (size_t i = 0; i < count; ++i) {
                const uint64_t next = hashed(anchors[i], level * 2 + 1);
                const uint64_t is_one = int64_t(words[i] << level) >> 63;
                anchors[i] ^= (anchors[i] ^ next) & is_one;
                flips[i] ^= (flips[i] ^ next >> (level + 1)) & is_one & later;
            }
        }
        for (size_t i = 0; i < count; ++i) out[i] = words[i] ^ flips[i];
    }

private:
    static constexpr uint32_t MOST_SHUFFLED = 257;

    static uint64_t sum(uint64_t a, uint64_t b, uint64_t modulus) {
        return int64_t(a + b) < int64_t(modulus) ? a + b : a + b - modulus;
    }

    // Follows one symbol through Fisher and Yates's shuffle or, where that is too long, through
    // Hoang, Morris and Rogaway's swap-or-not shuffle. Each round is its own inverse.
    template <bool Inverse>
    void permute_nonzero(const uint64_t* anchors, uint64_t level, size_t count,
                         uint64_t* symbols) const {
        const uint32_t nonzero = q_ - 1;
        uint64_t nodes[LANES];
        for (size_t i = 0; i < count; ++i) nodes[i] = hashed(anchors[i], level * q_);
        for (size_t done = 0; done < rounds_; ++done) {
            const uint32_t round = Inverse ? rounds_ - done : done + 1;
            if (q_ <= MOST_SHUFFLED)
                for (size_t i = 0; i < count; ++i) {
                    const uint64_t a = round + 1, b = 1 + scaled(hashed(nodes[i], round), a);
                    symbols[i] ^= (symbols[i] == a) | (symbols[i] == b) ? a ^ b : 0;
                }
            else
                for (size_t i = 0; i < count; ++i) {
                    const uint64_t key = hashed(nodes[i], round), own = symbols[i];
                    const uint64_t other = 1 + sum(scaled(key, nonzero), nonzero - own, nonzero);
                    const bool swaps = hashed(key, own < other ? other : own) >> 63;
                    symbols[i] = swaps & (own != 0) ? other : own;
                }
        }
    }

    uint32_t q_;
    size_t fraction_digits_ = 1, rounds_;
};

// Scrambles, or unscrambles, a table that has a row for each level and a column for each key.
template <bool Inverse>
void nested_digits(uint32_t q, const uint64_t* keys, size_t count, Symbol* digits, size_t levels,
                   Ticker& ticker) {
    const NestedScramble scramble(q);
    for (size_t first = 0; first < count; first += scramble.LANES) {
        const size_t lanes = std::min(scramble.LANES, count - first);
        scramble.apply<Inverse>(keys + first, lanes, digits + first, levels, count);
        ticker.tick(lanes * levels * scramble.steps_per_digit());
    }
}

}  // namespace grooa
