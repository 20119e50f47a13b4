// Stepping an LFSR whose state is an array of symbols, so of any degree.
#pragma once

#include <stdexcept>

#include "common/field.hpp"

namespace grooa {

using State = std::vector<Symbol>;

class Register {
public:
    // f is monic, constant term first.
    Register(const Field& field, const std::vector<Symbol>& f, Ticker& ticker)
        : field_(field), ticker_(ticker), t_(f.size() - 1), tape_(2 * t_ + 1024) {
        for (size_t i = 0; i < t_; ++i)
            if (f[i]) taps_.push_back({i, field.neg(f[i])});
    }

    void load(const State& state) {
        std::copy(state.begin(), state.end(), tape_.begin());
        at_ = 0;
    }

    const Symbol* state() const { return &tape_[at_]; }

    void step() {
        if (at_ + t_ == tape_.size()) {
            std::copy_n(state(), t_, tape_.begin());
            at_ = 0;
        }
        Symbol next = 0;
        if (field_.q == 2) {
            for (const Tap& tap : taps_) next ^= state()[tap.offset];
        } else if (field_.degree == 1 && field_.p < (1 << 20)) {
            uint64_t sum = 0;
            for (const Tap& tap : taps_) sum += uint64_t(tap.factor) * state()[tap.offset];
            next = sum % field_.p;
        } else {
            for (const Tap& tap : taps_)
                next = field_.add(next, field_.mul(tap.factor, state()[tap.offset]));
        }
        tape_[at_++ + t_] = next;
        ticker_.tick(taps_.size());
    }

    // The sign of the lexicographic comparison of the current state with another.
    int compare(const State& other) const {
        for (size_t i = 0; i < t_; ++i)
            if (state()[i] != other[i]) return state()[i] < other[i] ? -1 : 1;
        return 0;
    }

private:
    struct Tap {
        size_t offset;
        Symbol factor;
    };
    const Field& field_;
    Ticker& ticker_;
    size_t t_, at_ = 0;
    std::vector<Symbol> tape_;
    std::vector<Tap> taps_;
};

constexpr size_t JUMP = 64;

// Continues out[0 .. t - 1] by JUMP terms at a time. Each term of a state adds one table row,
// and the additions of a row do not wait for each other as single steps do.
inline void jump_terms(const Field& field, Register& lfsr, size_t t, size_t count, Symbol* out,
                       Ticker& ticker) {
    std::vector<Symbol> table(t * field.q * JUMP);
    for (size_t i = 0; i < t; ++i) {
        State unit(t);
        unit[i] = 1;
        lfsr.load(unit);
        for (size_t j = 0; j < JUMP; ++j) {
            lfsr.step();
            for (Symbol c = 0; c < field.q; ++c)
                table[(i * field.q + c) * JUMP + j] = field.mul(c, lfsr.state()[t - 1]);
        }
    }
    for (size_t known = t; known < count; known += JUMP) {
        Symbol terms[JUMP] = {};
        for (size_t i = 0; i < t; ++i)
            field.add_to(terms, &table[(i * field.q + out[known - t + i]) * JUMP], JUMP);
        std::copy_n(terms, std::min(JUMP, count - known), out + known);
        ticker.tick(t * JUMP);
    }
}

inline void stream_terms(const Field& field, const std::vector<Symbol>& f, const State& state,
                         size_t count, Symbol* out) {
    Control control;
    Ticker ticker(control);
    Register lfsr(field, f, ticker);
    lfsr.load(state);
    const size_t t = state.size();
    const size_t stepped = (field.q + t) * t * JUMP <= count ? t : count;
    for (size_t i = 0; i < stepped; ++i, lfsr.step()) out[i] = lfsr.state()[0];
    if (stepped < count) jump_terms(field, lfsr, t, count, out, ticker);
}

// The lexicographically least state on the orbit of `state`.
inline State least_state(const Field& field, const std::vector<Symbol>& f, const State& state) {
    Control control;
    Ticker ticker(control);
    Register lfsr(field, f, ticker);
    State least = state;
    lfsr.load(state);
    for (lfsr.step(); lfsr.compare(state) != 0; lfsr.step())
        if (lfsr.compare(least) < 0) least.assign(lfsr.state(), lfsr.state() + least.size());
    return least;
}

// The next `count` states after `state` that are least on an orbit of the given period.
// It keeps no table of visited states: a candidate is dropped at the first smaller state.
inline void next_bases(const Field& field, const std::vector<Symbol>& f, State state,
                       uint64_t period, size_t count, Symbol* out) {
    Control control;
    Ticker ticker(control);
    Register lfsr(field, f, ticker);
    while (count) {
        size_t digit = state.size();
        while (digit && state[digit - 1] == field.q - 1) state[--digit] = 0;
        if (!digit) throw std::invalid_argument("there are fewer orbits of this period");
        ++state[digit - 1];
        lfsr.load(state);
        uint64_t steps = 1;
        for (lfsr.step(); lfsr.compare(state) > 0; lfsr.step()) ++steps;
        if (steps == period && lfsr.compare(state) == 0) {
            out = std::copy(state.begin(), state.end(), out);
            --count;
        }
    }
}

}  // namespace grooa
