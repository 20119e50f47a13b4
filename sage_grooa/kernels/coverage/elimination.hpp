// Counts the independent sets of `strength` columns by depth-first elimination.
// Choosing a column projects the later ones along it. Those that vanish are dropped, and those
// that become parallel merge into one weighted point, which keeps degenerate matrices cheap.
#pragma once

#include <mutex>
#include <type_traits>

#include "common/echelon_vectors.hpp"
#include "common/threads.hpp"
#include "common/tree_cost.hpp"

namespace grooa {

// Counts are kept modulo a number below 2^63, or modulo 2^64, which is written 0.
struct Residues {
    uint64_t modulus;

    uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c) const {
        return modulus ? ((unsigned __int128)a * b + c) % modulus : a * b + c;
    }
};

template <class Space>
class Elimination {
public:
    using Word = typename Space::Word;

    Elimination(const Space& space, MatrixView matrix, size_t strength, Control& control)
        : space_(space), strength_(strength), levels_(strength + 1), ticker_(control) {
        const size_t size = space.size(0);
        collect(levels_[0], matrix.columns, size, [&](size_t column, Word* out) {
            space.load(matrix, column, out);
            return uint64_t(!is_zero(out, size));
        });
    }

    // Counts the sets under those nodes at depth `split` that the queue hands out.
    uint64_t count(Residues residues, size_t split, TaskQueue& queue) {
        residues_ = residues;
        split_ = split;
        queue_ = &queue;
        queue.take(claimed_);
        return count_from(0).sets;
    }

    double nanoseconds(double rival) {
        Prober prober;
        return prober.mean(rival, [&] { return probe(prober); });
    }

private:
    struct Points {
        std::vector<Word> words;
        std::vector<uint32_t> weights;
        size_t count = 0, size = 0;
        Word* operator[](size_t i) { return words.data() + i * size; }
    };

    // A residue of 0 does not show that there are no sets, hence the flag.
    struct Count {
        uint64_t sets;
        bool any;
    };

    // make(i, out) writes vector i and returns its weight, which is 0 if it vanishes.
    template <class Make>
    void collect(Points& points, size_t count, size_t size, Make make) {
        if (points.weights.size() < count) points.weights.resize(count);
        if (points.words.size() < count * size) points.words.resize(count * size);
        points.size = size;
        seen_.reset(count, size);
        size_t kept = 0;
        for (size_t i = 0; i < count; ++i)
            if (const uint64_t weight = make(i, points[kept])) {
                if (const Word* twin = seen_.insert(points[kept]))
                    points.weights[(twin - points[0]) / size] += weight;
                else
                    points.weights[kept++] = weight;
            }
        points.count = kept;
        ticker_.tick(count * (size + 4));
    }

    void choose(Points& points, size_t level, size_t pivot, Points& later) {
        const Word* along = points[pivot];
        const size_t lead = space_.lead(along), first = pivot + 1, size = points.size;
        collect(later, points.count - first, space_.size(level + 1), [&](size_t i, Word* out) {
            const bool survives = space_.project(points[first + i], along, lead, size, out);
            return survives ? points.weights[first + i] : 0;
        });
    }

    // The last i for which the points from i on can complete a set, or -1.
    ptrdiff_t last_start(Points& points, size_t level) {
        const size_t missing = strength_ - level, size = points.size;
        basis_.resize(missing * size);
        leads_.clear();
        for (size_t i = points.count; i-- && i + 1 + leads_.size() >= missing;) {
            Word* v = &basis_[leads_.size() * size];
            std::copy_n(points[i], size, v);
            size_t used = 0;
            while (used < leads_.size() && space_.project(v, &basis_[used * size], leads_[used],
                                                          space_.size(level + used), v))
                ++used;
            ticker_.tick((used + 1) * size);
            if (used == leads_.size()) leads_.push_back(space_.lead(v));
            if (leads_.size() == missing) return i;
        }
        return -1;
    }

    Count count_from(size_t level) {
        Points& points = levels_[level];
        const size_t missing = strength_ - level;
        if (points.count < missing) return {0, false};
        if (level >= split_ && (missing <= 2 || points.count == missing))
            return count_directly(level);
        Count total{0, level < split_};
        for (size_t i = 0; i + missing <= points.count; ++i) {
            if (level + 1 == split_) {
                if (nodes_++ != claimed_) continue;
                queue_->take(claimed_);
            }
            const Count below = count_through(level, i);
            // The points from i on have too low a rank, and so have all later tails.
            if (!below.any && level >= split_) break;
            total = {residues_.multiply_add(points.weights[i], below.sets, total.sets), true};
        }
        return total;
    }

    Count count_through(size_t level, size_t pivot) {
        if constexpr (std::is_same_v<Space, GeneralSpace>)
            if (is_plane(level)) return count_in_plane(levels_[level], pivot);
        choose(levels_[level], level, pivot, levels_[level + 1]);
        return count_from(level + 1);
    }

