// Branch and bound for the box of greatest excess.
#pragma once

#include <deque>

#include "common/threads.hpp"
#include "common/tree_cost.hpp"
#include "discrepancy/cell_bounds.hpp"
#include "discrepancy/local_search.hpp"

namespace grooa {

// What one thread may use. It throws the allowance when that is spent.
struct Allowance {
    Clock::time_point deadline = Clock::time_point::max();
    double bytes = INFINITY;
};

// The corners of a cell, without its points.
struct CellOutline {
    std::vector<Rank> low, high;
};

template <bool Closed>
class CellSearch {
public:
    CellSearch(const Corners& corners, const Cell& whole, Finalists& finalists, Control& control,
               double floor = 0, Allowance allowance = {})
        : whole_(whole),
          floor_(floor),
          allowance_(allowance),
          ticker_(control),
          bounder_(corners, finalists, ticker_),
          stack_(2) {}

    // At least `count` cells that hold every box of interest, unless the search ends before that.
    std::deque<CellOutline> divide(size_t count) {
        std::deque<CellOutline> outlines{{whole_.low, whole_.high}};
        for (; !outlines.empty() && outlines.size() < count; outlines.pop_front())
            if (enter(outlines.front()))
                for (bool upper : {true, false}) {
                    stack_[1].become_half_of(stack_[0], upper);
                    if (upper || has_lower_half(stack_[0]))
                        outlines.push_back({stack_[1].low, stack_[1].high});
                }
        return outlines;
    }

    void explore(const CellOutline& outline) {
        if (enter(outline)) descend(0);
    }

    // Estimates the ticks of the search from about `width` random cells of each level. Single
    // paths will not do: in many dimensions nearly all of them end long before the bulk of the
    // tree.
    double probe(size_t width, Prober& prober) {
        const uint64_t start = ticker_.steps();
        std::vector<Cell> cells(2 * width + 2), halves(2 * width + 2);
        std::vector<double> weights, half_weights;
        cells[0].low = whole_.low;
        cells[0].high = whole_.high;
        if (survives(whole_, cells[0])) weights.push_back(1);
        double ticks = ticker_.steps() - start;
        while (!weights.empty() && ticks < HOPELESS &&
               (ticks < 1e14 || ticker_.steps() - start < 1e8)) {
            double total = 0;
            half_weights.clear();
            for (size_t i = 0; i < weights.size(); ++i)
                for (bool upper : {false, true}) {
                    const uint64_t before = ticker_.steps();
                    Cell& half = halves[half_weights.size()];
                    if (enter_half(cells[i], half, upper)) {
                        half_weights.push_back(weights[i]);
                        total += weights[i] * odds(half);
                    }
                    ticks += weights[i] * (ticker_.steps() - before);
                }
            // Systematic sampling, which favours the cells with much slack.
            weights.clear();
            double credit = prober.uniform();
            for (size_t i = 0; i < half_weights.size(); ++i) {
                const double share = width * half_weights[i] * odds(halves[i]) / total;
                const double chance = half_weights.size() <= width ? 1 : std::min(1.0, share);
                if ((credit += chance) < 1) continue;
                credit -= 1;
                std::swap(cells[weights.size()], halves[i]);
                weights.push_back(half_weights[i] / chance);
            }
        }
        prober.spent += ticker_.steps() - start;
        return ticks;
    }

private:
    // The cube tracks the size of a subtree best, on nets and on random points.
    static double odds(const Cell& cell) { return std::pow(1 + cell.slack, 3); }

    static bool has_lower_half(const Cell& cell) {
        return cell.split_rank > cell.low[cell.split_dimension];
    }

    bool survives(const Cell& parent, Cell& cell) {
        if (ticker_.steps() >= next_look_) {
            next_look_ = ticker_.steps() + 100000;
            if (Clock::now() > allowance_.deadline) throw allowance_;
        }
        return bounder_.survives(parent, cell, floor_);
    }

