// Bounds the excess over a cell of corners, low <= corner <= high, by a sum over the dimensions.
//
// A point is inside all of the cell's boxes, outside all of them, or live. A live point lies in
// the slab low < rank <= high of at least one dimension, and its share of a slab says how far in.
//
// Volume is the exponential of a sum of logarithms. A tangent of the exponential bounds it from
// below for closed boxes, and a chord from above for open ones. A closed box is credited with a
// live point as soon as one side, that of its greatest share, reaches it. An open box is charged
// with a live point less one for each side that stops short of it, unless charging nothing is
// tighter. Both errors are of second order in the width of the cell.
#pragma once

#include <functional>

#include "discrepancy/box_corners.hpp"

namespace grooa {

struct Cell {
    std::vector<Rank> low, high;
    size_t inside = 0, live_count = 0;
    std::vector<uint32_t> live;
    // The slab of dimension j, by increasing rank, is entries[starts[j] .. starts[j + 1]).
    std::vector<Corners::Entry> entries;
    std::vector<size_t> starts;
    // Set when the cell survives: how far its bound clears the threshold, and where to split it.
    double slack = 0;
    size_t split_dimension = 0;
    Rank split_rank = 0;
    bool upper_half_first = false;

    static Cell whole(const Corners& corners) {
        Cell cell;
        cell.low.resize(corners.stride);
        cell.high.resize(corners.stride);
        cell.live.resize(cell.live_count = corners.count);
        std::iota(cell.live.begin(), cell.live.end(), 0);
        cell.starts.push_back(0);
        for (size_t j = 0; j < corners.dimension; ++j) {
            const Corners::Axis& axis = corners.axes[j];
            cell.high[j] = axis.grid.size() - 1;
            cell.entries.insert(cell.entries.end(), axis.sorted.begin(), axis.sorted.end());
            cell.starts.push_back(cell.entries.size());
        }
        return cell;
    }

    void become_half_of(const Cell& parent, bool upper) {
        low = parent.low;
        high = parent.high;
        if (upper)
            low[parent.split_dimension] = parent.split_rank;
        else
            high[parent.split_dimension] = parent.split_rank - 1;
    }
};

template <bool Closed>
class CellBounder {
public:
    CellBounder(const Corners& corners, Finalists& finalists, Ticker& ticker)
        : corners_(corners),
          finalists_(finalists),
          ticker_(ticker),
          roles_(corners.count),
          scales_(corners.stride),
          peaks_(corners.dimension) {}

    // Takes the points of `cell` from a cell that contains it, and shrinks it. Tells whether it
    // has to be split to find every box with an excess of `floor` or more that could be the best.
    bool survives(const Cell& parent, Cell& cell, double floor) {
        const double threshold = std::max(floor, finalists_.best()) - finalists_.margin;
        ticker_.tick(parent.live_count * corners_.stride / 4 + 2 * parent.starts.back() +
                     20 * corners_.dimension);
        const size_t charged = corners_.stride == Corners::LANES ? classify<true>(parent, cell)
                                                                 : classify<false>(parent, cell);
        if (!cell.live_count) {
            finalists_.offer(corners_, (Closed ? cell.low : cell.high).data(), cell.inside);
            return false;
        }
        const double n = corners_.count;
        double least = n * corners_.volume(cell.low.data()),
               most = n * corners_.volume(cell.high.data());
        if (Closed)
            most = std::min(most, cell.inside + cell.live_count - threshold);
        else
            least = std::max(least, cell.inside + threshold);
        if (least > most + finalists_.margin) return false;

        double bound, slope;
        if (Closed) {
            slope = std::max(0.25 * most, std::sqrt(least * most)) + Corners::TINY;
            bound = cell.inside - slope * (1 + std::log(n / slope));
        } else {
            // The geometric mean is at most the slope of the chord, so the line stays above it.
            slope = std::sqrt(std::max(0.0, least) * most);
            bound = most - cell.inside - charged;
        }
        cell.slack = bound + scan_slabs(parent, cell, slope) - threshold;
        if (cell.slack < 0) return false;
        trim(cell);
        cell.slack = std::clamp(most - least, 0.0, cell.slack);
        return keep_critical(cell) && choose_split(cell);
    }

private:
    // Roles of points. A closed box credits a live point to FIRST_DIMENSION + j.
    static constexpr int32_t GONE = 0, IGNORED = 1, CHARGED = 2, FIRST_DIMENSION = 3;
    // Past this sum of shares, charging a point loses more than it gains. Any value is correct.
    static constexpr float MOST_CHARGED_SHARES = 1.2f;

