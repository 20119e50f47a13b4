// The boxes that lately had a large excess. They bound the discrepancy of a net from below.
#pragma once

#include "discrepancy_search/moving_net.hpp"

namespace grooa {

class HotBoxes {
public:
    HotBoxes(MovingNet& net, size_t capacity) : net_(net), capacity_(capacity), box_(net.whole()) {}

    // The box that mattered last comes first.
    std::vector<GridBox> boxes;

    void add(const GridBox& box) {
        auto place = std::find(boxes.begin(), boxes.end(), box);
        if (place == boxes.end()) {
            if (boxes.size() < capacity_) boxes.emplace_back();
            *(place = boxes.end() - 1) = box;
        }
        std::rotate(boxes.begin(), place, place + 1);
    }

    // Whether one of the boxes passes the threshold when its side j slides.
    bool refute(size_t j, Excess threshold) {
        for (auto box = boxes.begin(); box != boxes.end(); ++box) {
            box->excess = threshold;
            if (!net_.slide(*box, j)) continue;
            std::rotate(boxes.begin(), box, box + 1);
            return true;
        }
        return false;
    }

    // The greatest excess met in climbs from each box and from `tries` random ones. It stops past
    // the threshold, and otherwise the summits replace the boxes. Its box then comes first.
    Excess survey(size_t j, Excess threshold, size_t tries, Random& random) {
        const size_t known = boxes.size();
        if (summits_.size() < known + tries) summits_.resize(known + tries);
        for (size_t i = 0; i < known + tries; ++i) {
            GridBox& box = summits_[i];
            if (i < known)
                box = boxes[i];
            else
                j = draw(box, random);
            net_.climb(box, j, threshold);
            if (box.excess <= threshold) continue;
            add(box);
            return box.excess;
        }
        std::sort(summits_.begin(), summits_.begin() + known + tries);
        const size_t distinct =
            std::unique(summits_.begin(), summits_.begin() + known + tries) - summits_.begin();
        boxes.assign(summits_.begin(), summits_.begin() + std::min(distinct, capacity_));
        return boxes[0].excess;
    }

    // The excess that a climb from the first box reaches.
    Excess climb_first(size_t j) {
        net_.climb(box_ = boxes[0], j, INT64_MAX);
        return box_.excess;
    }

    // A random box, or a known one with a random side. Returns the side to slide first.
    size_t draw(GridBox& box, Random& random) {
        const size_t dimension = net_.dimension, j = random.below(dimension);
        if (!boxes.empty() && !random.below(4)) {
            box = boxes[random.below(boxes.size())];
            box.limits[j] = random_limit(random);
        } else {
            box.closed = random.below(4);
            box.limits.resize(dimension);
            for (int32_t& limit : box.limits) limit = random_limit(random);
        }
        return (j + 1) % dimension;
    }

private:
    // Bad boxes are large, the more so in many dimensions.
    int32_t random_limit(Random& random) {
        uint64_t bits = random.bits(), greatest = 0;
        for (size_t i = 0; i < std::min<size_t>(net_.dimension, 4); ++i, bits >>= 16)
            greatest = std::max(greatest, bits & 0xFFFF);
        return 1 + (greatest * net_.grid >> 16);
    }

    MovingNet& net_;
    size_t capacity_;
    GridBox box_;
    std::vector<GridBox> summits_;
};

}  // namespace grooa
