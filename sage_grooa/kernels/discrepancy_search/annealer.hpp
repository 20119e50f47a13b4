// Annealing on a lower bound of the star discrepancy. Only a would-be record is measured exactly.
//
// Everything that steers the walk is an integer and is in its state, the hot boxes too.
#pragma once

#include "discrepancy_search/hot_boxes.hpp"
#include "discrepancy_search/symmetries.hpp"

namespace grooa {

// How a chain spends its effort.
struct Tuning {
    // Hot boxes; random climbs to accept a move, and to claim a record; slides between claims.
    uint64_t boxes, tries, audit_tries, patience;
    // The steps of the first cycle, and the least first temperature, in 2^-16 of the excess.
    uint64_t first_cycle, hot;
};

class Annealer {
public:
    Annealer(const Field& field, const NetShape& shape, const Tuning& tuning, uint64_t seed,
             const Columns& best, PyObject* watch)
        : best(best),
          net_(field, shape, watch),
          hot_(net_, tuning.boxes),
          tuning_(tuning),
          seed_(Random::mix(seed)),
          claim_(best),
          column_(shape.rank),
          image_(shape.rank) {}

    Columns best;
    // The worst boxes of `best`, if this object found it.
    std::vector<GridBox> witnesses;

    void start(Excess cost) {
        record_ = claimed_ = cost, wait_ = tuning_.patience;
        hot_.add(net_.whole());
        net_.set_columns(best);
    }

    std::vector<int64_t> state() const {
        std::vector<int64_t> state{record_, claimed_, excess_, cycle_,
                                   age_,    length_,  wait_,   clock_};
        state.insert(state.end(), claim_.begin(), claim_.end());
        state.insert(state.end(), net_.layout().columns.begin(), net_.layout().columns.end());
        for (const GridBox& box : hot_.boxes) {
            state.push_back(box.closed);
            state.insert(state.end(), box.limits.begin(), box.limits.end());
        }
        return state;
    }

    void resume(const std::vector<int64_t>& state) {
        auto next = state.begin();
        auto read = [&](int64_t least, int64_t most) {
            if (next == state.end() || *next < least || *next > most)
                throw std::invalid_argument("the chain does not belong to this array");
            return *next++;
        };
        for (int64_t* number :
             {&record_, &claimed_, &excess_, &cycle_, &age_, &length_, &wait_, &clock_})
            *number = read(0, int64_t(1) << EXCESS_BITS);
        Columns current = best;
        for (Columns* columns : {&claim_, &current})
            for (Symbol& symbol : *columns) symbol = read(0, net_.field.q - 1);
        net_.set_columns(current);
        do {
            GridBox box{bool(read(0, 1)), std::vector<int32_t>(net_.dimension)};
            for (int32_t& limit : box.limits) limit = read(box.closed, net_.grid);
            hot_.boxes.push_back(box);
        } while (next != state.end());
    }

    // Returns the number of steps that it took.
    uint64_t run(uint64_t steps, double seconds) {
        const auto start = Clock::now();
        uint64_t taken = 0;
        do step();
        while (++taken < steps &&
               std::chrono::duration<double>(Clock::now() - start).count() < seconds);
        return taken;
    }

private:
    void step() {
        Random random(seed_ + clock_++);
        if (is_optimal(record_)) return;
        net_.slides = 0;
        if (age_ >= length_ || is_hopeless()) begin_cycle(random);
        if (!is_optimal(claimed_)) try_move(random);
        ++age_;
        wait_ = std::max<int64_t>(wait_ - net_.slides, 0);
        // Short chains, too, should have something to show.
        const bool is_power_of_8 = !(clock_ & (clock_ - 1)) && __builtin_ctzll(clock_) % 3 == 0;
        if (claimed_ < record_ - net_.tolerance &&
            (!wait_ || is_optimal(claimed_) || (is_power_of_8 && clock_ > 1)))
            settle_claim();
    }

    bool is_optimal(Excess excess) const { return excess <= least_ + net_.tolerance; }

    // Some symmetries force a bad box.
    bool is_hopeless() const {
        return age_ > std::min<int64_t>(length_ / 4, 300) && excess_ > claimed_ + claimed_ / 6;
    }

    // Odd cycles keep a symmetry, if there is one. Boxes then tie in whole orbits, so that fewer
    // of them have to be good at once.
    const Symmetry* symmetry() {
        if (cycle_ % 2 == 0) return nullptr;
        if (!symmetries_) symmetries_ = SymmetryFinder(net_).cyclic();
        const size_t count = symmetries_->size();
        return count ? &(*symmetries_)[(seed_ % count + cycle_ / 2) % count] : nullptr;
    }