    typedef int32_t Integers
        __attribute__((vector_size(4 * Corners::LANES), aligned(4), may_alias));
    typedef float Floats __attribute__((vector_size(4 * Corners::LANES), aligned(4), may_alias));

    template <class Vector, class Combine>
    static auto reduce(Vector v, Combine combine) {
        v = combine(v, Vector{v[2], v[3], v[0], v[1]});
        return combine(v, Vector{v[1], v[0], v[3], v[2]})[0];
    }

    // Sorts the parent's live points, and returns how many are charged. Rounding the shares can
    // only loosen a bound: whether a point is live is decided on integers.
    template <bool Narrow>
    size_t classify(const Cell& parent, Cell& cell) {
        const size_t vectors = Narrow ? 1 : corners_.stride / Corners::LANES;
        for (size_t j = 0; j < corners_.dimension; ++j)
            scales_[j] = 1.0f / (cell.high[j] - cell.low[j] + 1);
        if (cell.live.size() < parent.live_count) cell.live.resize(parent.live_count);
        const auto* __restrict rows = reinterpret_cast<const Integers*>(corners_.rows.data());
        const auto* __restrict low = reinterpret_cast<const Integers*>(cell.low.data());
        const auto* __restrict high = reinterpret_cast<const Integers*>(cell.high.data());
        const auto* __restrict scales = reinterpret_cast<const Floats*>(scales_.data());
        const uint32_t* __restrict points = parent.live.data();
        uint32_t* __restrict live = cell.live.data();
        int32_t* __restrict roles = roles_.data();
        auto larger = [](auto a, auto b) { return a > b ? a : b; };
        const int32_t label_mask = (2u << (31 - __builtin_clz(corners_.stride))) - 1;
        size_t kept = 0, inside = parent.inside, charged = 0;
        for (size_t i = 0, count = parent.live_count; i < count; ++i) {
            const uint32_t point = points[i];
            // Positive floats order as their bits do; the lowest bits give way to the dimension.
            Integers greatest{}, label{0, 1, 2, 3};
            Floats total{};
            for (size_t v = 0; v < vectors; ++v, label += int32_t(Corners::LANES)) {
                const Integers row = rows[point * vectors + v],
                               depth = larger(row - low[v], Integers{});
                const Floats share = __builtin_convertvector(depth, Floats) * scales[v];
                const Integers key = Closed ? (Integers(share) & ~label_mask) | label : depth;
                greatest = larger(greatest, key | ((row > high[v]) & INT32_MAX));
                total += share;
            }
            const int32_t key = reduce(greatest, larger);
            const bool is_inside = Closed ? key <= label_mask : key == 0;
            const bool is_live = !is_inside & (key != INT32_MAX);
            const bool is_charged =
                !Closed && is_live & (reduce(total, std::plus<>()) <= MOST_CHARGED_SHARES);
            roles[point] =
                (Closed ? (key & label_mask) + FIRST_DIMENSION : IGNORED + is_charged) & -is_live;
            live[kept] = point;
            kept += is_live;
            inside += is_inside;
            charged += is_charged;
        }
        cell.live_count = kept;
        cell.inside = inside;
        return charged;
    }

