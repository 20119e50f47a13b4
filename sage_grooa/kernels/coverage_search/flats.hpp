// The points of a small projective space, and its subspaces, listed as they are met.
#pragma once

#include <map>

#include "coverage_search/flags.hpp"

namespace grooa {

class Flats {
public:
    using Mark = uint16_t;

    // Point 0 is the zero vector, and flat 0 holds nothing else.
    Flats(const Field& field, size_t rank) : field_(field), rank_(rank) {
        points.emplace_back(rank);
        for (size_t top = 0; top < rank; ++top) {
            Vector v(rank);
            for (v[top] = 1;;) {
                points.push_back(v);
                size_t i = 0;
                for (; i < top && ++v[i] == field.q; ++i) v[i] = 0;
                if (i == top) break;
            }
        }
        for (size_t i = 0; i < points.size(); ++i) numbers_[points[i]] = i;
        width = (points.size() + 15) / 16 * 16;
        std::vector<Mark> zero(width, 1);
        zero[0] = 0;
        flat_of(zero);
    }

    std::vector<Vector> points;
    size_t width;

    size_t bytes() const { return flats_.size() * width * 16; }

    size_t number(Vector v) const {
        const auto top = std::find_if(v.rbegin(), v.rend(), [](Symbol s) { return s; });
        if (top == v.rend()) return 0;
        const Symbol scale = field_.inv(*top);
        for (Symbol& s : v) s = field_.mul(scale, s);
        return numbers_.at(v);
    }

    // 1 for each point outside the flat, else 0.
    const Mark* outside(uint32_t flat) const { return &outside_[flat * width]; }

    uint32_t join(uint32_t flat, size_t point, Ticker& ticker) {
        const uint32_t known = joins_[flat * width + point];
        return known != UNKNOWN ? known : find_join(flat, point, ticker);
    }

private:
    static constexpr uint32_t UNKNOWN = -1;

    __attribute__((noinline)) uint32_t find_join(uint32_t flat, size_t point, Ticker& ticker) {
        std::vector<Mark> marks(outside(flat), outside(flat) + width);
        for (size_t inner = 0; inner < points.size(); ++inner)
            for (Symbol factor = 1; factor < field_.q && !outside(flat)[inner]; ++factor) {
                Vector sum = points[point];
                field_.add_multiple(sum.data(), factor, points[inner].data(), rank_);
                marks[number(sum)] = 0;
                ticker.tick(200);
            }
        const uint32_t joined = flat_of(marks);
        for (size_t i = 0; i < points.size(); ++i)
            if (!marks[i] && outside(flat)[i]) joins_[flat * width + i] = joined;
        return joined;
    }

    uint32_t flat_of(const std::vector<Mark>& marks) {
        const auto [place, is_new] = flats_.emplace(marks, flats_.size());
        if (is_new) {
            outside_.insert(outside_.end(), marks.begin(), marks.end());
            for (Mark mark : marks) joins_.push_back(mark ? UNKNOWN : place->second);
        }
        return place->second;
    }

    const Field& field_;
    size_t rank_;
    std::map<Vector, size_t> numbers_;
    std::map<std::vector<Mark>, uint32_t> flats_;
    std::vector<Mark> outside_;
    std::vector<uint32_t> joins_;
};

}  // namespace grooa
