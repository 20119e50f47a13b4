// Sums over all hyperplanes of GF(q)^rank.
//
// A hyperplane is a vector x whose first non-zero entry, its lead, is 1. They are stored by lead,
// and then by the later entries as digits, the last being the most significant.
#pragma once

#include <cstring>

#include "common/field.hpp"
#include "coverage_search/load_table.hpp"

namespace grooa {

constexpr size_t LANES = 8;

class Hyperplanes {
public:
    Hyperplanes(const Field& field, size_t rank) : power{1}, field_(field), rank_(rank), start_{0} {
        for (size_t i = 0; i < rank; ++i) power.push_back(power[i] * field.q);
        for (size_t i = 0; i < rank; ++i) start_.push_back(start_[i] + power[rank - 1 - i]);
        for (auto* buffer : {&low_, &high_}) buffer->resize(power[rank - 1] + SPARE);
        for (auto* buffer : {&sums_, &other_}) buffer->resize(power[rank - 1] + SPARE);
        for (Symbol a = 0; a < field.q; ++a)
            for (Symbol x = 0; x < field.q; ++x) products_.push_back(field.mul(a, x));
        for (Symbol s = 0; s < field.q; ++s)
            for (Symbol x = 0; x < field.q; ++x) differences_.push_back(field.sub(s, x));
    }

    std::vector<size_t> power;

    size_t count() const { return start_[rank_]; }

    // Adds `change` to the load of each hyperplane that holds v.
    void mark(const Symbol* v, Load change, Load* loads) {
        for (size_t lead = 0; lead < rank_; ++lead) {
            const size_t digits = rank_ - 1 - lead;
            size_t inner = std::min<size_t>(digits, 1);
            while (inner < digits && (power[inner] < 24 || 2 * inner < digits)) ++inner;
            tabulate(field_.neg(v[lead]), v + lead + 1, inner, false, low_.data());
            tabulate(0, v + lead + 1 + inner, digits - inner, true, high_.data());
            const size_t run = power[inner];
            // No symbol equals the padding, so the last vector of a run changes nothing beyond it.
            std::fill_n(&low_[run], 2 * LANES, Load(-1));
            Load* out = loads + start_[lead];
            for (size_t k = 0, runs = power[digits - inner]; k < runs; ++k, out += run)
                mark_run(low_.data(), high_[k], change, run, out);
        }
    }

    // For each point (a, 1, 0, ..., 0) with a of length `top`, the sum of weight[load] over the
    // hyperplanes that hold it, less a constant. The place of a has a[0] as its first digit.
    void score(const Load* loads, const LoadTable& weight, size_t top, Score* scores) {
        scores[0] = 0;
        for (size_t lead = top; lead--;) {
            const size_t digits = top - 1 - lead, size = power[digits + 1];
            fold(loads + start_[lead], weight, size, power[rank_ - 1 - top]);
            radon(digits);
            // Now sums_[s][a] is over the x with x[top] + a.x = s; they need a[lead] = -s.
            for (size_t first = field_.q, run = power[digits]; first--;) {
                const Score* sums = &sums_[differences_[first] * run];
                Score* out = scores + first * run;
                for (size_t i = 0; i < run; ++i) out[i] = scores[i] + sums[i];
            }
        }
    }

    // The point at a place of score().
    void point(size_t place, size_t top, Symbol* v) const {
        std::fill_n(v, rank_, 0);
        v[top] = 1;
        for (size_t lead = 0; lead < top; ++lead) {
            const size_t digit = top - 1 - lead;
            v[lead] = uint32_t(place) / uint32_t(power[digit]) % uint32_t(field_.q);
        }
    }

private:
    typedef Load Loads __attribute__((vector_size(4 * LANES), aligned(2), may_alias));
    typedef Score Scores __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

    static void mark_run(const Load* low, Load high, Load change, size_t run, Load* out) {
        for (size_t i = 0; i < run; i += 2 * LANES)
            *(Loads*)(out + i) += (Loads)(*(const Loads*)(low + i) == high) & change;
    }

