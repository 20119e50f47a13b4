// Every transform, digit by digit, but for those that some closed box rules out early.
//
// Digits that are not yet chosen stand at q - 1. That only moves points out of closed boxes, so
// the excess of such a box bounds the discrepancy of every completion from below.
#pragma once

#include "discrepancy_search/hot_boxes.hpp"
#include "discrepancy_search/symmetries.hpp"

namespace grooa {

class Exhaustion {
public:
    // Distinct discrepancies must differ by more than twice the tolerance of the net.
    Exhaustion(const Field& field, const NetShape& shape, const Columns& start, Excess cost,
               PyObject* watch)
        : best(start),
          net_(field, shape, watch),
          start_(start),
          record_(cost),
          zero_(shape.rank),
          hot_(shape.dimension * shape.depth, HotBoxes(net_, BOXES)) {
        net_.set_columns(start);
        const SymmetryFinder finder(net_);
        for (size_t j = 0; j < net_.dimension; ++j)
            for (const Symmetry& symmetry : finder.taking_0_to(j)) symmetries_.push_back(symmetry);
        net_.set_columns(Columns(start.size()));
        for (size_t c = 0; c < hot_.size(); ++c)
            net_.shift(c / net_.depth, c % net_.depth, field.q - 1);
    }

    Columns best;
    // The worst boxes of `best`, unless that is still the start.
    std::vector<GridBox> witnesses;

    // Whether it came to the end. It gives up when its progress shows that it will not.
    bool run(double seconds) {
        seconds_ = seconds;
        return choose(0, 1);
    }

private:
    static constexpr size_t BOXES = 24;
    // Later digits seldom break a tie between symmetric transforms.
    static constexpr size_t COMPARED_DIGITS = 4;

    bool has_time() const {
        const double spent = std::chrono::duration<double>(Clock::now() - began_).count();
        return spent < seconds_ &&
               (spent < std::min(seconds_ / 10, 1.0) || spent < 100 * done_ * seconds_);
    }

    bool is_ruled_out(size_t level) {
        HotBoxes& hot = hot_[level];
        const size_t j = level % net_.dimension;
        const Excess threshold = record_ - net_.tolerance;
        if (hot.refute(j, threshold)) return true;
        for (size_t i = 0; i < 3 * net_.dimension; ++i) {
            const size_t first = hot.draw(box_, random_);
            box_.closed = true;
            net_.climb(box_, first, threshold);
            if (box_.excess > threshold) return hot.add(box_), true;
        }
        return false;
    }

    // Whether a symmetry takes the columns of the first `digits` digits to lesser ones, once they
    // are scaled to keep the first column. Symmetries are only found if that column is not zero.
    bool has_lesser_image(size_t digits) const {
        const Field& field = net_.field;
        const size_t rank = net_.rank, dimension = net_.dimension;
        Columns image(rank);
        for (const Symmetry& symmetry : symmetries_) {
            const std::vector<size_t>& images = symmetry.images;
            Symbol factor = 0;
            for (size_t level = 0; level < digits * dimension; ++level) {
                const size_t j = level % dimension, i = level / dimension;
                const size_t source = std::find(images.begin(), images.end(), j) - images.begin();
                const Symbol* own = net_.column(j, i);
                map_column(field, rank, net_.column(source, i), symmetry.map, image.data());
                for (size_t r = 0; !factor; ++r)
                    if (own[r]) factor = field.mul(own[r], field.inv(image[r]));
                for (Symbol& symbol : image) symbol = field.mul(symbol, factor);
                const auto [mapped, kept] = std::mismatch(image.begin(), image.end(), own);
                if (mapped == image.end()) continue;
                if (*mapped < *kept) return true;
                break;
            }
        }
        return false;
    }

    void measure() {
        std::vector<GridBox> boxes = net_.worst_boxes(0);
        if (boxes[0].closed) hot_.back().add(boxes[0]);
        if (boxes[0].excess > record_ - net_.tolerance) return;
        record_ = boxes[0].excess, best = net_.layout().columns, witnesses = std::move(boxes);
    }

    // `share` is the part of all transforms that lies below this choice.
    bool choose(size_t level, double share) {
        if (level == hot_.size()) return measure(), done_ += share, has_time();
        const Field& field = net_.field;
        const size_t j = level % net_.dimension, i = level / net_.dimension;
        // Scaling the whole matrix keeps the set of points, so the first column stays as it is.
        uint64_t choices = level ? field.q - 1 : 1;
        for (size_t k = 0; k < i; ++k) choices *= field.q;
        Columns column(net_.rank);
        net_.shift(j, i, 1 - int32_t(field.q));
        for (uint64_t choice = 0; choice < choices; ++choice) {
            if (++nodes_ % 16 == 0 && !has_time()) return false;
            column = zero_;
            for (uint64_t k = 0, rest = choice; k <= i; ++k, rest /= field.q)
                field.add_multiple(column.data(), rest % field.q + (k == i),
                                   &start_[(j * net_.depth + k) * net_.rank], net_.rank);
            net_.set_column(j, i, column.data());
            if (is_ruled_out(level) ||
                (j + 1 == net_.dimension && i < COMPARED_DIGITS && has_lesser_image(i + 1)))
                done_ += share / choices;
            else if (!choose(level + 1, share / choices))
                return false;
        }
        net_.set_column(j, i, zero_.data());
        net_.shift(j, i, field.q - 1);
        return true;
    }

    MovingNet net_;
    const Columns start_;
    Excess record_;
    const Columns zero_;
    std::vector<HotBoxes> hot_;
    std::vector<Symmetry> symmetries_;
    GridBox box_;
    Random random_{0};
    uint64_t nodes_ = 0;
    double seconds_ = 0, done_ = 0;
    Clock::time_point began_ = Clock::now();
};

}  // namespace grooa
