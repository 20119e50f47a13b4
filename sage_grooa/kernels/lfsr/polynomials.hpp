// Short polynomials: their symbols, constant term first, with no zero at the top.
#pragma once

#include "common/field.hpp"

namespace grooa {

using Polynomial = std::vector<Symbol>;

inline void trim(Polynomial& a) {
    while (!a.empty() && !a.back()) a.pop_back();
}

// The polynomial whose value at q is `code`.
inline Polynomial decoded(const Field& field, uint64_t code) {
    Polynomial a;
    for (; code; code /= field.q) a.push_back(code % field.q);
    return a;
}

// sum -= a b
inline void subtract_product(const Field& field, Polynomial& sum, const Polynomial& a,
                             const Polynomial& b) {
    sum.resize(std::max(sum.size(), a.size() + b.size()));
    for (size_t i = 0; i < a.size(); ++i)
        field.add_multiple(&sum[i], field.neg(a[i]), b.data(), b.size());
    trim(sum);
}

// Returns the quotient, and leaves the remainder in a.
inline Polynomial divide(const Field& field, Polynomial& a, const Polynomial& b) {
    Polynomial quotient(a.size() - std::min(a.size(), b.size() - 1));
    const Symbol scale = field.inv(b.back());
    for (size_t i = quotient.size(); i--;) {
        quotient[i] = field.mul(scale, a[i + b.size() - 1]);
        field.add_multiple(&a[i], field.neg(quotient[i]), b.data(), b.size());
    }
    trim(a);
    return quotient;
}

// The inverse of a modulo an irreducible polynomial, or zero if that divides a.
inline Polynomial inverse_modulo(const Field& field, Polynomial a, Polynomial modulus) {
    Polynomial factor{1}, earlier;
    for (divide(field, a, modulus); a.size() > 1; a.swap(modulus), factor.swap(earlier))
        subtract_product(field, earlier, divide(field, modulus, a), factor);
    if (a.empty()) return a;
    return divide(field, factor, a);
}

}  // namespace grooa
