// The least NRT weight with which some blocks of rows sum to each vector of GF(p)^n.
#pragma once

#include <cstring>
#include <vector>

#include "common/instruction_sets.hpp"
#include "common/interruption.hpp"

namespace grooa::net_search {

// A vector over GF(p), with a few bits for each digit.
using Point = uint64_t;

class Packing {
public:
    Packing(uint64_t p, size_t digits) : p(p), bits(p == 2 ? 1 : 65 - __builtin_clzll(p)) {
        for (size_t i = 0; i < digits; ++i) ones_ |= Point(1) << i * bits;
    }

    Point add(Point a, Point b) const {
        if (p == 2) return a ^ b;
        const Point sum = a + b, bias = ((Point(1) << (bits - 1)) - p) * ones_;
        return sum - ((sum + bias) >> (bits - 1) & ones_) * p;
    }

    // The integer whose digits in base p these are.
    uint64_t number(Point a) const {
        if (p == 2) return a;
        uint64_t n = 0;
        for (uint64_t place = 1; a; a >>= bits, place *= p) n += (a & ((1 << bits) - 1)) * place;
        return n;
    }

    Point point(uint64_t n) const {
        if (p == 2) return n;
        Point a = 0;
        for (size_t shift = 0; n; n /= p, shift += bits) a |= n % p << shift;
        return a;
    }

    const uint64_t p;
    const size_t bits;

private:
    Point ones_ = 0;
};

// The table is cut into chunks, within which a translation only permutes the bytes.
template <size_t Width>
struct PlainChunk {
    static constexpr size_t width = Width;
    uint8_t bytes[Width];

    void load(const uint8_t* from) { std::memcpy(bytes, from, Width); }
    void store(uint8_t* to) const { std::memcpy(to, bytes, Width); }
    void permute(const PlainChunk& sources) {
        const PlainChunk old = *this;
        for (size_t i = 0; i < Width; ++i) bytes[i] = old.bytes[sources.bytes[i]];
    }
    void take_least(const uint8_t* other) {
        for (size_t i = 0; i < Width; ++i) bytes[i] = std::min(bytes[i], other[i]);
    }
    void lower(uint8_t* to, uint8_t extra) const {
        for (size_t i = 0; i < Width; ++i) to[i] = std::min<uint8_t>(to[i], bytes[i] + extra);
    }
};

#if defined(__x86_64__)
struct Avx2Chunk {
    static constexpr size_t width = 32;
    __m256i bytes;

    GROOA_AVX2 void load(const uint8_t* from) { bytes = _mm256_loadu_si256((const __m256i*)from); }
    GROOA_AVX2 void store(uint8_t* to) const { _mm256_storeu_si256((__m256i*)to, bytes); }
    GROOA_AVX2 void permute(const Avx2Chunk& sources) {
        const __m256i low = _mm256_permute2x128_si256(bytes, bytes, 0x00);
        const __m256i high = _mm256_permute2x128_si256(bytes, bytes, 0x11);
        bytes = _mm256_blendv_epi8(_mm256_shuffle_epi8(low, sources.bytes),
                                   _mm256_shuffle_epi8(high, sources.bytes),
                                   _mm256_slli_epi16(sources.bytes, 3));
    }
    GROOA_AVX2 void take_least(const uint8_t* other) {
        bytes = _mm256_min_epu8(bytes, _mm256_loadu_si256((const __m256i*)other));
    }
    GROOA_AVX2 void lower(uint8_t* to, uint8_t extra) const {
        Avx2Chunk sum{_mm256_add_epi8(bytes, _mm256_set1_epi8(extra))};
        sum.take_least(to);
        sum.store(to);
    }
};
#endif

class WeightTable {
public:
    static constexpr uint8_t unreached = 127;

    WeightTable(const Packing& packing, size_t digits, bool has_avx2)
        : packing_(packing), has_avx2_(has_avx2), width_(packing.p > 32 ? 1 : 32) {
        for (; low_digits_ < digits && entries_ * packing.p <= width_; ++low_digits_)
            entries_ *= packing.p;
        for (size_t i = 0; i < entries_; ++i) low_points_.push_back(packing.point(i));
    }

    uint64_t chunks() const { return chunks_; }
    uint64_t size() const { return chunks_ * entries_; }

    // No rows yet, so only zero is reached.
    void clear() {
        chunks_ = 0;
        grow_to(1);
        digits_ = low_digits_;
        weights_[0] = 0;
    }

    // Make room for vectors of so many digits.
    void widen(size_t digits) {
        for (; digits_ < digits; ++digits_) grow_to(chunks_ * packing_.p);
    }

    // Let the current block use one more generator, at the price of `weight`. The first generator
    // opens a new block.
    void add_generator(Point generator, bool is_first, uint8_t weight, Ticker& ticker) {
        if (width_ == 1) return spread<PlainChunk<1>>(generator, is_first, weight, ticker);
#if defined(__x86_64__)
        if (has_avx2_)
            return Avx2::run([&] { spread<Avx2Chunk>(generator, is_first, weight, ticker); });
#endif
        spread<PlainChunk<32>>(generator, is_first, weight, ticker);
    }

    uint8_t weight(Point a) const {
        const size_t shift = low_digits_ * packing_.bits;
        const uint64_t chunk = packing_.number(a >> shift);
        if (chunk >= chunks_) return unreached;
        return weights_[chunk * width_ + packing_.number(a & ((Point(1) << shift) - 1))];
    }