    Count count_directly(size_t level) {
        Points& points = levels_[level];
        const size_t missing = strength_ - level;
        if (missing > 2 && last_start(points, level) < 0) return {0, false};
        uint64_t singles = 0, pairs = 0, all = 1;
        for (size_t i = 0; i < points.count; singles += points.weights[i++]) {
            pairs += singles * points.weights[i];
            if (missing > 2) all = residues_.multiply_add(all, points.weights[i], 0);
        }
        return {missing == 1 ? singles : missing == 2 ? pairs : all, true};
    }

    bool is_plane(size_t level) const {
        if constexpr (std::is_same_v<Space, GeneralSpace>)
            return strength_ - level == 3 && space_.size(level) == 3 && space_.field.q <= (1 << 17);
        return false;
    }

    // Pairs of later points on different lines through the pivot. A line is known by its slope.
    Count count_in_plane(Points& points, size_t pivot) {
        const Field& field = space_.field;
        const Symbol* along = points[pivot];
        const size_t lead = space_.lead(along), x = (lead + 1) % 3, y = (lead + 2) % 3;
        const Symbol along_x = along[x], along_y = along[y], vertical = field.q;
        const size_t count = points.count;
        on_line_.resize(field.q + 1);
        slopes_.resize(levels_[0].count);
        uint64_t singles = 0, pairs = 0;
        for (size_t i = pivot + 1; i < count; ++i) {
            const Symbol* v = points[i];
            const Symbol run = field.sub(v[x], field.mul(v[lead], along_x));
            const Symbol rise = field.sub(v[y], field.mul(v[lead], along_y));
            const Symbol slope = slopes_[i] = run ? field.mul(rise, field.inv(run)) : vertical;
            const uint64_t weight = points.weights[i];
            pairs += weight * (singles - on_line_[slope]);
            singles += weight;
            on_line_[slope] += weight;
        }
        for (size_t i = pivot + 1; i < count; ++i) on_line_[slopes_[i]] = 0;
        ticker_.tick(4 * (count - pivot));
        return {pairs, pairs > 0};
    }

    double probe(Prober& prober) {
        constexpr double PER_WORD = std::is_same_v<Space, GeneralSpace> ? 2 : 0.5;
        const uint64_t before = ticker_.steps();
        Points* points = &levels_[0];
        std::vector<double> odds;
        double cost = 0, chance = 1;
        for (size_t level = 0; strength_ - level > 2 && cost < HOPELESS; ++level) {
            const size_t missing = strength_ - level, count = points->count;
            if (count <= missing) {
                cost += PER_WORD * count * count * points->size / 2 / chance;
                break;
            }
            odds.assign(last_start(*points, level) + 1, 1);
            if (odds.empty()) break;
            const double per_point = is_plane(level) ? 6 : 9 + PER_WORD * points->size;
            cost += odds.size() * (20 + per_point * (count - odds.size() / 2.0)) / chance;
            // A child's odds are its share of the subsets that lead to the last level.
            for (size_t i = 1; i < odds.size(); ++i)
                odds[i] = odds[i - 1] * (count - i - missing + 2) / (count - i);
            choose(*points, level, prober.pick(odds, chance), probed_[level % 2]);
            points = &probed_[level % 2];
        }
        prober.spent += 100 + PER_WORD * (ticker_.steps() - before);
        return cost;
    }

    Space space_;
    size_t strength_, split_ = 0, nodes_ = 0, claimed_ = 0;
    std::vector<Points> levels_;
    Points probed_[2];
    VectorSet<Word> seen_;
    std::vector<Word> basis_;
    std::vector<size_t> leads_;
    std::vector<uint32_t> on_line_, slopes_;
    Residues residues_{};
    TaskQueue* queue_ = nullptr;
    Ticker ticker_;
};

inline double elimination_nanoseconds(const Field& field, MatrixView matrix, size_t strength,
                                      double rival, PyObject* watch) {
    Control control(watch);
    return with_space(field, matrix.rows, [&](auto space) {
        return Elimination<decltype(space)>(space, matrix, strength, control).nanoseconds(rival);
    });
}

inline uint64_t count_by_elimination(const Field& field, MatrixView matrix, size_t strength,
                                     uint64_t modulus, int workers, PyObject* watch) {
    if (strength < 3) workers = 1;
    // Every thread walks the top of the tree, and they share out the nodes below it.
    const size_t split = workers == 1 ? 0 : std::clamp<size_t>(strength - 3, 1, 4);
    const Residues residues{modulus};
    Control control(watch);
    TaskQueue queue(SIZE_MAX);
    std::mutex merging;
    uint64_t total = 0;
    run_threads(control, workers, [&] {
        const uint64_t part = with_space(field, matrix.rows, [&](auto space) {
            return Elimination<decltype(space)>(space, matrix, strength, control)
                .count(residues, split, queue);
        });
        const std::lock_guard<std::mutex> lock(merging);
        total = residues.multiply_add(1, part, total);
    });
    return total;
}

}  // namespace grooa
