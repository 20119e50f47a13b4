// Fills the rows of a net depth first, and backs up by a random distance at a dead end.
#pragma once

#include <optional>

#include "net_search/row_chooser.hpp"

namespace grooa::net_search {

struct Progress {
    // Names the attempt. With `tried` it decides the options, so they need not be saved.
    uint64_t seed;
    // The most rows that were ever filled, and the dead ends allowed and met since then.
    uint64_t record, patience, misses;
    // How many options were tried for each filled row, and for the next.
    std::vector<uint64_t> tried;
};

// `turns` names the orbit of each row to fill, and `net.depths` counts the rows given beforehand.
// Takes steps, at least one, until the net is full, `step` is `stop`, or time or patience runs out.
inline uint64_t fill(RowChooser& chooser, PartialNet net, const std::vector<size_t>& turns,
                     bool prefers_least, Progress& at, uint64_t step, uint64_t stop, double seconds,
                     PyObject* watch) {
    Control control(watch);
    Ticker ticker(control);
    const auto start = Clock::now();
    std::vector<uint64_t>& tried = at.tried;
    std::vector<std::optional<Options>> options(turns.size() + 1);
    for (size_t i = 0; i + 1 < tried.size(); ++i) ++net.depths[turns[i]];

    auto back_up = [&] {
        Random random(at.seed + step);
        at.misses = tried.size() == 1 ? at.patience : at.misses + 1;
        for (uint64_t n = 1; tried.size() > 1; ++n) {
            tried.pop_back();
            const size_t orbit = turns[tried.size() - 1];
            --net.depths[orbit];
            // Long retreats are rare, and more so those to an earlier row, whose table is larger.
            if (random.below(n + 2) < 2 || (!orbit && random.below(2))) break;
        }
    };

    do {
        ++step;
        const size_t filled = tried.size() - 1, orbit = turns[filled];
        if (!options[filled]) {
            uint64_t path = at.seed;
            for (size_t i = 0; i < filled; ++i) path = Random::mix(path + tried[i]);
            Random random(path);
            options[filled] = chooser.list(net, orbit, prefers_least, random, ticker);
        }
        if (tried.back() * net.m == options[filled]->rows.size()) {
            back_up();
        } else if (chooser.place(net, orbit, *options[filled], tried.back()++, ticker)) {
            ++net.depths[orbit];
            tried.push_back(0);
            options[filled + 1].reset();
            if (filled == at.record) ++at.record, at.misses = 0;
        } else {
            ++at.misses;
        }
    } while (at.record < turns.size() && at.misses < at.patience && step < stop &&
             std::chrono::duration<double>(Clock::now() - start).count() < seconds);
    return step;
}

}  // namespace grooa::net_search