    // List the numbers of the vectors in one chunk that weigh more than `limit`.
    void list_heavy(uint64_t chunk, uint8_t limit, std::vector<uint64_t>& numbers) const {
        const uint8_t* bytes = &weights_[chunk * width_];
        if (width_ > 1) {
            constexpr uint64_t ones = 0x0101010101010101;
            uint64_t words[4], carries = 0;
            std::memcpy(words, bytes, sizeof words);
            for (uint64_t word : words) carries |= word + (unreached - limit) * ones;
            if (!(carries & ones << 7)) return;
        }
        for (size_t i = 0; i < entries_; ++i)
            if (bytes[i] > limit) numbers.push_back(chunk * entries_ + i);
    }

private:
    void grow_to(uint64_t chunks) {
        uint8_t blank[32] = {};
        std::fill_n(blank, entries_, unreached);
        for (auto* table : {&weights_, &within_block_}) {
            if (table->size() < chunks * width_) table->resize(chunks * width_);
            uint8_t *at = table->data() + chunks_ * width_, *end = table->data() + chunks * width_;
            if (width_ == 1) std::fill(at, end, unreached);
            for (; width_ > 1 && at < end; at += 32) std::memcpy(at, blank, 32);
        }
        chunks_ = chunks;
    }

    // The number of x + step, for each x with so many digits, times `unit`.
    void tabulate(std::vector<uint64_t>& sums, Point step, size_t digits, uint64_t unit) const {
        const uint64_t p = packing_.p;
        sums.assign(1, 0);
        for (; digits--; step >>= packing_.bits, unit *= p) {
            const uint64_t digit = step & ((1 << packing_.bits) - 1), count = sums.size();
            sums.resize(count * p);
            for (uint64_t d = p; d--;) {
                const uint64_t sum = (d + digit - (d + digit >= p) * p) * unit;
                for (uint64_t i = 0; i < count; ++i) sums[d * count + i] = sums[i] + sum;
            }
        }
    }

    // Give each line in the direction of the generator the least value on it.
    template <class Chunk>
    void spread(Point generator, bool is_first, uint8_t weight, Ticker& ticker) {
        constexpr size_t width = Chunk::width;
        const size_t bits = packing_.bits, shift = low_digits_ * bits;
        const uint64_t p = packing_.p, chunks = chunks_;
        const Point high = generator >> shift, low = generator ^ high << shift;
        uint8_t sources[width];
        for (size_t i = 0; i < width; ++i) sources[i] = i;
        for (size_t i = 0; i < entries_; ++i)
            sources[packing_.number(packing_.add(low_points_[i], low))] = i;
        Chunk moves, least;
        moves.load(sources);
        uint8_t *weights = weights_.data(), *within = within_block_.data();
        const uint8_t* from = is_first ? weights : within;
        auto visit = [&](uint64_t count, auto line) {
            least.load(from + line(0) * width);
            for (uint64_t c = 1; c < count; ++c) {
                least.permute(moves);
                least.take_least(from + line(c) * width);
            }
            for (uint64_t c = 0; c < count; ++c) {
                least.permute(moves);
                least.store(within + line(c) * width);
                least.lower(weights + line(c) * width, weight);
            }
        };
        ticker.tick(chunks);
        if (!high) {
            for (uint64_t h = 0; h < chunks; ++h) visit(p, [&](uint64_t) { return h; });
            return;
        }
        // Each line of chunks has one member whose digit at the top of `high` is zero.
        const size_t top = (63 - __builtin_clzll(high)) / bits;
        const uint64_t run = packing_.number(Point(1) << top * bits);
        if (p == 2) {
            for (uint64_t start = 0; start < chunks; start += 2 * run)
                for (uint64_t h = start; h < start + run; ++h)
                    visit(2, [&](uint64_t c) { return c ? h ^ high : h; });
            return;
        }
        const size_t inner_digits = (top + 1) / 2;
        const uint64_t inner = packing_.number(Point(1) << inner_digits * bits);
        inner_sums_.resize(p), outer_sums_.resize(p);
        Point step = 0;
        for (uint64_t c = 0; c < p; ++c, step = packing_.add(step, high)) {
            tabulate(inner_sums_[c], step, inner_digits, 1);
            tabulate(outer_sums_[c], step >> inner_digits * bits, top - inner_digits, inner);
            for (uint64_t& sum : outer_sums_[c]) sum += (step >> top * bits) * run;
        }
        for (uint64_t start = 0; start < chunks; start += p * run)
            for (uint64_t j = 0; j < run / inner; ++j)
                for (uint64_t i = 0; i < inner; ++i)
                    visit(p, [&](uint64_t c) {
                        return start + outer_sums_[c][j] + inner_sums_[c][i];
                    });
    }

    const Packing& packing_;
    const bool has_avx2_;
    const size_t width_;
    size_t low_digits_ = 0, digits_ = 0;
    uint64_t entries_ = 1, chunks_ = 0;
    std::vector<Point> low_points_;
    // The second leaves out the price of the current block's generators so far.
    std::vector<uint8_t> weights_, within_block_;
    std::vector<std::vector<uint64_t>> inner_sums_, outer_sums_;
};

}  // namespace grooa::net_search