    void begin_cycle(Random& random) {
        if (age_ >= length_) length_ = length_ ? length_ + length_ / 8 + 1 : tuning_.first_cycle;
        ++cycle_, age_ = 0;
        net_.set_columns(claim_);
        if (symmetry())
            for (size_t j = 0; j < net_.dimension; ++j)
                for (size_t i = 0; i < net_.depth; ++i) {
                    std::copy_n(net_.column(j, i), net_.rank, column_.begin());
                    place_column(j, i);
                }
        arrive(hot_.survey(0, INT64_MAX, tuning_.tries, random), random);
    }

    void place_column(size_t j, size_t i) {
        net_.set_column(j, i, column_.data());
        const Symmetry* kept = symmetry();
        if (!kept) return;
        for (size_t k = kept->images[j]; k != j; k = kept->images[k]) {
            map_column(net_.field, net_.rank, column_.data(), kept->map, image_.data());
            column_.swap(image_);
            net_.set_column(k, i, column_.data());
        }
    }

    // The current excess, raised by the temperature times a nearly exponential variate.
    Excess draw_threshold(Random& random) const {
        // Many moves spare the worst box. They are dear to accept, so half must improve.
        if (random.below(2)) return excess_ - net_.tolerance;
        const uint64_t bits = random.bits();
        const uint64_t variate = __builtin_clzll(bits | 1) * 256 + (bits & 255);
        const uint64_t hot = tuning_.hot << Random::mix(seed_ - cycle_) % 4;
        const uint64_t heat = hot - hot * 7 / 8 * age_ / length_;
        return excess_ + net_.tolerance +
               (excess_ >> 24) * std::min<Excess>(heat * variate, 1 << 24);
    }

    void try_move(Random& random) {
        const Field& field = net_.field;
        // Later columns have more choices, and over GF(2) the first has none.
        const size_t fixed = field.q == 2 && net_.depth > 1, j = random.below(net_.dimension);
        const size_t one = random.below(net_.depth - fixed),
                     other = random.below(net_.depth - fixed);
        const size_t i = fixed + std::max(one, other);
        std::fill(column_.begin(), column_.end(), 0);
        for (size_t k = 0; k <= i; ++k) {
            const Symbol factor = k < i ? random.below(field.q) : 1 + random.below(field.q - 1);
            field.add_multiple(column_.data(), factor, net_.column(j, k), net_.rank);
        }
        const Excess threshold = draw_threshold(random);
        if (std::equal(column_.begin(), column_.end(), net_.column(j, i))) return;
        before_ = net_.layout();
        place_column(j, i);
        if (hot_.refute(j, threshold)) return net_.restore(before_);
        const Excess excess = hot_.survey(j, threshold, tuning_.tries, random);
        if (excess <= threshold) return arrive(excess, random);
        // The new box may show that the current net is worse than it seemed.
        net_.restore(before_);
        excess_ = std::max(excess_, hot_.climb_first(j));
        if (claim_ != before_.columns) return;
        claimed_ = std::max(claimed_, excess_);
        if (claimed_ >= record_ - net_.tolerance) claimed_ = record_, claim_ = best;
    }

    void arrive(Excess excess, Random& random) {
        excess_ = std::max<Excess>(excess, 0);
        const Excess needed = claimed_ - net_.tolerance - 1;
        if (excess_ > needed) return;
        excess_ = std::max(excess_, hot_.survey(0, needed, tuning_.audit_tries, random));
        if (excess_ <= needed) claimed_ = excess_, claim_ = net_.layout().columns;
    }

    void settle_claim() {
        before_ = net_.layout();
        net_.set_columns(claim_);
        std::vector<GridBox> boxes = net_.worst_boxes(claimed_);
        net_.restore(before_);
        const GridBox worst = boxes[0];
        // Boxes without volume tie in ways that the exact search settles in floats.
        if (!std::count(worst.limits.begin(), worst.limits.end(), int32_t(worst.closed)))
            hot_.add(worst);
        if (claim_ == before_.columns) excess_ = worst.excess;
        if (worst.excess < record_ - net_.tolerance)
            record_ = worst.excess, best = claim_, witnesses = std::move(boxes);
        claimed_ = record_, claim_ = best;
        wait_ = tuning_.patience;
    }

    MovingNet net_;
    HotBoxes hot_;
    Tuning tuning_;
    uint64_t seed_;
    // No transform changes the excess of the whole grid.
    const Excess least_ = net_.whole().excess;
    // The excess of the best net, and lower bounds for the claim and for the current net.
    Excess record_ = 0, claimed_ = 0, excess_ = 0;
    // The cycle's number, steps and length; steps until a claim may be settled; steps in all.
    int64_t cycle_ = 0, age_ = 0, length_ = 0, wait_ = 0, clock_ = 0;
    // The net that seems best, which is `best` unless it awaits the exact search.
    Columns claim_;
    Columns column_, image_;
    MovingNet::Layout before_;
    std::optional<std::vector<Symmetry>> symmetries_;
};

}  // namespace grooa
