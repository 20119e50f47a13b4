// The inner loops of the subcode walk, once for each instruction set.
// A support is a bit set of columns. Both filters keep the order of their list, and may touch
// up to FILTER_SLACK words past the end of the input and of the output.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/instruction_sets.hpp"

namespace grooa {

constexpr size_t FILTER_SLACK = 8;

// Supports of `Words` words each; 0 stands for a width known only at run time.
template <size_t Words>
struct ScalarFilters {
    size_t words;

    size_t width() const { return Words ? Words : words; }

    // Copies the supports whose first word lacks `bit`.
    size_t keep_without(const uint64_t* list, size_t count, uint64_t bit, uint64_t* out) const {
        size_t kept = 0;
        for (const uint64_t* end = list + count * width(); list != end; list += width()) {
            for (size_t w = 0; w < width(); ++w) out[kept * width() + w] = list[w];
            kept += !(list[0] & bit);
        }
        return kept;
    }

    // Joins each support to `base`. Copies the unions lighter than `limit`, and counts the ties.
    size_t keep_light(const uint64_t* list, size_t count, const uint64_t* base, size_t limit,
                      uint64_t* __restrict out, uint64_t& ties) const {
        size_t kept = 0, tied = 0;
        for (const uint64_t* end = list + count * width(); list != end; list += width()) {
            size_t weight = 0;
            for (size_t w = 0; w < width(); ++w)
                weight += __builtin_popcountll(out[kept * width() + w] = list[w] | base[w]);
            kept += weight < limit;
            tied += weight == limit;
        }
        ties += tied;
        return kept;
    }
};

#if defined(__x86_64__)

struct Avx2Filters {
    static constexpr size_t width() { return 1; }

    GROOA_AVX2 size_t keep_without(const uint64_t* list, size_t count, uint64_t bit,
                                   uint64_t* out) const {
        size_t kept = 0;
        for (size_t i = 0; i < count; i += 4) {
            const __m256i supports = load(list + i);
            const __m256i hit = _mm256_and_si256(supports, _mm256_set1_epi64x(bit));
            const int chosen = lanes(_mm256_cmpeq_epi64(hit, _mm256_setzero_si256()));
            kept += compress(supports, chosen & valid(count - i), out + kept);
        }
        return kept;
    }

    GROOA_AVX2 size_t keep_light(const uint64_t* list, size_t count, const uint64_t* base,
                                 size_t limit, uint64_t* out, uint64_t& ties) const {
        const __m256i joined = _mm256_set1_epi64x(*base), bound = _mm256_set1_epi64x(limit);
        size_t kept = 0, tied = 0;
        auto step = [&](size_t i, int inside) GROOA_AVX2 {
            const __m256i unions = _mm256_or_si256(load(list + i), joined),
                          weight = weights(unions);
            tied += __builtin_popcount(lanes(_mm256_cmpeq_epi64(bound, weight)) & inside);
            kept += compress(unions, lanes(_mm256_cmpgt_epi64(bound, weight)) & inside, out + kept);
        };
        size_t i = 0;
        for (; i + 4 < count; i += 4) step(i, 15);
        step(i, valid(count - i));
        ties += tied;
        return kept;
    }

private:
    struct Shuffles {
        alignas(32) uint32_t order[16][8] = {};
        constexpr Shuffles() {
            for (int chosen = 0; chosen < 16; ++chosen)
                for (int half = 0, kept = 0; half < 8; ++half)
                    if (chosen >> half / 2 & 1) order[chosen][kept++] = half;
        }
    };

    static int valid(size_t left) { return left < 4 ? (1 << left) - 1 : 15; }
    GROOA_AVX2 static int lanes(__m256i v) { return _mm256_movemask_pd(_mm256_castsi256_pd(v)); }
    GROOA_AVX2 static __m256i load(const void* from) {
        return _mm256_loadu_si256(static_cast<const __m256i*>(from));
    }

    GROOA_AVX2 static __m256i weights(__m256i v) {
        const __m256i nibble = _mm256_set1_epi8(15);
        const __m256i table = _mm256_broadcastsi128_si256(
            _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
        const __m256i low = _mm256_shuffle_epi8(table, _mm256_and_si256(v, nibble));
        const __m256i high =
            _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi64(v, 4), nibble));
        return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
    }

    GROOA_AVX2 static size_t compress(__m256i v, int chosen, uint64_t* out) {
        static constexpr Shuffles shuffles;
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(out),
                            _mm256_permutevar8x32_epi32(v, load(shuffles.order[chosen])));
        return __builtin_popcount(chosen);
    }
};

struct Avx512Filters {
    static constexpr size_t width() { return 1; }

    GROOA_AVX512 size_t keep_without(const uint64_t* list, size_t count, uint64_t bit,
                                     uint64_t* out) const {
        size_t kept = 0;
        for (size_t i = 0; i < count; i += 8) {
            const __m512i supports = _mm512_loadu_si512(list + i);
            const __mmask8 chosen =
                _mm512_mask_testn_epi64_mask(valid(count - i), supports, _mm512_set1_epi64(bit));
            kept += compress(supports, chosen, out + kept);
        }
        return kept;
    }

    GROOA_AVX512 size_t keep_light(const uint64_t* list, size_t count, const uint64_t* base,
                                   size_t limit, uint64_t* out, uint64_t& ties) const {
        const __m512i joined = _mm512_set1_epi64(*base), bound = _mm512_set1_epi64(limit);
        size_t kept = 0, tied = 0;
        auto step = [&](size_t i, __mmask8 inside) GROOA_AVX512 {
            const __m512i unions = _mm512_or_si512(_mm512_loadu_si512(list + i), joined);
            const __m512i weight = _mm512_popcnt_epi64(unions);
            tied += __builtin_popcount(_mm512_mask_cmpeq_epu64_mask(inside, weight, bound));
            kept +=
                compress(unions, _mm512_mask_cmplt_epu64_mask(inside, weight, bound), out + kept);
        };
        size_t i = 0;
        for (; i + 8 < count; i += 8) step(i, 255);
        step(i, valid(count - i));
        ties += tied;
        return kept;
    }

private:
    GROOA_AVX512 static __mmask8 valid(size_t left) { return _bzhi_u32(255, left < 8 ? left : 8); }

    // Compressing straight to memory is very slow on some processors.
    GROOA_AVX512 static size_t compress(__m512i v, __mmask8 chosen, uint64_t* out) {
        _mm512_storeu_si512(out, _mm512_mask_compress_epi64(v, chosen, v));
        return __builtin_popcount(chosen);
    }
};

inline Avx2Filters one_word_filters(Avx2) { return {}; }
inline Avx512Filters one_word_filters(Avx512) { return {}; }

#endif

inline ScalarFilters<1> one_word_filters(Portable) { return {}; }

}  // namespace grooa