    bool enter(const CellOutline& outline) {
        stack_[0].low = outline.low;
        stack_[0].high = outline.high;
        return survives(whole_, stack_[0]);
    }

    bool enter_half(const Cell& parent, Cell& half, bool upper) {
        half.become_half_of(parent, upper);
        return (upper || has_lower_half(parent)) && survives(parent, half);
    }

    void descend(size_t level) {
        if (stack_.size() < level + 2) {
            allowance_.bytes -= stack_[level].entries.size() * sizeof(Corners::Entry);
            if (allowance_.bytes < 0) throw allowance_;
            stack_.emplace_back();
        }
        const Cell& cell = stack_[level];
        for (bool upper : {cell.upper_half_first, !cell.upper_half_first})
            if (enter_half(cell, stack_[level + 1], upper)) descend(level + 1);
    }

    const Cell& whole_;
    double floor_;
    Allowance allowance_;
    Ticker ticker_;
    uint64_t next_look_ = 0;
    CellBounder<Closed> bounder_;
    std::deque<Cell> stack_;
};

class BoxSearch {
public:
    BoxSearch(const RankedPoints& points, PyObject* watch)
        : watch_(watch),
          finalists_(points.count, points.values.size()),
          corners_{{points, false}, {points, true}},
          wholes_{Cell::whole(corners_[0]), Cell::whole(corners_[1])},
          climbers_{{corners_[0], finalists_}, {corners_[1], finalists_}} {}

    double margin() const { return finalists_.margin; }
    double best_excess() const { return finalists_.best(); }
    std::vector<Box> finalists() const { return finalists_.boxes(); }

    // Local search for about so long, and at least once for each kind of box.
    void climb(double nanoseconds) {
        Control control(watch_);
        Ticker ticker(control);
        do
            for (Climber& climber : climbers_) climber.climb(ticker);
        while (ticker.steps() < nanoseconds);
    }

    double nanoseconds() { return NANOSECONDS_PER_TICK * (ticks<true>() + ticks<false>()); }

    // Tells whether, within its means, it has seen every box with an excess of `floor` or more that
    // could be the best.
    bool search(double floor, double seconds, double memory, int workers) {
        const auto span = std::chrono::duration<double>(std::min(seconds, 1e9));
        const Allowance allowance{Clock::now() + std::chrono::duration_cast<Clock::duration>(span),
                                  memory / workers};
        try {
            // A closed box is usually the best, and then prunes the open ones.
            search<true>(floor, allowance, workers);
            search<false>(floor, allowance, workers);
        } catch (const Allowance&) {
            return false;
        }
        return true;
    }

private:
    static constexpr double NANOSECONDS_PER_TICK = 2;

    template <bool Closed>
    double ticks() {
        Control control(watch_);
        CellSearch<Closed> search(corners_[Closed], wholes_[Closed], finalists_, control);
        Prober prober;
        const size_t entries = wholes_[Closed].entries.size();
        for (size_t width = entries < 1000000 ? 4 : 2;; width *= 4) {
            const double estimate = search.probe(width, prober);
            if (prober.spent > std::min(0.02 * estimate, 5e7) || width * entries > 2000000)
                return estimate;
        }
    }

    template <bool Closed>
    void search(double floor, Allowance allowance, int workers) {
        Control control(watch_);
        auto new_search = [&] {
            return CellSearch<Closed>(corners_[Closed], wholes_[Closed], finalists_, control, floor,
                                      allowance);
        };
        const auto outlines = new_search().divide(workers > 1 ? 32 * workers : 1);
        TaskQueue queue(outlines.size());
        run_threads(control, workers, [&] {
            auto search = new_search();
            for (size_t task; queue.take(task);) search.explore(outlines[task]);
        });
    }

    PyObject* watch_;
    Finalists finalists_;
    Corners corners_[2];
    Cell wholes_[2];
    Climber climbers_[2];
};

}  // namespace grooa
