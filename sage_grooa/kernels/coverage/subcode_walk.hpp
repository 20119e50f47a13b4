// Visits each subcode of small support once, through its reduced echelon basis.
//
// A list holds the supports of the subcodes that extend one subcode by a word with a higher pivot.
// Two entries combine if the later one vanishes at the pivot of the earlier one. Each then gains
// the other's pivot, so an entry of the greatest weight allowed is counted but not listed.
#pragma once

#include "common/threads.hpp"
#include "coverage/support_filters.hpp"

namespace grooa {

// The time of one entry in a filter is the unit of the walk's ticks.
constexpr size_t TICKS_PER_FILTER = 120, TICKS_PER_SUBCODE = 12;

struct OverBudget {};

struct SupportList {
    const uint64_t* data;
    size_t count, width;

    const uint64_t* operator[](size_t i) const { return data + i * width; }
    uint64_t pivot(size_t i) const {
        return uint64_t(1) << (63 - __builtin_clzll(data[i * width]));
    }

    size_t weight(size_t i) const {
        size_t total = 0;
        for (size_t w = 0; w < width; ++w) total += __builtin_popcountll(data[i * width + w]);
        return total;
    }

    // The end of the entries from i on that share its pivot.
    size_t group_end(size_t i) const {
        const uint64_t bit = pivot(i);
        while (++i < count && data[i * width] / 2 < bit) {
        }
        return i;
    }
};

class SupportBuffer {
public:
    uint64_t* reserve(size_t words) {
        if (words_.size() < words + FILTER_SLACK) words_.resize(words + FILTER_SLACK);
        return words_.data();
    }

private:
    std::vector<uint64_t> words_;
};

template <class Target, class Filters>
class SubcodeWalk {
public:
    SubcodeWalk(Filters filters, size_t rank, size_t limit, double budget, Control& control)
        : histogram((rank + 2) * (limit + 1)),
          filters_(filters),
          limit_(limit),
          budget_(budget),
          partners_(rank + 1),
          unions_(rank + 1),
          ticker_(control) {}

    // The subcodes of each dimension and weight, at dimension * (limit + 1) + weight.
    std::vector<uint64_t> histogram;

    // Walks from those of the lines that the queue hands out; the lines are not counted.
    void walk_from(SupportList lines, TaskQueue& queue, size_t lines_per_task) {
        SupportList partners{};
        size_t group_end = 0;
        for (size_t task; queue.take(task);) {
            const size_t first = task * lines_per_task;
            for (size_t i = first; i < std::min(lines.count, first + lines_per_task); ++i) {
                if (i >= group_end)
                    partners = find_partners(1, lines, i, group_end = lines.group_end(i));
                if (partners.count) extend(1, lines[i], partners);
            }
        }
    }

private:
    void visit(size_t dimension, SupportList list) {
        list.width = filters_.width();
        uint64_t* counts = &histogram[dimension * (limit_ + 1)];
        for (size_t i = 0; i < list.count; ++i) ++counts[list.weight(i)];
        ticker_.tick(list.count * list.width * TICKS_PER_SUBCODE);
        if (ticker_.steps() > budget_) throw OverBudget();
        const uint64_t last_pivot = list.pivot(list.count - 1);
        for (size_t first = 0, stop; *list[first] < last_pivot; first = stop) {
            stop = list.group_end(first);
            const SupportList partners = find_partners(dimension, list, first, stop);
            if (partners.count)
                for (size_t i = first; i < stop; ++i) extend(dimension, list[i], partners);
        }
    }

    SupportList find_partners(size_t dimension, SupportList list, size_t first, size_t stop) {
        const size_t count = list.count - stop;
        uint64_t* out = partners_[dimension].reserve(count * list.width);
        unions_[dimension].reserve(count * list.width);
        ticker_.tick(count * list.width + TICKS_PER_FILTER);
        return {out, filters_.keep_without(list[stop], count, list.pivot(first), out), list.width};
    }

    void extend(size_t dimension, const uint64_t* support, SupportList partners) {
        uint64_t* out = unions_[dimension].reserve(0);
        uint64_t& ties = histogram[(dimension + 1) * (limit_ + 1) + limit_];
        const size_t kept =
            filters_.keep_light(partners.data, partners.count, support, limit_, out, ties);
        ticker_.tick(partners.count * partners.width + TICKS_PER_FILTER);
        if (kept) Target::run([=] { visit(dimension + 1, {out, kept, partners.width}); });
    }

    Filters filters_;
    size_t limit_;
    double budget_;
    std::vector<SupportBuffer> partners_, unions_;
    Ticker ticker_;
};

}  // namespace grooa
