// The scrambled variances of a binary sequence, for many model integrands and every m at once.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace grooa {

// The rows of an upper triangular matrix. Bit c of a row is its column c.
constexpr size_t ROWS = 32;
using Rows = std::array<uint32_t, ROWS>;

// A model is a list of weights with one of four shapes; one number for each shape makes a Shapes.
constexpr size_t SHAPES = 4;
using Shapes = std::array<double, SHAPES>;

// Variances are far smaller than their terms, so short sums in doubles are gathered in long ones.
inline void gather(std::vector<double>& short_sums, long double* sums) {
    for (double& sum : short_sums) *sums++ += sum, sum = 0;
}

class VarianceTable {
public:
    // levels[k * SHAPES + g] is the variance of shape g at Haar level k.
    VarianceTable(size_t m, size_t weight_lists, const double* levels)
        : m_(m),
          width_(weight_lists * SHAPES),
          levels_(levels, levels + ROWS * SHAPES),
          products_(width_ << m, 1),
          sums_((m + 1) * width_),
          digits_(size_t(1) << m) {}

    double level(size_t k, size_t g) const { return levels_[k * SHAPES + g]; }

    // Puts in a coordinate, with one weight for each list, or takes it out.
    void change(const Rows& rows, const double* weights, bool out) {
        std::vector<double> factors((ROWS + 1) * width_), partial(width_);
        for (size_t i = 0; i < width_; ++i) {
            double coarser = 0;
            for (size_t z = 0; z <= ROWS; ++z) {
                const double here = z < ROWS ? level(z, i % SHAPES) : 0;
                const double factor = 1 + weights[i / SHAPES] * (coarser - here);
                factors[z * width_ + i] = out ? 1 / factor : factor;
                coarser += here;
            }
        }
        find_digits(rows);
        std::fill(sums_.begin(), sums_.end(), 0);
        for_runs(256, [&](size_t octave, size_t first, size_t last) {
            for (size_t n = first; n < last; ++n) {
                const double* __restrict factor = &factors[leading_zeros(n) * width_];
                double* __restrict product = &products_[n * width_];
                double* __restrict sum = partial.data();
                for (size_t i = 0; i < width_; ++i) sum[i] += (product[i] *= factor[i]) - 1;
            }
            gather(partial, &sums_[octave * width_]);
        });
    }

    // By [m, weight list, shape], from m = 0.
    void variances(double* out) const {
        std::vector<long double> total(width_);
        for (size_t m = 0; m <= m_; ++m)
            for (size_t i = 0; i < width_; ++i)
                *out++ = (total[i] += sums_[m * width_ + i]) / (size_t(1) << m);
    }

    // Entry u of table b is the cost, before the factor of its level, of all sums of a word in the
    // bands before b and the combination u of the rows of band b. The cost is that of the dual
    // words that such a sum completes. `prices` is by [m, weight list, shape].
    std::vector<std::vector<Shapes>> band_costs(const Rows& rows, size_t degree,
                                                const double* prices) {
        const size_t bands = ROWS / degree + 1, size = size_t(1) << degree;
        std::vector<double> price((m_ + 2) * width_), partial(bands * size * SHAPES);
        for (size_t m = m_ + 1; m--;)
            for (size_t i = m * width_; i < (m + 1) * width_; ++i)
                price[i] = price[i + width_] + prices[i] / (size_t(1) << m);
        std::vector<long double> sums(partial.size());
        std::array<uint8_t, ROWS + 1> band_of;
        for (size_t z = 0; z <= ROWS; ++z) band_of[z] = z / degree;
        find_digits(rows);
        for_runs(size << 7, [&](size_t octave, size_t first, size_t last) {
            const double* of_octave = &price[octave * width_];
            for (size_t n = first; n < last; ++n) {
                Shapes sum{};
                const double* product = &products_[n * width_];
                for (size_t i = 0; i < width_; i += SHAPES)
                    for (size_t g = 0; g < SHAPES; ++g) sum[g] += of_octave[i + g] * product[i + g];
                const size_t band = band_of[leading_zeros(n)];
                const size_t bin =
                    band * size + (uint64_t(digits_[n]) >> band * degree & (size - 1));
                for (size_t g = 0; g < SHAPES; ++g) partial[bin * SHAPES + g] += sum[g];
            }
            if (last > size << 7 || last == digits_.size()) gather(partial, sums.data());
        });
        std::vector<std::vector<Shapes>> costs(bands, std::vector<Shapes>(size));
        for (size_t band = bands; band--;) {
            long double* table = &sums[band * size * SHAPES];
            // Points of later bands have the digits zero in this one.
            if (band + 1 < bands)
                for (size_t g = 0; g < SHAPES; ++g) table[g] += table[size * SHAPES + g];
            walsh_hadamard(table, size * SHAPES);
            for (size_t i = 0; i < size * SHAPES; ++i)
                costs[band][i / SHAPES][i % SHAPES] = table[i] * (uint64_t(1) << band * degree);
        }
        return costs;
    }

private:
    static void walsh_hadamard(long double* table, size_t size) {
        for (size_t step = SHAPES; step < size; step *= 2)
            for (size_t start = 0; start < size; start += 2 * step)
                for (size_t i = start; i < start + step; ++i) {
                    const long double left = table[i], right = table[i + step];
                    table[i] = left + right, table[i + step] = left - right;
                }
    }

    // Visits all indices in runs of one bit length, which is their octave.
    template <class Visit>
    void for_runs(size_t longest, Visit visit) const {
        for (size_t octave = 0, first = 0; octave <= m_; ++octave)
            for (size_t last; first < size_t(1) << octave; first = last)
                visit(octave, first, last = std::min(first + longest, size_t(1) << octave));
    }

    void find_digits(const Rows& rows) {
        for (size_t c = 0; c < m_; ++c) {
            uint32_t column = 0;
            for (size_t r = 0; r <= c; ++r) column |= (rows[r] >> c & 1) << r;
            for (size_t n = 0, half = size_t(1) << c; n < half; ++n)
                digits_[half + n] = digits_[n] ^ column;
        }
    }

    size_t leading_zeros(size_t n) const { return n ? __builtin_ctz(digits_[n]) : ROWS; }

    size_t m_, width_;
    std::vector<double> levels_, products_;
    std::vector<long double> sums_;
    std::vector<uint32_t> digits_;
};

}  // namespace grooa
