// The admissible polynomials with a given number of blocks, sorted into symmetry classes.
// The code of a monic polynomial has its lower coefficients as base-q digits.
#pragma once

#include "common/field.hpp"

namespace grooa {

constexpr int32_t UNSEEN = -1, UNWANTED = -2;

// Writes the class of each of the q^t codes, or a negative number. Classes are numbered in the
// order of their least codes. With `symmetric`, a class is closed under f(x) -> a^t f(x / a) and
// Frobenius; otherwise it is one polynomial.
inline void polynomial_classes(const Field& field, size_t t, uint64_t blocks, bool symmetric,
                               uint64_t codes, int32_t* classes) {
    Control control;
    Ticker ticker(control);
    std::fill_n(classes, codes, UNSEEN);
    std::vector<Symbol> f(t + 1, 1);
    int32_t found = 0;
    for (uint64_t code = 0; code < codes; ++code) {
        if (code % field.q == 0 || classes[code] != UNSEEN) continue;
        for (uint64_t i = 0, rest = code; i < t; ++i, rest /= field.q) f[i] = rest % field.q;
        uint64_t non_roots = 0;
        for (uint64_t beta = 0; beta < field.q; ++beta)
            non_roots += field.evaluate(f.data(), t + 1, beta) != 0;
        const int32_t number = classes[code] = non_roots + 1 == blocks ? found++ : UNWANTED;
        ticker.tick(4 * t * field.q);
        for (size_t conjugate = 0; symmetric && conjugate < field.degree; ++conjugate) {
            for (uint64_t a = 1; a < field.q; ++a) {
                uint64_t image = 0;
                Symbol scale = 1;
                for (size_t i = t; i--;)
                    image = image * field.q + field.mul(f[i], scale = field.mul(scale, a));
                classes[image] = number;
            }
            for (Symbol& coefficient : f) coefficient = field.pow(coefficient, field.p);
            ticker.tick(4 * t * field.q);
        }
    }
}

}  // namespace grooa