    // first + x.v, or first - x.v, for every x.
    void tabulate(Symbol first, const Symbol* v, size_t digits, bool plus, Load* out) const {
        const size_t q = field_.q;
        out[0] = first;
        for (size_t k = 0; k < digits; ++k)
            for (size_t x = 1, run = power[k]; x < q; ++x) {
                const Load term = products_[(plus ? differences_[v[k]] : v[k]) * q + x];
                Load* next = out + x * run;
                if (field_.p == 2)
                    for (size_t i = 0; i < run; i += 2 * LANES)
                        *(Loads*)(next + i) = *(Loads*)(out + i) ^ term;
                else
                    for (size_t i = 0; i < run; ++i) next[i] = differences_[out[i] * q + term];
            }
    }

    void fold(const Load* loads, const LoadTable& weight, size_t size, size_t copies) {
        // Short runs are first summed side by side.
        size_t wide = size;
        for (; wide < 64 && copies > 1; copies /= field_.q) wide *= field_.q;
        Score* __restrict sums = sums_.data();
        weight.fold(loads, wide, copies, sums);
        for (size_t from = size; from < wide; from += size)
            for (size_t i = 0; i < size; ++i) sums[i] += sums[from + i];
    }

    // Takes each digit in turn from x to a, and reverses their order.
    void radon(size_t digits) {
        const size_t upper = (digits + 1) / 2;
        for (size_t k = digits - upper; k < digits; ++k) stage(digits, k);
        if (digits < 2) return;
        // Turning the table round keeps the runs of the other stages long.
        const std::vector<uint32_t>& from = reversal(digits);
        for (size_t s = 0, size = from.size(); s < field_.q; ++s)
            gather(&sums_[s * size], from.data(), size, &other_[s * size]);
        sums_.swap(other_);
        for (size_t k = upper; k < digits; ++k) stage(digits, k);
    }

    static void gather(const Score* in, const uint32_t* from, size_t size, Score* __restrict out) {
        for (size_t i = 0; i < size; ++i) out[i] = in[from[i]];
    }

    const std::vector<uint32_t>& reversal(size_t digits) {
        while (reversals_.size() <= digits) {
            std::vector<uint32_t> next;
            for (uint32_t x = 0; x < field_.q; ++x)
                for (uint32_t rest : reversals_.back()) next.push_back(rest * field_.q + x);
            reversals_.push_back(std::move(next));
        }
        return reversals_[digits];
    }

    void stage(size_t digits, size_t k) {
        switch (field_.q) {
            case 2: return stage<2>(digits, k);
            case 3: return stage<3>(digits, k);
            case 4: return stage<4>(digits, k);
            case 5: return stage<5>(digits, k);
            case 7: return stage<7>(digits, k);
            case 8: return stage<8>(digits, k);
            case 9: return stage<9>(digits, k);
            default: return stage<0>(digits, k);
        }
    }

    // out[s][..a..] = sum over x of in[s - a x][..x..]. Writing in order mends each overrun.
    template <size_t Q>
    void stage(size_t digits, size_t k) {
        const size_t q = Q ? Q : field_.q, run = power[k], size = power[digits];
        Score* out = other_.data();
        for (size_t s = 0; s < q; ++s)
            for (size_t outer = 0; outer < size; outer += q * run)
                for (size_t a = 0; a < q; ++a, out += run) {
                    const Score* in[Q ? Q : 256];
                    for (size_t x = 0; x < q; ++x)
                        in[x] = &sums_[differences_[s * q + products_[a * q + x]] * size + outer +
                                       x * run];
                    for (size_t i = 0; i < run; i += LANES) {
                        Scores sum = {};
                        for (size_t x = 0; x < q; ++x) sum += *(const Scores*)(in[x] + i);
                        *(Scores*)(out + i) = sum;
                    }
                }
        sums_.swap(other_);
    }

    const Field& field_;
    size_t rank_;
    std::vector<size_t> start_;
    std::vector<uint8_t> products_, differences_;
    std::vector<Load> low_, high_;
    std::vector<Score> sums_, other_;
    std::vector<std::vector<uint32_t>> reversals_{{0}};
};

}  // namespace grooa
