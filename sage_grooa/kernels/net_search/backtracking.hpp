// Fills the rows of a net in a given order, and backs up by a random distance at a dead end.
#pragma once

#include "net_search/row_chooser.hpp"

namespace grooa::net_search {

struct Progress {
    // The rows filled now and at most, and the dead ends since that record.
    uint64_t filled, record, misses;
};

// `turns` names the orbit of each row to fill, and `net.depths` counts the rows given beforehand.
// Takes steps, at least one, until the net is full, `step` is `stop`, or time or patience runs out.
inline uint64_t fill(RowChooser& chooser, PartialNet net, const std::vector<size_t>& turns,
                     bool prefers_least, uint64_t patience, Progress& at, uint64_t seed,
                     uint64_t step, uint64_t stop, double seconds, PyObject* watch) {
    Control control(watch);
    Ticker ticker(control);
    const auto start = Clock::now();
    for (size_t i = 0; i < at.filled; ++i) ++net.depths[turns[i]];
    do {
        Random random(Random::mix(seed) + step++);
        const Choice choice = !prefers_least           ? Choice::any
                              : at.filled == at.record ? Choice::least
                                                       : Choice::nearly_least;
        if (chooser.choose(net, turns[at.filled], choice, random, ticker)) {
            ++net.depths[turns[at.filled++]];
            if (at.filled > at.record) at.record = at.filled, at.misses = 0;
            continue;
        }
        ++at.misses;
        // More than n rows go with probability 2 / ((n + 1)(n + 2)).
        for (uint64_t n = 1; at.filled; ++n) {
            --net.depths[turns[--at.filled]];
            if (random.below(n + 2) < 2) break;
        }
    } while (at.filled < turns.size() && at.misses < patience && step < stop &&
             std::chrono::duration<double>(Clock::now() - start).count() < seconds);
    return step;
}

}  // namespace grooa::net_search
