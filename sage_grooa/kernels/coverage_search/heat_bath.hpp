// Moves that lower the energy: the sum over all hyperplanes of binomial(load, strength), scaled.
#pragma once

#include "coverage_search/flags.hpp"
#include "coverage_search/hyperplanes.hpp"

namespace grooa {

class HeatBath {
public:
    // The weights are scaled so that a column adds about this much to the energy.
    static constexpr uint64_t UNIT = 1 << 26;

    HeatBath(const Flags& flags, size_t strength, const std::string& target)
        : columns(flags.columns),
          flags_(flags),
          rank_(flags.rank),
          planes_(flags.field, rank_),
          frames_(flags.blocks),
          scores_(planes_.count() + SPARE),
          framed_(rank_) {
        const size_t n = flags.levels.size();
        // The energies must fit 32 bits, so crowded hyperplanes get a smaller scale.
        const double scale = double(UNIT) * flags.field.q / std::max(planes_.count(), n / strength);
        std::vector<Score> weights, energies{0};
        for (size_t load = 0; load <= n; ++load) {
            double weight = load + 1 < strength ? 0 : scale;
            for (size_t i = 0; i + 1 < strength && weight > 0; ++i)
                weight = weight * double((load - i) * flags.field.q) / double(n - 1 - i);
            weights.push_back(std::min({weight, 8.0 * UNIT, double(~energies.back())}));
            energies.push_back(energies.back() + weights.back());
        }
        weight_ = {weights, target};
        energy_of_ = {energies, target};
    }

    Vector columns;

    size_t hyperplanes() const { return planes_.count(); }
    uint64_t energy() const { return energy_; }

    // Call after writing to `columns`.
    void measure(size_t block) { energy_ = energy(caught_up(block).loads); }

    // Draws a column afresh, with odds that halve for each `temperature` of energy, and with it its
    // images under the symmetry. Tells whether it passed over the best place.
    bool move(size_t column, const Symmetry& symmetry, uint64_t temperature, Random& random) {
        const size_t block = column / flags_.depth;
        Frame& frame = caught_up(block);
        orbit_.assign(1, column);
        if (!symmetry.next.empty())
            for (size_t b = symmetry.next[block]; b != block; b = symmetry.next[b])
                orbit_.push_back(b * flags_.depth + column % flags_.depth);
        trial_ = frame.loads;
        for (size_t c : orbit_) planes_.mark(&frame.framed[c * rank_], -1, trial_.data());

        // A column that depends on the earlier ones may go anywhere in their span.
        const auto [dimension, is_new] = flags_.levels[column];
        size_t top = dimension - 1;
        if (!is_new && !random.below(flags_.field.q)) top = random.below(dimension);
        planes_.score(trial_.data(), weight_, top, scores_.data());
        const Draw drawn = draw(planes_.power[top], temperature, random);
        const size_t old = is_new ? place_of(&frame.framed[column * rank_], top) : drawn.place;
        if (is_new && old == drawn.place) return drawn.uphill;

        images_.resize(orbit_.size() * rank_);
        planes_.point(drawn.place, top, framed_.data());
        apply(flags_.field, flags_.from_frame[block], framed_.data(), rank_, images_.data());
        for (size_t k = rank_; k < images_.size(); k += rank_)
            apply(flags_.field, symmetry.map, &images_[k - rank_], rank_, &images_[k]);
        framed_images_.resize(images_.size());
        for (size_t k = 0; k < images_.size(); k += rank_) {
            apply(flags_.field, flags_.to_frame[block], &images_[k], rank_, &framed_images_[k]);
            planes_.mark(&framed_images_[k], 1, trial_.data());
        }
        const int64_t foreseen = int32_t(scores_[drawn.place] - scores_[old]);
        int64_t change = foreseen;
        if (orbit_.size() > 1 || !is_new) {
            // The scores miss what the images do to each other, so that part may still be refused.
            change = energy(trial_) - energy_;
            const int64_t excess = change / int64_t(orbit_.size()) - foreseen;
            if (excess > 0 && random.below(ODDS) >= odds(excess, temperature)) return false;
        }
        energy_ += change;
        frame.loads.swap(trial_);
        for (size_t k = 0; k < orbit_.size(); ++k) {
            const size_t at = orbit_[k] * rank_;
            std::copy_n(&images_[k * rank_], rank_, &columns[at]);
            std::copy_n(&images_[k * rank_], rank_, &frame.seen[at]);
            std::copy_n(&framed_images_[k * rank_], rank_, &frame.framed[at]);
        }
        return drawn.uphill;
    }

private:
    static constexpr uint64_t ODDS = 1 << 24, HALVINGS = 12;

