// The corners of the boxes [0, y] or [0, y) that can attain the star discrepancy.
//
// A corner is one grid index in each dimension, and its box holds the points whose ranks are all
// at most those indices. The excess of a closed box is count - n * volume, and that of an open box
// is n * volume - count. Floats only ever prune with a margin; the caller decides exactly.
#pragma once

#include <cmath>
#include <mutex>
#include <numeric>

#include "common/interruption.hpp"

namespace grooa {

using Rank = int32_t;

// Each point's rank among the distinct values of each coordinate, and those values.
struct RankedPoints {
    const Rank* ranks;
    size_t count;
    std::vector<std::vector<double>> values;
};

struct Corners {
    // Keeps logarithms finite. It moves a volume by far less than the margin.
    static constexpr double TINY = 1e-30;
    static constexpr int32_t NO_SOLE_POINT = -1;
    static constexpr size_t LANES = 4;

    Corners(const RankedPoints& points, bool closed)
        : closed(closed),
          count(points.count),
          dimension(points.values.size()),
          stride((dimension + LANES - 1) / LANES * LANES),
          rows(count * stride),
          axes(dimension) {
        for (size_t j = 0; j < dimension; ++j) {
            Axis& axis = axes[j];
            axis.grid = points.values[j];
            if (!closed) axis.grid.push_back(1);
            for (double value : axis.grid) axis.logs.push_back(std::log(std::max(value, TINY)));
            std::vector<uint32_t> starts(axis.grid.size() + 2);
            for (size_t p = 0; p < count; ++p)
                ++starts[1 + (rows[p * stride + j] = points.ranks[p * dimension + j] + !closed)];
            std::vector<uint32_t> sizes(starts.begin() + 1, starts.end());
            std::partial_sum(starts.begin(), starts.end(), starts.begin());
            axis.sorted.resize(count);
            axis.sole_point.assign(sizes.size(), NO_SOLE_POINT);
            for (uint32_t p = 0; p < count; ++p) {
                const Rank rank = row(p)[j];
                axis.sorted[starts[rank]++] = {p, rank};
                if (sizes[rank] == 1) axis.sole_point[rank] = p;
            }
        }
    }

    struct Entry {
        uint32_t point;
        Rank rank;
    };

    struct Axis {
        std::vector<double> grid, logs;
        std::vector<Entry> sorted;
        std::vector<int32_t> sole_point;
    };

    const Rank* row(size_t point) const { return &rows[point * stride]; }

    double volume(const Rank* corner) const {
        double product = 1;
        for (size_t j = 0; j < dimension; ++j) product *= axes[j].grid[corner[j]];
        return product;
    }

    double excess(double inside, double volume) const {
        return closed ? inside - count * volume : count * volume - inside;
    }

    bool closed;
    size_t count, dimension, stride;
    std::vector<Rank> rows;
    std::vector<Axis> axes;
};

struct Box {
    bool closed;
    std::vector<Rank> corner;
    size_t inside;
    double excess;
};

// The boxes whose excess is too close to the greatest one seen for floats to tell them apart.
class Finalists {
public:
    // Rounding moves an excess or a bound by less than a hundredth of this.
    Finalists(size_t count, size_t dimension) : margin(1e-11 * count * dimension) {}

    const double margin;

    double best() const { return best_.load(std::memory_order_relaxed); }

    void offer(const Corners& corners, const Rank* corner, size_t inside) {
        const double excess = corners.excess(inside, corners.volume(corner));
        if (excess < best() - margin) return;
        const std::lock_guard<std::mutex> lock(mutex_);
        if (excess > best() + margin) boxes_.clear();
        if (excess > best()) best_ = excess;
        boxes_.push_back({corners.closed, {corner, corner + corners.dimension}, inside, excess});
    }

    std::vector<Box> boxes() const { return boxes_; }

private:
    std::atomic<double> best_{0};
    std::mutex mutex_;
    std::vector<Box> boxes_;
};

}  // namespace grooa
