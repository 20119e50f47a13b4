// Counts the subcodes that vanish on at least `strength` columns, by dimension and weight.
// Moebius inversion turns these counts into the coverage.
#pragma once

#include <mutex>

#include "common/tree_cost.hpp"
#include "coverage/light_codewords.hpp"
#include "coverage/subcode_walk.hpp"

namespace grooa {

class SubcodeCensus {
public:
    SubcodeCensus(const Field& field, MatrixView matrix, size_t strength, std::string target,
                  PyObject* watch)
        : watch_(watch),
          control_(watch),
          code_(field, matrix, ticker_),
          strength_(strength),
          limit_(matrix.columns - strength),
          target_(target) {}

    size_t rank() const { return code_.rank(); }

    // The nanoseconds that listing and pairing the words of a random code of this size take.
    // Infinite if the list could outgrow `memory` bytes.
    double least_nanoseconds(double memory, int workers) const {
        const double q = code_.field.q, lines = code_.lines(), light = lines * light_share();
        const double bytes = 8 * code_.width * lines * (2 + workers) + 8 * code_.table_entries();
        if (rank() > SystematicCode::RANK_LIMIT || bytes > memory) return INFINITY;
        return code_.table_entries() * (2 + code_.planes()) +
               lines * code_.width * (4 + code_.planes()) +
               light * light / (q * (q + 1)) * code_.width * tick_nanoseconds();
    }

    double nanoseconds(double rival) {
        Prober prober;
        const SupportList all = lines();
        return prober.mean(rival, [&] { return probe(all, prober) * tick_nanoseconds(); });
    }

    // See SubcodeWalk::histogram. It is empty if the walk outlasts `budget` nanoseconds.
    std::vector<uint64_t> histogram(double budget, int workers) {
        std::vector<uint64_t> counts((rank() + 2) * (limit_ + 1));
        const SupportList all = lines();
        counts[0] = 1;
        counts[2 * limit_ + 1] = tied_lines_;
        for (size_t i = 0; i < all.count; ++i) ++counts[limit_ + 1 + all.weight(i)];
        const double ticks = budget / tick_nanoseconds() / workers;
        try {
            with_target(target_, [&](auto target) {
                if (code_.width == 1)
                    walk(target, one_word_filters(target), ticks, workers, counts);
                else if (code_.width == 2)
                    walk(target, ScalarFilters<2>{}, ticks, workers, counts);
                else
                    walk(target, ScalarFilters<0>{code_.width}, ticks, workers, counts);
            });
        } catch (const OverBudget&) {
            counts.clear();
        }
        return counts;
    }

private:
    double tick_nanoseconds() const {
        if (target_ == "portable") return 2.0;
        return code_.width > 1 ? 0.7 : target_ == "avx2" ? 0.4 : 0.16;
    }

    // The chance that a random word has more than `strength` zeros.
    double light_share() const {
        const double q = code_.field.q, n = code_.length;
        double log_term = n * std::log1p(-1 / q), heavy = 0;
        for (size_t zeros = 0; zeros <= strength_; ++zeros) {
            heavy += std::exp(log_term);
            log_term += std::log((n - zeros) / (zeros + 1) / (q - 1));
        }
        return std::max(0.0, 1 - heavy);
    }

    SupportList lines() {
        if (lines_.empty()) {
            with_target(target_, [&](auto target) {
                target.run([&] { lines_ = code_.light_supports(limit_, tied_lines_, ticker_); });
            });
            lines_.resize(lines_.size() + FILTER_SLACK);
        }
        return {lines_.data(), (lines_.size() - FILTER_SLACK) / code_.width, code_.width};
    }

    template <class Target, class Filters>
    void walk(Target, Filters filters, double ticks, int workers, std::vector<uint64_t>& counts) {
        constexpr size_t LINES_PER_TASK = 4;
        const SupportList all = lines();
        TaskQueue queue((all.count + LINES_PER_TASK - 1) / LINES_PER_TASK);
        std::mutex merging;
        Control control(watch_);
        run_threads(control, workers, [&] {
            SubcodeWalk<Target, Filters> walk(filters, rank(), limit_, ticks, control);
            Target::run([&] { walk.walk_from(all, queue, LINES_PER_TASK); });
            const std::lock_guard<std::mutex> lock(merging);
            for (size_t i = 0; i < counts.size(); ++i) counts[i] += walk.histogram[i];
        });
    }

    // One random path of the walk. Half of the odds favour light subcodes, which are rare but
    // hold nearly all the work of a degenerate code.
    double probe(SupportList list, Prober& prober) {
        const ScalarFilters<0> filters{list.width};
        SupportBuffer partners, unions[2];
        std::vector<double> odds, light_odds;
        double ticks = 0, chance = 1;
        for (size_t level = 0; list.count; ++level) {
            odds.assign(list.count, 0);
            light_odds.assign(list.count, 0);
            double own = list.count * list.width * TICKS_PER_SUBCODE, total = 0, light_total = 0;
            for (size_t first = 0, stop; (stop = list.group_end(first)) < list.count;
                 first = stop) {
                const uint64_t pivot = list.pivot(first);
                size_t count = 0;
                for (size_t i = stop; i < list.count; ++i) count += !(*list[i] & pivot);
                own += (list.count - stop) * list.width + TICKS_PER_FILTER;
                for (size_t i = first; count && i < stop; ++i) {
                    const size_t spare = std::min<size_t>(limit_ - list.weight(i), 40);
                    own += count * list.width + TICKS_PER_FILTER;
                    total += odds[i] = count;
                    light_total += light_odds[i] = double(uint64_t(1) << spare * 3 / 2) * count;
                }
            }
            ticks += own / chance;
            prober.spent += 100 + 10 * list.count * list.width;
            ticker_.tick(10 * list.count * list.width);
            if (!total) break;
            for (size_t i = 0; i < list.count; ++i)
                odds[i] += light_odds[i] * (total / light_total);
            const size_t picked = prober.pick(odds, chance), stop = list.group_end(picked);
            uint64_t ties = 0, *later = partners.reserve(list.count * list.width);
            uint64_t* out = unions[level % 2].reserve(list.count * list.width);
            const size_t count =
                filters.keep_without(list[stop], list.count - stop, list.pivot(picked), later);
            list = {out, filters.keep_light(later, count, list[picked], limit_, out, ties),
                    list.width};
        }
        return ticks;
    }

    PyObject* watch_;
    Control control_;
    Ticker ticker_{control_};
    SystematicCode code_;
    size_t strength_, limit_;
    std::string target_;
    std::vector<uint64_t> lines_;
    uint64_t tied_lines_ = 0;
};

}  // namespace grooa