    // The loads in one block's coordinates, for the columns as they were at its last move.
    struct Frame {
        std::vector<Load> loads;
        Vector seen, framed;
    };

    struct Draw {
        size_t place;
        bool uphill;
    };

    Frame& caught_up(size_t block) {
        Frame& frame = frames_[block];
        const bool fresh = frame.loads.empty();
        if (fresh) frame = {std::vector<Load>(planes_.count() + SPARE), columns, columns};
        if (!fresh && frame.seen == columns) return frame;
        for (size_t at = 0; at < columns.size(); at += rank_) {
            if (!fresh) {
                if (std::equal(&columns[at], &columns[at] + rank_, &frame.seen[at])) continue;
                planes_.mark(&frame.framed[at], -1, frame.loads.data());
            }
            apply(flags_.field, flags_.to_frame[block], &columns[at], rank_, &frame.framed[at]);
            planes_.mark(&frame.framed[at], 1, frame.loads.data());
        }
        frame.seen = columns;
        return frame;
    }

    uint64_t energy(const std::vector<Load>& loads) const {
        return energy_of_.total(loads.data(), planes_.count());
    }

    size_t place_of(const Symbol* framed, size_t top) const {
        const Symbol scale = flags_.field.inv(framed[top]);
        size_t place = 0;
        for (size_t i = 0; i < top; ++i)
            place = place * flags_.field.q + flags_.field.mul(scale, framed[i]);
        return place;
    }

    // ODDS * 2^(-excess / temperature), with straight lines between the powers of two.
    static uint64_t odds(uint64_t excess, uint64_t temperature) {
        if (excess >= HALVINGS * temperature) return 0;
        const uint64_t x = (excess << 8) / temperature;
        return (ODDS - (x & 255) * (ODDS >> 9)) >> (x >> 8);
    }

    Draw draw(size_t count, uint64_t temperature, Random& random) {
        const Score* scores = scores_.data();
        int32_t least = 0;
        for (size_t i = 0; i < count; ++i) least = std::min(least, int32_t(scores[i] - scores[0]));
        const Score base = scores[0] + least, reach = HALVINGS * temperature;
        uint64_t total = 0;
        likely_.clear();
        for (size_t first = 0; first < count; first += SPARE) {
            Score nearest = -1;
            for (size_t i = 0; i < SPARE; ++i)
                nearest = std::min(nearest, scores[first + i] - base);
            if (nearest >= reach) continue;
            for (size_t i = first; i < std::min(count, first + SPARE); ++i)
                if (scores[i] - base < reach)
                    likely_.push_back({total += odds(scores[i] - base, temperature), i});
        }
        const std::pair<uint64_t, size_t> lot{random.below(total), count};
        const size_t place = std::upper_bound(likely_.begin(), likely_.end(), lot)->second;
        // Rounding the weights must not make a tie look like a rise.
        return {place, scores[place] - base > TIE};
    }

    static constexpr Score TIE = 16;

    const Flags& flags_;
    size_t rank_;
    Hyperplanes planes_;
    std::vector<Frame> frames_;
    std::vector<Score> scores_;
    LoadTable weight_, energy_of_;
    uint64_t energy_ = 0;
    std::vector<Load> trial_;
    std::vector<size_t> orbit_;
    Vector framed_, images_, framed_images_;
    std::vector<std::pair<uint64_t, size_t>> likely_;
};

}  // namespace grooa
