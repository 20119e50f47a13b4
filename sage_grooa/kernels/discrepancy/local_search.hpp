// Local search for a box of large excess, which lets the exact search prune from the start.
#pragma once

#include <random>

#include "discrepancy/box_corners.hpp"

namespace grooa {

class Climber {
public:
    Climber(const Corners& corners, Finalists& finalists)
        : corners_(corners),
          finalists_(finalists),
          corner_(corners.dimension),
          misses_(corners.count) {}

    // From a random corner, or one near the best so far, moves one side at a time to its best
    // place.
    void climb(Ticker& ticker) {
        const size_t dimension = corners_.dimension;
        const bool is_fresh = home_.empty() || ++stale_ > 20;
        for (size_t j = 0; j < dimension; ++j) {
            const double top = corners_.axes[j].grid.size() - 1;
            const double place = is_fresh ? top * std::pow(uniform(), 1.0 / dimension)
                                          : home_[j] + top * std::pow(uniform() * 1.2 - 0.6, 3);
            corner_[j] = std::clamp(place + 0.5, 0.0, top);
        }
        for (size_t p = 0; p < corners_.count; ++p) {
            misses_[p] = 0;
            for (size_t j = 0; j < dimension; ++j) misses_[p] += corners_.row(p)[j] > corner_[j];
        }
        excess_ = -INFINITY;
        for (size_t j = random_() % dimension, settled = 0, moves = 0;
             settled < dimension && moves < 6 * dimension; j = (j + 1) % dimension, ++moves) {
            settled = move_side(j) ? 1 : settled + 1;
            ticker.tick(3 * corners_.count + dimension);
        }
        if (excess_ > finalists_.best()) finalists_.offer(corners_, corner_.data(), inside_);
        if (is_fresh || excess_ > home_excess_) home_ = corner_, home_excess_ = excess_, stale_ = 0;
    }

private:
    double uniform() { return random_() / double(random_.max()); }

    bool move_side(size_t j) {
        const Corners::Axis& axis = corners_.axes[j];
        const Rank before = corner_[j];
        const double sign = corners_.closed ? 1 : -1, improved = excess_ + finalists_.margin;
        double section = corners_.count, best = improved;
        for (size_t k = 0; k < corners_.dimension; ++k)
            if (k != j) section *= corners_.axes[k].grid[corner_[k]];
        size_t inside = 0;
        auto consider = [&](Rank side) {
            const double excess = sign * (inside - section * axis.grid[side]);
            if (excess > best) best = excess_ = excess, corner_[j] = side, inside_ = inside;
        };
        Rank side = 0;
        for (auto [point, rank] : axis.sorted) {
            if (rank != side) consider(corners_.closed ? side : rank - 1);
            side = rank;
            inside += misses_[point] == uint32_t(rank > before);
        }
        consider(side);
        if (corner_[j] != before)
            for (auto [point, rank] : axis.sorted)
                misses_[point] += (rank > corner_[j]) - (rank > before);
        return best > improved;
    }

    const Corners& corners_;
    Finalists& finalists_;
    std::vector<Rank> corner_, home_;
    std::vector<uint32_t> misses_;
    size_t inside_ = 0, stale_ = 0;
    double excess_ = 0, home_excess_ = 0;
    std::minstd_rand random_{20170707};
};

}  // namespace grooa
