// All q^t < 2^32 states of an LFSR in the order of the rows of M(f). A state is coded as the
// integer with its symbols as base-q digits, most significant first.
#pragma once

#include "span.hpp"

namespace grooa {

// Holds a code as its high and low digits, so that a step is two look-ups and no division.
class CodedRegister {
public:
    CodedRegister(const Field& field, const std::vector<Symbol>& f, Ticker& ticker)
        : field_(field) {
        const size_t t = f.size() - 1, low_digits = (t + 1) / 2;
        std::vector<Symbol> taps(t);
        for (size_t i = 0; i < t; ++i) taps[i] = field.neg(f[t - 1 - i]);
        const MatrixView column{taps.data(), t, 1};
        const auto low = combinations<Symbol>(field, column, 0, low_digits, 1, ticker);
        const auto high = combinations<Symbol>(field, column, low_digits, t, 1, ticker);
        for (size_t i = 0; i < low.size(); ++i)
            lows_.push_back({low[i], uint32_t(i * field.q % low.size()),
                             uint32_t(i * field.q / low.size() % high.size())});
        for (size_t i = 0; i < high.size(); ++i)
            highs_.push_back({high[i], uint32_t(i * field.q % high.size()), 0});
    }

    // Calls visit(code) on successive states until it returns false.
    template <class Visit>
    void run(uint32_t code, Visit visit) const {
        const uint32_t p = field_.p;
        if (p == 2) return run(code, visit, [](Symbol a, Symbol b) { return a ^ b; });
        if (field_.degree == 1 && p < (1u << 31))
            return run(code, visit, [p](Symbol a, Symbol b) { return std::min(a + b, a + b - p); });
        run(code, visit, [this](Symbol a, Symbol b) { return field_.add(a, b); });
    }

private:
    template <class Visit, class Add>
    void run(uint32_t code, Visit visit, Add add) const {
        const uint32_t low_count = lows_.size();
        const Half *lows = lows_.data(), *highs = highs_.data();
        uint32_t high = code / low_count, low = code % low_count;
        while (visit(high * low_count + low)) {
            const Half &upper = highs[high], &lower = lows[low];
            high = upper.shifted + lower.carry;
            low = lower.shifted + add(upper.feedback, lower.feedback);
        }
    }

    struct alignas(16) Half {
        uint32_t feedback, shifted, carry;
    };
    const Field& field_;
    std::vector<Half> lows_, highs_;
};

// Walks the orbits of `bases` in turn, or, with none given, all orbits in the default order.
inline void orbit_order(const Field& field, const std::vector<Symbol>& f,
                        const std::vector<uint32_t>& bases, size_t count, uint32_t* out) {
    Control control;
    Ticker ticker(control);
    const CodedRegister lfsr(field, f, ticker);
    std::vector<bool> seen(count);
    struct Orbit {
        uint32_t start, period;
    };
    std::vector<Orbit> orbits;
    uint32_t written = 0;
    auto walk = [&](uint32_t code) {
        const uint32_t start = written;
        lfsr.run(code, [&](uint32_t state) {
            if (seen[state]) return false;
            seen[state] = true;
            out[written++] = state;
            if (written % 4096 == 0) ticker.tick(1 << 15);
            return true;
        });
        orbits.push_back({start, written - start});
    };
    for (uint32_t base : bases) walk(base);
    if (!bases.empty()) return;

    // The zero orbit is walked last, so that an irreducible f needs no second pass.
    for (uint32_t code = 1; written + 1 < count; ++code)
        if (!seen[code]) walk(code);
    walk(0);
    auto precedes = [out](Orbit a, Orbit b) {
        return a.period != b.period ? a.period > b.period : out[a.start] < out[b.start];
    };
    if (std::is_sorted(orbits.begin(), orbits.end(), precedes)) return;
    std::rotate(orbits.begin(), orbits.end() - 1, orbits.end());
    std::stable_sort(orbits.begin(), orbits.end(),
                     [](Orbit a, Orbit b) { return a.period > b.period; });
    const std::vector<uint32_t> walked(out, out + count);
    for (Orbit orbit : orbits) out = std::copy_n(&walked[orbit.start], orbit.period, out);
}

}  // namespace grooa
