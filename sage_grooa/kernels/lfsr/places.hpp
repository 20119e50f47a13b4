// The monic irreducible polynomials, and the blocks that they add to a GR array.
#pragma once

#include "lfsr/polynomials.hpp"

namespace grooa {

// Marks each polynomial below x^digits that makes `high` a multiple of `factor` when added to it.
inline void mark_multiples(const Field& field, Polynomial high, const Polynomial& factor,
                           size_t digits, std::vector<uint8_t>& marks) {
    divide(field, high, factor);
    if (high.size() > digits) return;
    Polynomial low(digits), multiplier(digits - std::min(digits, factor.size() - 1));
    for (size_t i = 0; i < high.size(); ++i) low[i] = field.neg(high[i]);
    for (size_t i;;) {
        uint64_t code = 0;
        for (size_t j = digits; j--;) code = code * field.q + low[j];
        marks[code] = 1;
        for (i = 0; i < multiplier.size(); ++i) {
            const Symbol next = multiplier[i] + uint64_t(1) == field.q ? 0 : multiplier[i] + 1;
            field.add_multiple(&low[i], field.sub(next, multiplier[i]), factor.data(),
                               factor.size());
            if ((multiplier[i] = next)) break;
        }
        if (i == multiplier.size()) return;
    }
}

// The values at q of the first `count` monic irreducibles, in increasing order.
inline void sieve_irreducibles(const Field& field, size_t count, uint64_t* out) {
    constexpr uint64_t SEGMENT = 1 << 16;
    Control control;
    Ticker ticker(control);
    const uint64_t q = field.q;
    size_t found = 0;
    for (; found < std::min<uint64_t>(count, q); ++found) out[found] = q + found;
    std::vector<uint8_t> marks;
    for (uint64_t degree = 2, leading = q * q; found < count; ++degree, leading *= q) {
        uint64_t digits = 1, size = q;
        while (digits < degree && size * q <= SEGMENT) ++digits, size *= q;
        for (uint64_t high = leading; high < 2 * leading && found < count; high += size) {
            marks.assign(size, 0);
            const Polynomial top = decoded(field, high);
            for (size_t i = 0; i < found; ++i, ticker.tick(size / q * digits)) {
                const Polynomial factor = decoded(field, out[i]);
                if (2 * (factor.size() - 1) > degree) break;
                mark_multiples(field, top, factor, digits, marks);
            }
            for (uint64_t low = 0; low < size && found < count; ++low)
                if (!marks[low]) out[found++] = high + low;
        }
    }
}

// Writes the t residues x^(e-1)/p, ..., 1/p, x^(e-1)/p^2, ... modulo the monic f of degree t, or
// returns false if the place p, of degree e, divides f.
inline bool write_block(const Field& field, const Polynomial& f, const Polynomial& place,
                        Symbol* out) {
    const Polynomial inverse = inverse_modulo(field, f, place);
    if (inverse.empty()) return false;
    const size_t t = f.size() - 1, degree = place.size() - 1;
    Polynomial power{1}, shifted, multiple;
    for (size_t first = 0; first < t; first += degree) {
        // Adding this multiple of f makes the division by the place exact.
        multiple.clear();
        subtract_product(field, multiple, power, inverse);
        divide(field, multiple, place);
        for (Symbol& symbol : multiple) symbol = field.neg(symbol);
        subtract_product(field, power, multiple, f);
        shifted = power = divide(field, power, place);
        shifted.resize(t);
        for (size_t row = first + degree; row-- > first;) {
            if (row < t) std::copy(shifted.begin(), shifted.end(), out + row * t);
            const Symbol lead = shifted.back();
            std::copy_backward(shifted.begin(), shifted.end() - 1, shifted.end());
            shifted[0] = 0;
            field.add_multiple(shifted.data(), field.neg(lead), f.data(), t);
        }
    }
    return true;
}

// The blocks of the first `count` of the places that do not divide f, and their degrees.
inline void place_blocks(const Field& field, const Polynomial& f, const uint64_t* codes,
                         size_t count, Symbol* out, Symbol* degrees) {
    Control control;
    Ticker ticker(control);
    for (const size_t entries = (f.size() - 1) * (f.size() - 1); count; ticker.tick(4 * entries)) {
        const Polynomial place = decoded(field, *codes++);
        if (write_block(field, f, place, out))
            out += entries, *degrees++ = place.size() - 1, --count;
    }
}

}  // namespace grooa
