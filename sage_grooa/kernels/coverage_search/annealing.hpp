// Cycles of annealing on the energy, which offer their best matrices for an exact count.
#pragma once

#include <cmath>

#include "coverage_search/heat_bath.hpp"

namespace grooa {

class Annealing {
public:
    // `flags` and `best` are generator matrices. A step is `moves` moves, and an exact count takes
    // as long as `patience` steps.
    Annealing(const Field& field, MatrixView flags, size_t depth, size_t strength, MatrixView best,
              uint64_t seed, uint64_t moves, uint64_t patience, const std::vector<uint64_t>& state,
              const std::string& target)
        : flags_(field, flags, depth),
          bath_(flags_, strength, target),
          target_(target),
          seed_(seed),
          moves_(moves),
          patience_(patience),
          best_(best.rows * best.columns) {
        for (size_t i = 0; i < best_.size(); ++i) best_[i] = best[i % best.rows][i / best.rows];
        offer_ = bath_.columns = best_;
        with_target(target, [](auto) {});  // refuses one that this processor lacks
        if (state.empty()) {
            now_.temperature = HeatBath::UNIT / 8 / uint64_t(std::sqrt(bath_.hyperplanes()));
            begin_cycle();
            return;
        }
        if (state.size() != SCALARS + 2 * best_.size())
            throw std::invalid_argument("the state of the chain belongs to another array");
        std::memcpy((void*)&now_, state.data(), sizeof now_);
        std::copy_n(&state[SCALARS], best_.size(), bath_.columns.begin());
        std::copy_n(&state[SCALARS + best_.size()], best_.size(), offer_.begin());
        for (size_t i = SCALARS; i < state.size(); ++i)
            if (state[i] >= field.q || !now_.temperature)
                throw std::invalid_argument("the state of the chain is damaged");
        plan();
    }

    std::vector<uint64_t> state() const {
        std::vector<uint64_t> words(SCALARS);
        std::memcpy(words.data(), &now_, sizeof now_);
        for (const Vector* part : {&bath_.columns, &offer_})
            words.insert(words.end(), part->begin(), part->end());
        return words;
    }

    // Takes up to `steps` steps, and returns their number. It stops early to make an offer.
    uint64_t run(uint64_t steps, double seconds, PyObject* watch) {
        Control control(watch);
        Ticker ticker(control);
        const auto start = Clock::now();
        uint64_t taken = 0;
        with_target(target_, [&](auto set) {
            do {
                set.run([&] { step(ticker); });
            } while (++taken < steps && !offers &&
                     std::chrono::duration<double>(Clock::now() - start).count() < seconds);
        });
        return taken;
    }

    bool offers = false;

    void write_offer(Symbol* matrix) const {
        for (size_t i = 0; i < offer_.size(); ++i)
            matrix[i % flags_.rank * flags_.levels.size() + i / flags_.rank] = offer_[i];
    }

    // The offer proved to be the best so far.
    void keep_offer() { best_ = offer_, now_.best_group = now_.offer_group; }

private:
    static constexpr uint64_t NONE = -1;
    // The moves in RATE that go uphill: as a cycle begins, as one from the best begins, at the end.
    static constexpr uint64_t RATE = 1024, HOT = 180, WARM = 110, COLD = 30;

    struct Progress {
        uint64_t steps = 0, cycle = 0, sweep = 0, column = 0;
        uint64_t temperature = 0;
        // Seeds of symmetries; 0 stands for none.
        uint64_t group = 0, offer_group = 0, best_group = 0;
        uint64_t from_best = 1;
        // An offer is made when its energy is below the bar, which follows the lowest energies.
        uint64_t offer_energy = NONE, bar = NONE, next_offer = 0;
    };
    static constexpr size_t SCALARS = sizeof(Progress) / sizeof(uint64_t);

    uint64_t sweeps() const { return 8 * (now_.cycle + 1); }
    // A symmetric cycle ends without its symmetry.
    uint64_t release() const { return sweeps() - sweeps() / 8; }

