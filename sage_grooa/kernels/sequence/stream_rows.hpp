// The generator matrices of the digital sequence. Its points depend on every detail here.
//
// For a polynomial p of degree e the rows come in bands of e. Those of band b are streams of
// p^(b+1), whose states end with the band's square on the diagonal. As a series in z, such a
// stream is z^(be) times a polynomial of degree below e, over the reversal of p^(b+1).
#pragma once

#include <array>
#include <cstring>

#include "common/field.hpp"
#include "common/random.hpp"

namespace grooa {

// The initial value of a row holds its symbols from the diagonal on, the least digit first.
class InitialValues {
public:
    InitialValues(uint64_t q, MatrixView tuned, size_t coordinate)
        : q_(q),
          tuned_(coordinate < tuned.rows ? tuned[coordinate] : nullptr),
          tuned_rows_(tuned_ ? tuned.columns : 0),
          key_(Random::mix(Random::mix(q) + coordinate)),
          is_first_(coordinate == 0) {}

    // Digits past the end of the band are to be ignored.
    uint64_t operator[](size_t row) const {
        if (row < tuned_rows_ && tuned_[row]) return tuned_[row];
        if (is_first_) return 1;
        const uint64_t hash = Random::mix(key_ + row) >> 1;
        return q_ == 2 ? hash | 1 : hash - hash % q_ + 1 + hash % (q_ - 1);
    }

private:
    uint64_t q_;
    const Symbol* tuned_;
    size_t tuned_rows_;
    uint64_t key_;
    bool is_first_;
};

inline void unpack_bits(uint64_t word, size_t count, Symbol* out) {
    static constexpr auto nibbles = [] {
        std::array<std::array<Symbol, 4>, 16> table{};
        for (size_t i = 0; i < 64; ++i) table[i / 4][i % 4] = i / 4 >> i % 4 & 1;
        return table;
    }();
    for (; count >= 4; count -= 4, out += 4, word >>= 4)
        std::memcpy(out, &nibbles[word & 15], sizeof nibbles[0]);
    for (; count--; word >>= 1) *out++ = word & 1;
}

// Base 2 with m at most 64, a row to a word.
inline void binary_stream_rows(uint64_t code, const InitialValues& initial, size_t m, Symbol* out) {
    const size_t degree = 63 - __builtin_clzll(code);
    uint64_t taps = 0, series = 1;
    for (size_t lag = 1; lag <= degree; ++lag) taps |= (code >> (degree - lag) & 1) << lag;
    for (size_t start = 0; start < m; start += degree) {
        for (size_t c = 0; c < m - start; ++c) series ^= taps << c & -(series >> c & 1);
        const size_t stop = std::min(start + degree, m);
        for (size_t r = start; r < stop; ++r) {
            const uint64_t state = initial[r] << r;
            uint64_t row = stop == m ? state : 0;
            if (stop < m)
                for (size_t c = r; c < stop; ++c) row ^= series << c & -((row ^ state) >> c & 1);
            unpack_bits(row, m, out + r * m);
        }
    }
}

inline void stream_rows(const Field& field, uint64_t code, const InitialValues& initial, size_t m,
                        Symbol* out, Ticker& ticker) {
    std::vector<Symbol> taps, series(m + 1);
    for (; code >= field.q; code /= field.q) taps.push_back(field.neg(code % field.q));
    std::reverse(taps.begin(), taps.end());
    const size_t degree = taps.size();
    series[0] = 1;
    for (size_t start = 0; start < m; start += degree) {
        for (size_t c = 0, length = m - start; c + 1 < length; ++c)
            field.add_multiple(&series[c + 1], series[c], taps.data(),
                               std::min(degree, length - c - 1));
        const size_t stop = std::min(start + degree, m);
        for (size_t r = start; r < stop; ++r) {
            Symbol* row = out + r * m;
            std::fill_n(row, m, 0);
            uint64_t state = initial[r];
            for (size_t c = r; c < stop; ++c, state /= field.q)
                field.add_multiple(row + c, field.sub(state % field.q, row[c]), series.data(),
                                   m - c);
            ticker.tick(m * degree);
        }
    }
}

// A code is the value at x = q of a monic polynomial. A zero in `tuned` leaves a row to the hash.
inline void stream_matrices(const Field& field, const uint64_t* codes, size_t count,
                            MatrixView tuned, size_t m, Symbol* out) {
    Control control;
    Ticker ticker(control);
    for (size_t k = 0; k < count; ++k, out += m * m) {
        const InitialValues initial(field.q, tuned, k);
        if (field.q == 2 && m <= 64)
            binary_stream_rows(codes[k], initial, m, out);
        else
            stream_rows(field, codes[k], initial, m, out, ticker);
        ticker.tick(m * m);
    }
}

}  // namespace grooa
