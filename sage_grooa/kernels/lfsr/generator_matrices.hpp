// Generator matrices of the GR and RTS constructions. Each has t rows, and a block of `depth`
// columns for infinity followed by one for each of the given field elements.
#pragma once

#include "common/field.hpp"

namespace grooa {

// The first `count` elements, by symbol, at which f does not vanish.
inline std::vector<Symbol> non_roots(const Field& field, const std::vector<Symbol>& f,
                                     uint64_t count) {
    Control control;
    Ticker ticker(control);
    std::vector<Symbol> found;
    for (uint64_t beta = 0; beta < field.q && found.size() < count; ++beta) {
        if (field.evaluate(f.data(), f.size(), beta)) found.push_back(beta);
        ticker.tick(f.size());
    }
    return found;
}

// Columns 1, x, ... and (x - beta)^-1, (x - beta)^-2, ... modulo the monic f.
inline void gr_generator(const Field& field, const std::vector<Symbol>& f,
                         const std::vector<Symbol>& betas, size_t depth, Symbol* out) {
    Control control;
    Ticker ticker(control);
    const size_t t = f.size() - 1, width = depth * (betas.size() + 1);
    std::vector<Symbol> g(t);
    auto restart = [&] {
        std::fill(g.begin(), g.end(), 0);
        g[0] = 1;
    };
    auto emit = [&] {
        for (size_t i = 0; i < t; ++i) out[i * width] = g[i];
        ++out;
        ticker.tick(8 * t);
    };
    restart();
    for (size_t j = 0; j < depth; ++j) {
        emit();
        const Symbol lead = g[t - 1];
        for (size_t i = t; i--;) g[i] = field.sub(i ? g[i - 1] : 0, field.mul(lead, f[i]));
    }
    for (Symbol beta : betas) {
        const Symbol scale = field.neg(field.inv(field.evaluate(f.data(), t + 1, beta)));
        restart();
        for (size_t j = 0; j < depth; ++j) {
            // g + c f vanishes at beta, so synthetic division by x - beta is exact.
            const Symbol c = field.mul(scale, field.evaluate(g.data(), t, beta));
            Symbol carry = c;
            for (size_t i = t; i--;) {
                const Symbol coefficient = field.add(g[i], field.mul(c, f[i]));
                g[i] = carry;
                carry = field.add(coefficient, field.mul(beta, carry));
            }
            emit();
        }
    }
}

// Row i is h = x^i: its coefficients from the top down, then its Hasse derivatives at each beta.
inline void rts_generator(const Field& field, size_t t, Symbol* out) {
    Control control;
    Ticker ticker(control);
    const size_t width = t * (field.q + 1);
    std::fill_n(out, t * width, 0);
    for (size_t j = 0; j < t; ++j) out[(t - 1 - j) * width + j] = 1;
    for (uint64_t beta = 0; beta < field.q; ++beta) {
        Symbol* row = out + t * (beta + 1);
        row[0] = 1;
        for (size_t i = 1; i < t; ++i, row += width)
            for (size_t j = 0; j <= i; ++j)
                row[width + j] = field.add(field.mul(beta, row[j]), j ? row[j - 1] : 0);
        ticker.tick(t * t);
    }
}

}  // namespace grooa
