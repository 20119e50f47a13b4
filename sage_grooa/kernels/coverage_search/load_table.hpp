// A function of the load of a hyperplane, applied to many hyperplanes at once.
#pragma once

#include <cstdint>

#include "common/instruction_sets.hpp"

namespace grooa {

using Load = uint16_t;   // the number of columns on a hyperplane
using Score = uint32_t;  // wraps around; only differences are used

// Loops run in whole vectors, so buffers have this many spare entries.
constexpr size_t SPARE = 32;

class LoadTable {
public:
    LoadTable() = default;
    LoadTable(std::vector<Score> values, const std::string& target)
        : values_(std::move(values)), in_registers_(target == "avx512" && values_.size() <= 64) {
        if (in_registers_) values_.resize(64);
    }

    // sums[i] is the sum of the values at loads[i], loads[i + size], ...; there are `copies`.
    void fold(const Load* loads, size_t size, size_t copies, Score* __restrict sums) const {
#if defined(__x86_64__)
        if (in_registers_) return fold_in_registers(loads, size, copies, sums);
#endif
        const Score* __restrict values = values_.data();
        for (size_t i = 0; i < size; ++i) sums[i] = values[loads[i]];
        while (--copies) {
            loads += size;
            for (size_t i = 0; i < size; ++i) sums[i] += values[loads[i]];
        }
    }

    uint64_t total(const Load* loads, size_t count) const {
        uint64_t sum = 0;
        size_t i = 0;
#if defined(__x86_64__)
        if (in_registers_) sum = total_in_registers(loads, i = count / 16 * 16);
#endif
        for (; i < count; ++i) sum += values_[loads[i]];
        return sum;
    }

private:
#if defined(__x86_64__)
    GROOA_AVX512 static __m512i look_up(const __m512i* table, const Load* loads) {
        const __m512i at = _mm512_cvtepu16_epi32(_mm256_loadu_si256((const __m256i*)loads));
        return _mm512_mask_blend_epi32(_mm512_test_epi32_mask(at, _mm512_set1_epi32(32)),
                                       _mm512_permutex2var_epi32(table[0], at, table[1]),
                                       _mm512_permutex2var_epi32(table[2], at, table[3]));
    }

    GROOA_AVX512 void fold_in_registers(const Load* loads, size_t size, size_t copies,
                                        Score* sums) const {
        __m512i table[4];
        for (size_t k = 0; k < 4; ++k) table[k] = _mm512_loadu_si512(&values_[16 * k]);
        for (size_t i = 0; i < size; i += 16) {
            __m512i sum = _mm512_setzero_si512();
            for (size_t k = 0; k < copies; ++k)
                sum = _mm512_add_epi32(sum, look_up(table, loads + k * size + i));
            _mm512_storeu_si512(sums + i, sum);
        }
    }

    GROOA_AVX512 uint64_t total_in_registers(const Load* loads, size_t count) const {
        __m512i table[4], sum = _mm512_setzero_si512();
        for (size_t k = 0; k < 4; ++k) table[k] = _mm512_loadu_si512(&values_[16 * k]);
        for (size_t i = 0; i < count; i += 16) {
            const __m512i pairs = look_up(table, loads + i);
            sum = _mm512_add_epi64(sum, _mm512_srli_epi64(pairs, 32));
            sum = _mm512_add_epi64(sum, _mm512_maskz_mov_epi32(0x5555, pairs));
        }
        return _mm512_reduce_add_epi64(sum);
    }
#endif

    std::vector<Score> values_;
    bool in_registers_ = false;
};

}  // namespace grooa