    // Fills the slabs, and returns the sum of the greatest terms of the dimensions. The term of an
    // entry is that of the side just at it for a closed box, and just before it for an open one.
    double scan_slabs(const Cell& parent, Cell& cell, double slope) {
        if (cell.entries.size() <= parent.starts.back())
            cell.entries.resize(parent.starts.back() + 1);
        if (terms_.size() < cell.entries.size()) terms_.resize(cell.entries.size());
        cell.starts.resize(parent.starts.size());
        Corners::Entry* entries = cell.entries.data();
        const int32_t* roles = roles_.data();
        size_t kept = 0;
        double total = 0;
        for (size_t j = 0; j < corners_.dimension; ++j) {
            const Rank low = cell.low[j];
            const size_t first = cell.starts[j] = kept;
            const Corners::Entry* from = parent.entries.data() + parent.starts[j];
            for (const auto* end = parent.entries.data() + parent.starts[j + 1]; from != end;
                 ++from) {
                const Corners::Entry entry = entries[kept] = *from;
                kept += (roles[entry.point] != GONE) & (entry.rank > low);
            }
            const double* logs = corners_.axes[j].logs.data();
            const double top = logs[cell.high[j]];
            const double end_term = Closed ? -slope * logs[low] : 0;
            double peak = end_term;
            int32_t count = 0;
            if (Closed) {
                for (size_t i = first; i < kept; ++i) {
                    count += roles[entries[i].point] == FIRST_DIMENSION + int32_t(j);
                    peak = std::max(peak, terms_[i] = count - slope * logs[entries[i].rank]);
                }
            } else {
                for (size_t i = kept; i-- > first;) {
                    count += roles[entries[i].point] == CHARGED;
                    peak = std::max(peak,
                                    terms_[i] = count - slope * (top - logs[entries[i].rank - 1]));
                }
            }
            peaks_[j] = {peak, end_term};
            total += peak;
        }
        cell.starts.back() = kept;
        return total;
    }

    // Drops the outer sides whose term falls short of its peak by more than the slack.
    void trim(Cell& cell) {
        for (size_t j = 0; j < corners_.dimension; ++j) {
            const double needed = peaks_[j].term - cell.slack;
            const bool keeps_end = peaks_[j].end_term >= needed;
            size_t first = cell.starts[j], stop = cell.starts[j + 1];
            if (Closed || !keeps_end)
                while (stop > first && terms_[stop - 1] < needed) --stop;
            if (!Closed || !keeps_end)
                while (first < stop && terms_[first] < needed) ++first;
            if (first == stop) {
                Closed ? cell.high[j] = cell.low[j] : cell.low[j] = cell.high[j];
                continue;
            }
            if (Closed || !keeps_end) cell.high[j] = cell.entries[stop - 1].rank - !Closed;
            if (!Closed || !keeps_end) cell.low[j] = cell.entries[first].rank - !Closed;
        }
    }

    // Some best box has a point against each side. Once a side is fixed, that point must lie within
    // the other sides.
    bool keep_critical(Cell& cell) {
        for (size_t j = 0; j < corners_.dimension; ++j) {
            if (cell.low[j] != cell.high[j]) continue;
            const int32_t point = corners_.axes[j].sole_point[cell.low[j] + !Closed];
            if (point == Corners::NO_SOLE_POINT) continue;
            const Rank* row = corners_.row(point);
            for (size_t k = 0; k < corners_.dimension; ++k) {
                if (k == j) continue;
                if (row[k] > cell.high[k]) return false;
                cell.low[k] = std::max(cell.low[k], row[k]);
            }
        }
        return true;
    }

    // Halves the fullest slab. If none has a point left, one half is the whole cell, and is a leaf.
    bool choose_split(Cell& cell) {
        size_t fullest = 0;
        cell.split_dimension = 0;
        cell.split_rank = cell.low[0];
        for (size_t j = 0; j < corners_.dimension; ++j) {
            size_t first = cell.starts[j], stop = cell.starts[j + 1];
            while (first < stop && cell.entries[first].rank <= cell.low[j]) ++first;
            while (stop > first && cell.entries[stop - 1].rank > cell.high[j]) --stop;
            if (stop - first <= fullest) continue;
            fullest = stop - first;
            const size_t middle = (first + stop) / 2;
            cell.split_dimension = j;
            cell.split_rank = cell.entries[middle].rank;
            cell.upper_half_first = terms_[(middle + stop) / 2] > terms_[(first + middle) / 2];
        }
        return true;
    }

    struct Peak {
        double term, end_term;
    };

    const Corners& corners_;
    Finalists& finalists_;
    Ticker& ticker_;
    std::vector<int32_t> roles_;
    std::vector<float> scales_;
    std::vector<double> terms_;
    std::vector<Peak> peaks_;
};

}  // namespace grooa