    void step(Ticker& ticker) {
        Random random(seed_ ^ Random::mix(++now_.steps));
        // The first steps are short, so that easy gains come at once.
        const uint64_t moves = std::min(moves_, now_.steps * flags_.levels.size());
        // Scores can wrap, so the running energy may drift from what a resumed chain would find.
        bath_.measure(order_[std::min<size_t>(now_.column, order_.size() - 1)] / flags_.depth);
        for (uint64_t i = 0; i < moves; ++i) {
            move(random);
            ticker.tick(bath_.hyperplanes() + 256);
            if (bath_.energy() < now_.offer_energy) {
                now_.offer_energy = bath_.energy();
                now_.offer_group = now_.group;
                offer_ = bath_.columns;
            }
        }
        offers = false;
        if (now_.steps < now_.next_offer) return;
        const uint64_t energy = now_.offer_energy;
        offers = energy < now_.bar;
        if (now_.bar == NONE) now_.bar = energy;
        now_.bar = offers ? energy + (now_.bar - energy) / 2 : now_.bar + (energy - now_.bar) / 16;
        now_.next_offer = now_.steps + std::min(now_.steps + patience_ / 4, patience_);
        now_.offer_energy = NONE;
    }

    void move(Random& random) {
        while (now_.column >= order_.size()) {
            now_.column = 0;
            if (++now_.sweep >= sweeps()) {
                ++now_.cycle;
                begin_cycle();
            } else if (now_.sweep == release() && now_.group) {
                plan();
            }
        }
        const bool uphill = bath_.move(order_[now_.column++], symmetry_, now_.temperature, random);
        // The temperature is steered so that a falling share of the moves goes uphill.
        const uint64_t hot = now_.from_best ? WARM : HOT;
        const uint64_t share = hot - (hot - COLD) * now_.sweep / sweeps();
        const uint64_t inertia = RATE * std::min<uint64_t>(256, 2 + 6 * now_.cycle);
        uint64_t& heat = now_.temperature;
        heat = uphill ? heat - heat * (RATE - share) / inertia : heat + heat * share / inertia + 1;
        heat = std::clamp<uint64_t>(heat, 16, HeatBath::UNIT);
    }

    __attribute__((noinline)) void begin_cycle() {
        Random random(~seed_ ^ Random::mix(now_.cycle));
        now_.sweep = now_.group = 0;
        if (now_.cycle) {
            // Of eight cycles, one goes back to the best matrix and one is plain. Six are
            // symmetric, and two of those use the symmetry that led to the best matrix.
            const uint64_t kind = random.below(8);
            now_.from_best = kind == 0;
            if (kind >= 2) now_.group = random.bits();
            if (kind >= 6 && now_.best_group) now_.group = now_.best_group;
        }
        if (now_.from_best) bath_.columns = best_;
        plan();
    }

    // A random power of a random Moebius map.
    Symmetry symmetry_of(uint64_t group) const {
        Random random(group);
        const Field& field = flags_.field;
        for (int tries = 0; tries < 8; ++tries) {
            std::array<Symbol, 4> g, power{1, 0, 0, 1};
            for (Symbol& entry : g) entry = random.below(field.q);
            for (uint64_t k = 1 + random.below(field.q); k--;) {
                const auto old = power;
                for (size_t i = 0; i < 4; ++i)
                    power[i] =
                        field.add(field.mul(old[i & 2], g[i & 1]), field.mul(old[i | 1], g[i | 2]));
            }
            if (!power[1] && !power[2] && power[0] == power[3]) continue;
            if (Symmetry found = flags_.moebius(power); !found.next.empty()) return found;
        }
        return {};
    }

    // Lists the columns to move, one from each orbit, and makes the others their images.
    __attribute__((noinline)) void plan() {
        symmetry_ = now_.group && now_.sweep < release() ? symmetry_of(now_.group) : Symmetry();
        const size_t rank = flags_.rank, depth = flags_.depth;
        std::vector<bool> is_image(flags_.blocks);
        order_.clear();
        for (size_t block = 0; block < flags_.blocks; ++block) {
            if (is_image[block]) continue;
            for (size_t c = block * depth; c < (block + 1) * depth; ++c)
                if (c % depth && flags_.levels[c].dimension) order_.push_back(c);
            if (symmetry_.next.empty()) continue;
            for (size_t b = block, to; (to = symmetry_.next[b]) != block; b = to) {
                is_image[to] = true;
                for (size_t j = 0; j < depth; ++j)
                    apply(flags_.field, symmetry_.map, &bath_.columns[(b * depth + j) * rank], rank,
                          &bath_.columns[(to * depth + j) * rank]);
            }
        }
        if (order_.empty()) throw std::invalid_argument("no column can move");
        bath_.measure(order_[0] / depth);
    }

    Flags flags_;
    HeatBath bath_;
    std::string target_;
    uint64_t seed_, moves_, patience_;
    Vector best_, offer_;
    Progress now_;
    Symmetry symmetry_;
    std::vector<size_t> order_;
};

}  // namespace grooa
