// Branch and bound over all transforms, for a strength of at least 2. Columns are placed by
// position, and then by block.
#pragma once

#include "common/instruction_sets.hpp"
#include "coverage_search/flats.hpp"

namespace grooa {

struct GaveUp {};

class Exhaustion {
public:
    // ceilings[m][k] bounds the ways to complete k independent columns with some of m others.
    Exhaustion(const Field& field, MatrixView generator, size_t depth, size_t strength,
               const std::vector<std::vector<uint64_t>>& ceilings, double seconds, double memory,
               PyObject* watch)
        : flags_(field, generator, depth),
          flats_(field, generator.rows),
          n_(generator.columns),
          ceilings_(ceilings),
          seconds_(seconds),
          memory_(memory),
          control_(watch),
          placed_(n_),
          gains_((n_ + 1) * flats_.width),
          spans_(strength - 1) {
        spans_[0].push_back(0);
        for (size_t k = 0; k < n_; ++k) list_places(column(k));
        list_symmetries();
    }

    // Writes the best matrix, if that has more than `known` sets.
    void run(uint64_t known, const std::string& target, Symbol* matrix) {
        record_ = known;
        with_target(target, [&](auto set) { branch<decltype(set)>(0, 0); });
        for (size_t k = 0; k < best_.size(); ++k)
            for (size_t i = 0; i < flags_.rank; ++i)
                matrix[i * n_ + column(k)] = flats_.points[best_[k]][i];
    }

private:
    // Block b of the image holds points[p], where p is in block from[b].
    struct Permutation {
        std::vector<size_t> points, from;
    };

    size_t column(size_t k) const { return k % flags_.blocks * flags_.depth + k / flags_.blocks; }

    Vector image(const Vector& map, size_t point) {
        Vector result(flags_.rank);
        apply(flags_.field, map, flats_.points[point].data(), flags_.rank, result.data());
        check(flags_.rank * flags_.rank + 100);
        return result;
    }

    void list_places(size_t column) {
        const auto [dimension, is_new] = flags_.levels[column];
        places_.emplace_back(dimension ? 0 : 1, 0);
        // The points come by their last non-zero entry, so those of the flag are the first.
        for (size_t point = 1; dimension && point < flats_.points.size(); ++point) {
            const Vector& v = flats_.points[point];
            if (dimension < flags_.rank && v[dimension]) break;
            if (v[dimension - 1] || !is_new)
                places_.back().push_back(
                    flats_.number(image(flags_.from_frame[column / flags_.depth], point)));
        }
    }

    void list_symmetries() {
        const Symbol q = flags_.field.q;
        for (Symbol code = 0; q <= 16 && code < q * q * q * q; ++code) {
            const std::array<Symbol, 4> g{code % q, code / q % q, code / q / q % q,
                                          code / q / q / q};
            if ((g[0] ? g[0] : g[1]) != 1) continue;
            const Symmetry symmetry = flags_.moebius(g);
            if (symmetry.next.empty()) continue;
            Permutation moved{{}, symmetry.next};
            for (size_t b = 0; b < flags_.blocks; ++b) moved.from[symmetry.next[b]] = b;
            for (size_t point = 0; point < flats_.points.size(); ++point)
                moved.points.push_back(flats_.number(image(symmetry.map, point)));
            symmetries_.push_back(std::move(moved));
        }
    }

    // Whether a symmetry takes the first `count` columns, which fill whole positions, to lower
    // ones.
    bool has_lower_image(size_t count) const {
        for (const Permutation& moved : symmetries_)
            for (size_t k = 0; k < count; ++k) {
                const size_t block = k % flags_.blocks;
                const size_t point = moved.points[placed_[k - block + moved.from[block]]];
                if (point < placed_[k]) return true;
                if (point > placed_[k]) break;
            }
        return false;
    }

    void check(uint64_t work) {
        ticker_.tick(work);
        if (ticker_.steps() < next_check_) return;
        next_check_ = ticker_.steps() + (1 << 20);
        const double spent = std::chrono::duration<double>(Clock::now() - start_).count();
        if (spent > seconds_ || flats_.bytes() > memory_) throw GaveUp();
    }

    // Makes the gains for the next column: the independent sets that each point would complete.
    void place(size_t k, size_t point) {
        const size_t width = flats_.width;
        Flats::Mark* __restrict gain = &gains_[(k + 1) * width];
        std::copy_n(&gains_[k * width], width, gain);
        for (uint32_t flat : spans_.back())
            if (const uint32_t joined = flats_.join(flat, point, ticker_); joined != flat) {
                const Flats::Mark* __restrict outside = flats_.outside(joined);
                for (size_t i = 0; i < width; i += 16)
                    for (size_t j = 0; j < 16; ++j) gain[i + j] += outside[i + j];
                check(width / 16);
            }
        for (size_t size = spans_.size() - 1; size--;)
            for (uint32_t flat : spans_[size])
                if (const uint32_t joined = flats_.join(flat, point, ticker_); joined != flat)
                    spans_[size + 1].push_back(joined);
    }

    template <class Target>
    void branch(size_t k, uint64_t covered) {
        Target::run([&] {
            const Flats::Mark* gain = &gains_[k * flats_.width];
            uint64_t bound = covered;
            for (size_t later = k + 1; later < n_; ++later) {
                Flats::Mark most = 0;
                for (size_t point : places_[later]) most = std::max(most, gain[point]);
                bound += most;
                check(places_[later].size());
            }
            size_t sizes[MOST_STRENGTH];
            for (size_t size = 0; size < spans_.size(); ++size)
                bound += (sizes[size] = spans_[size].size()) * ceilings_[n_ - k][size];
            for (size_t point : places_[k]) {
                if (bound + gain[point] <= record_) continue;
                placed_[k] = point;
                if (k + 1 == n_) {
                    record_ = covered + gain[point], best_ = placed_;
                } else if ((k + 1) % flags_.blocks || !has_lower_image(k + 1)) {
                    place(k, point);
                    branch<Target>(k + 1, covered + gain[point]);
                    for (size_t size = 0; size < spans_.size(); ++size)
                        spans_[size].resize(sizes[size]);
                }
            }
        });
    }

    static constexpr size_t MOST_STRENGTH = 32;

    Clock::time_point start_ = Clock::now();
    Flags flags_;
    Flats flats_;
    size_t n_;
    std::vector<std::vector<uint64_t>> ceilings_;
    double seconds_, memory_;
    Control control_;
    Ticker ticker_{control_};
    uint64_t next_check_ = 1 << 20, record_ = 0;
    std::vector<size_t> placed_, best_;
    std::vector<Flats::Mark> gains_;
    // For each size up to strength - 2, the span of each independent set of placed columns.
    std::vector<std::vector<uint32_t>> spans_;
    std::vector<std::vector<size_t>> places_;
    std::vector<Permutation> symmetries_;
};

// Whether the search finished within the time and the memory.
inline bool exhaust(const Field& field, MatrixView generator, size_t depth, size_t strength,
                    const std::vector<std::vector<uint64_t>>& ceilings, uint64_t known,
                    double seconds, double memory, const std::string& target, PyObject* watch,
                    Symbol* matrix) {
    try {
        Exhaustion(field, generator, depth, strength, ceilings, seconds, memory, watch)
            .run(known, target, matrix);
        return true;
    } catch (const GaveUp&) {
        return false;
    }
}

}  // namespace grooa
