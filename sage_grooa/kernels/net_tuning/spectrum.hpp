// The Walsh spectrum of some coordinates, under each of a few model integrands.
//
// A coordinate with weight w is a random step in the space of rows: it stays put with odds 1 to w,
// and else picks level r with probability v_r, and then a vector that row r is the first to span.
// The variance is proportional to the chance that the steps, not all idle, add up to zero. Adding a
// coordinate convolves with its step, which takes one sum along each line of its flag. Unlike the
// sum over the points, nothing here cancels, so single precision is enough.
#pragma once

#include <array>

#include "net_tuning/quotients.hpp"

namespace grooa {

constexpr size_t kModels = 3;
using PerModel = std::array<double, kModels>;

struct Models {
    size_t q, m, size;
    // shares[model][r] is v_r for r < m, and the rest of the variance for r = m.
    const double* shares;

    double share(size_t model, size_t r) const { return shares[model * (m + 1) + r]; }
};

struct Spectrum {
    // The distribution of the sum of the steps, one model after another.
    std::vector<float> chances;
    PerModel variances;

    void clear(size_t size) {
        chances.assign(kModels * size, 0);
        for (size_t model = 0; model < kModels; ++model) chances[model * size] = 1;
        variances.fill(0);
    }
};

// Folds one model's chances along a whole flag into `scratch`, of `size` floats. Returns the chance
// that a step which is not idle leads back to zero.
inline double fold_flag(Quotients& quotients, const Models& models, size_t model,
                        const float* chances, const Index* flag, float* scratch) {
    double back = models.share(model, models.m) / models.size, spanned = 1;
    for (size_t r = 0, size = models.size; r < models.m; ++r, spanned *= models.q) {
        back += models.share(model, r) / spanned * chances[flag[r]];
        quotients.fold(chances, size, flag[r], scratch);
        chances = scratch;
        scratch += size /= models.q;
    }
    return back;
}

inline void add_coordinate(Quotients& quotients, const Models& models, size_t model,
                           Spectrum& spectrum, const Index* flag, double weight, float* scratch) {
    float* chances = &spectrum.chances[model * models.size];
    const double back = fold_flag(quotients, models, model, chances, flag, scratch);
    const double idle = 1 / (1 + weight), moving = weight * idle;
    spectrum.variances[model] = idle * spectrum.variances[model] + moving * back;

    // The chance of each vector that row r is the first to span.
    double spanned = models.size / models.q;
    auto each = [&](size_t r) {
        return moving * models.share(model, r) / (models.q - 1) / spanned;
    };
    float* sums = scratch + (models.size - 1) / (models.q - 1) - 1;
    double deeper = each(models.m - 1);
    *sums *= deeper + moving * models.share(model, models.m) / models.size;
    for (size_t r = models.m, size = models.q; r--; size *= models.q) {
        spanned /= models.q;
        const double here = r ? each(r - 1) : idle;
        float* values = r ? sums - size : chances;
        quotients.unfold(values, size, flag[r], here - deeper, sums);
        sums = values, deeper = here;
    }
}

}  // namespace grooa
