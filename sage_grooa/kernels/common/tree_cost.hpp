// Knuth's estimate of the cost of a tree search: follow random paths, and divide the cost of
// each node by the chance of reaching it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <vector>

namespace grooa {

// Above this many nanoseconds a closer estimate is of no use.
constexpr double HOPELESS = 1e40;

class Prober {
public:
    double uniform() { return (random_() - 0.5) / random_.max(); }

    // Picks an index with the given odds, and lowers `chance` accordingly.
    size_t pick(const std::vector<double>& odds, double& chance) {
        const double total = std::accumulate(odds.begin(), odds.end(), 0.0);
        double rest = total * uniform();
        size_t picked = 0;
        for (size_t i = 0; i < odds.size() && rest > 0; rest -= odds[i++])
            if (odds[i] > 0) picked = i;
        chance *= odds[picked] / total;
        return picked;
    }

    // The mean of probe(), which adds its own time to `spent`. Probing takes a small share of
    // the time that it predicts, or of `rival`, the time of another way to the answer.
    template <class Probe>
    double mean(double rival, Probe probe) {
        double total = 0;
        size_t count = 0;
        do total += probe();
        while (++count < 400 && total < HOPELESS && spent < 1e8 &&
               (count < 3 || spent < 0.02 * std::min(rival, total / count)));
        return total / count;
    }

    double spent = 0;

private:
    // The seed is fixed, so that an estimate, and any refusal that follows from it, is repeatable.
    std::minstd_rand random_{20170707};
};

}  // namespace grooa
