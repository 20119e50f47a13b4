// All q^t < 2^32 states of an LFSR in the order of the rows of M(f). A state is coded as the
// integer with its symbols as base-q digits, most significant first.
#pragma once

#include "common/row_span.hpp"

namespace grooa {

// Finds t terms at a time, as the sum of table entries for the high and low digits of a code.
// Stepping through them then needs no look-up, whose latency would set the pace.
class CodedRegister {
public:
    CodedRegister(const Field& field, const std::vector<Symbol>& f, Ticker& ticker)
        : field_(field), t_(f.size() - 1) {
        // Row i: 2t terms from the state whose only non-zero digit is a 1 in place i.
        std::vector<Symbol> following, terms;
        for (size_t i = 0; i < t_; ++i) {
            terms.assign(2 * t_, 0);
            terms[t_ - 1 - i] = 1;
            for (size_t n = 0; n < t_; ++n)
                for (size_t j = 0; j < t_; ++j)
                    terms[n + t_] = field.sub(terms[n + t_], field.mul(f[j], terms[n + j]));
            following.insert(following.end(), terms.begin(), terms.end());
            states_ *= field.q;
        }
        const MatrixView matrix{following.data(), t_, 2 * t_};
        lows_ = combinations<Symbol>(field, matrix, 0, t_ / 2, 2 * t_, ticker);
        highs_ = combinations<Symbol>(field, matrix, t_ / 2, t_, 2 * t_, ticker);
        low_count_ = lows_.size() / (2 * t_);
        by_lows_ = Divisor(low_count_);
    }

    // Calls action(walk), where walk(code, visit) calls visit on each state of the code's orbit.
    template <class Action>
    void with_walker(Ticker& ticker, Action action) const {
        const uint32_t p = field_.p;
        auto using_sum = [&](auto add) {
            action([&](uint32_t code, auto visit) { walk(code, visit, add, ticker); });
        };
        if (p == 2)
            using_sum([](Symbol a, Symbol b) { return a ^ b; });
        else if (field_.degree == 1 && p < (1u << 31))
            using_sum([p](Symbol a, Symbol b) { return std::min(a + b, a + b - p); });
        else
            using_sum([this](Symbol a, Symbol b) { return field_.add(a, b); });
    }

private:
    template <class Visit, class Add>
    void walk(const uint32_t start, Visit visit, Add add, Ticker& ticker) const {
        const uint32_t q = field_.q, states = states_, low_count = low_count_;
        const size_t t = t_;
        for (uint32_t code = start;;) {
            const uint32_t upper = by_lows_.quotient(code);
            const Symbol* high = &highs_[upper * 2 * t];
            const Symbol* low = &lows_[(code - upper * low_count) * 2 * t];
            for (size_t j = 0; j < t; ++j) {
                visit(code);
                const uint32_t change = add(high[t + j], low[t + j]) - (high[j] | low[j]) * states;
                code = code * q + change;
                if (code == start) return;
            }
            ticker.tick(8 * t);
        }
    }

    const Field& field_;
    size_t t_;
    uint32_t states_ = 1, low_count_;
    Divisor by_lows_{1};
    std::vector<Symbol> lows_, highs_;
};

struct WalkedOrbit {
    uint32_t start, period;
};

// Orders the orbits by decreasing period and then by base. They come in the order of their bases,
// but with the zero orbit last. Most have the greatest period, and need only move up.
inline void sort_orbits(const std::vector<WalkedOrbit>& orbits, uint32_t* codes) {
    uint32_t longest = 0, *out = codes;
    for (WalkedOrbit orbit : orbits) longest = std::max(longest, orbit.period);
    std::vector<uint32_t> set_aside;
    std::vector<WalkedOrbit> shorter;
    for (auto [start, period] : orbits)
        if (period == longest && longest > 1) {
            if (out != codes + start) std::memmove(out, codes + start, period * sizeof *out);
            out += period;
        } else {
            shorter.push_back({uint32_t(set_aside.size()), period});
            set_aside.insert(set_aside.end(), codes + start, codes + start + period);
        }
    std::sort(shorter.begin(), shorter.end(), [&](WalkedOrbit a, WalkedOrbit b) {
        return a.period != b.period ? a.period > b.period : set_aside[a.start] < set_aside[b.start];
    });
    for (auto [start, period] : shorter) out = std::copy_n(&set_aside[start], period, out);
}

// Walks the orbits of `bases` in turn, or, with none given, all orbits in the default order.
inline void orbit_order(const Field& field, const std::vector<Symbol>& f,
                        const std::vector<uint32_t>& bases, size_t count, uint32_t* out) {
    Control control;
    Ticker ticker(control);
    std::vector<WalkedOrbit> orbits;
    CodedRegister(field, f, ticker).with_walker(ticker, [&](auto walk) {
        std::vector<uint64_t> seen(count / 64 + 1);
        size_t written = 0;
        auto write_orbit = [&](uint32_t base) {
            uint32_t* next = out + written;
            walk(base, [&, marks = seen.data()](uint32_t state) {
                marks[state / 64] |= uint64_t(1) << state % 64;
                *next++ = state;
            });
            orbits.push_back({uint32_t(written), uint32_t(next - out - written)});
            written = next - out;
            ticker.tick(64);
        };
        for (uint32_t base : bases) write_orbit(base);
        if (!bases.empty()) return;
        seen[0] = 1;
        for (size_t word = 0; written + 1 < count;)
            if (~seen[word])
                write_orbit(64 * word + __builtin_ctzll(~seen[word]));
            else
                ++word;
        write_orbit(0);
    });
    if (bases.empty()) sort_orbits(orbits, out);
}

}  // namespace grooa
