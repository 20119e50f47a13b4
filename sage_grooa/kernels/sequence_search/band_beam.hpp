// The best initial values of one coordinate, the others being fixed.
//
// The rows up to the end of a band span all streams of a power of the polynomial, whatever their
// initial values. So each band is a problem of its own: a cheapest chain of subspaces of GF(2)^e.
#pragma once

#include <cmath>
#include <set>

#include "common/interruption.hpp"
#include "common/random.hpp"
#include "sequence_search/pair_limits.hpp"

namespace grooa {

class BandBeam {
public:
    // `plain` is the matrix whose initial values are all 1. The costs of one band, most often an
    // early one, are blurred by a factor of up to 1 + noise.
    BandBeam(VarianceTable& table, const PairLimits& limits, const Rows& plain, size_t degree,
             size_t width, double fine_price, double noise, uint64_t seed)
        : table_(table),
          limits_(limits),
          plain_(plain),
          degree_(degree),
          width_(width),
          fine_price_(fine_price),
          noise_(noise),
          random_(seed) {}

    // Chooses the first `depth` rows, and returns their cost.
    double run(const double* prices, size_t depth, uint32_t* values) {
        Control control;
        auto costs = table_.band_costs(plain_, degree_, prices);
        const double draw = random_.uniform();
        const size_t blurred = size_t(16 * draw * draw) / degree_;
        Chain best{0, plain_, {}, {}};
        for (size_t start = 0; start < depth; start += degree_) {
            // A trace of noise breaks ties, as among the columns past the greatest m.
            blur_ = start / degree_ == blurred ? noise_ + 1e-6 : 1e-6;
            const double before = best.cost;
            std::vector<Chain> beam{{0, best.rows, best.values, costs[start / degree_]}};
            for (size_t r = start; r < std::min(start + degree_, depth); ++r) {
                beam = extended(beam, start, r);
                control.check();
            }
            best = beam[0];
            best.cost += before;
        }
        std::copy_n(best.values.begin(), depth, values);
        return best.cost;
    }

private:
    struct Chain {
        double cost;
        Rows rows, values;
        // The costs of the cosets of the rows so far, by their symbols from the next column on.
        std::vector<Shapes> cosets;
    };

    struct Step {
        double cost;
        uint32_t parent, value;
        bool operator<(const Step& other) const {
            return std::tie(cost, parent, value) < std::tie(other.cost, other.parent, other.value);
        }
    };

    std::vector<Step> cheapest_steps(const std::vector<Chain>& beam, size_t r) {
        Shapes factors;
        for (size_t g = 0; g < SHAPES; ++g) factors[g] = std::ldexp(table_.level(r, g), -int(r));
        std::vector<Step> steps;
        for (uint32_t parent = 0; parent < beam.size(); ++parent)
            for (uint32_t value = 1; value < beam[parent].cosets.size(); value += 2) {
                double cost = 0;
                for (size_t g = 0; g < SHAPES; ++g)
                    cost += factors[g] * beam[parent].cosets[value][g];
                cost *= 1 + blur_ * random_.uniform();
                steps.push_back({beam[parent].cost + cost, parent, value});
            }
        const size_t kept = std::min(steps.size(), 16 * width_);
        std::nth_element(steps.begin(), steps.begin() + kept - 1, steps.end());
        steps.resize(kept);
        std::sort(steps.begin(), steps.end());
        return steps;
    }

    Rows rows_after(const Chain& chain, size_t r, uint32_t value) const {
        Rows rows = chain.rows;
        rows[r] = 0;
        for (size_t c = r; value && c < ROWS; ++c, value >>= 1) rows[r] ^= plain_[c] & -(value & 1);
        return rows;
    }

    // A hash of the reduced echelon form of the rows from `start` to `last`.
    static uint64_t span_key(Rows rows, size_t start, size_t last) {
        uint64_t key = 0;
        for (size_t r = start; r <= last; ++r) {
            for (size_t c = r + 1; c <= last; ++c) rows[r] ^= rows[c] & -(rows[r] >> c & 1);
            key = Random::mix(key + rows[r]);
        }
        return key;
    }

    std::vector<Chain> extended(const std::vector<Chain>& beam, size_t start, size_t r) {
        // Chains with one span have one future, so only the cheapest goes on.
        std::set<uint64_t> spans;
        std::vector<Step> steps;
        size_t unfined = 0;
        for (Step step : cheapest_steps(beam, r)) {
            const Rows rows = rows_after(beam[step.parent], r, step.value);
            if (!spans.insert(span_key(rows, start, r)).second) continue;
            const uint64_t fine = limits_.fine(rows, r + 1);
            step.cost += fine_price_ * fine;
            steps.push_back(step);
            if (!fine && ++unfined == width_) break;
        }
        std::sort(steps.begin(), steps.end());
        steps.resize(std::min(steps.size(), width_));
        std::vector<Chain> next;
        for (const Step& step : steps) {
            const Chain& parent = beam[step.parent];
            Chain chain{step.cost, rows_after(parent, r, step.value), parent.values,
                        std::vector<Shapes>(parent.cosets.size() / 2)};
            chain.values[r] = step.value;
            for (size_t u = 0; u < chain.cosets.size(); ++u)
                for (size_t g = 0; g < SHAPES; ++g)
                    chain.cosets[u][g] =
                        parent.cosets[2 * u][g] + parent.cosets[2 * u ^ step.value][g];
            next.push_back(std::move(chain));
        }
        return next;
    }

    VarianceTable& table_;
    const PairLimits& limits_;
    Rows plain_;
    size_t degree_, width_;
    double fine_price_, noise_, blur_ = 0;
    Random random_;
};

// The least number of columns in which any s leading rows of a pair are independent, for each s
// up to ROWS; more than ROWS if there is none. `out` is raised to these numbers.
inline void raise_to_pair_columns(const uint32_t* first, const uint32_t* second, uint32_t* out) {
    for (size_t b = 0; b <= ROWS; ++b) {
        Rows by_pivot{};
        std::copy_n(second, b, by_pivot.begin());
        uint32_t columns = b;
        for (size_t a = 0; a + b < ROWS; ++a) {
            uint32_t row = first[a];
            while (row && by_pivot[__builtin_ctz(row)]) row ^= by_pivot[__builtin_ctz(row)];
            if (row) by_pivot[__builtin_ctz(row)] = row;
            columns = std::max<uint32_t>(columns, row ? __builtin_ctz(row) + 1 : ROWS + 1);
            out[a + b + 1] = std::max(out[a + b + 1], columns);
            if (out[a + b + 1] > ROWS) break;
        }
    }
    for (size_t s = 1; s <= ROWS; ++s) out[s] = std::max(out[s], out[s - 1]);
}

}  // namespace grooa
