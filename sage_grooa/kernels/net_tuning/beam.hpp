// The search for one coordinate's flag, row by row, with the other coordinates fixed.
#pragma once

#include <limits>

#include "common/random.hpp"
#include "net_tuning/spectrum.hpp"

namespace grooa {

using Prices = std::array<float, kModels>;

class Beam {
public:
    // A level keeps as many subspaces as fit in `room` entries, but at most `width`.
    Beam(const Field& field, const Models& models, size_t room, size_t width)
        : quotients_(field), models_(models), room_(room), width_(width), paths_(models.m + 1) {}

    // Lowers the sum of prices[r][model] * (the chance of row r's coset). If `is_placed`, the flag
    // that comes in stays first in the beam, so that the result is no worse.
    void improve(const Spectrum& others, const std::vector<Prices>& prices, Index* flag,
                 bool is_placed, Ticker& ticker) {
        const size_t m = models_.m;
        paths_[0].assign(1, Path{});
        images_.resize(m);
        for (size_t i = 0, place = 1; i < m; ++i, place *= models_.q) images_[i] = place;
        const float* chances = others.chances.data();
        for (size_t r = 0, size = models_.size; r < m; ++r, size /= models_.q) {
            const size_t next_size = size / models_.q;
            const size_t width = std::clamp<size_t>(room_ / next_size, 1 + is_placed, width_);
            find_candidates(paths_[r], chances, size, prices[r], 2 * width);
            ticker.tick(paths_[r].size() * size);
            if (is_placed) {
                const float cost = paths_[r][0].cost + price(prices[r], chances, size, flag[r]);
                candidates_.insert(candidates_.begin(), {cost, 0, flag[r]});
            }
            keep_distinct(paths_[r + 1], width);
            std::vector<float>& folded = folded_[r % 2];
            folded.resize(std::max(folded.size(), paths_[r + 1].size() * kModels * next_size));
            float* out = folded.data();
            for (const Path& path : paths_[r + 1])
                for (size_t model = 0; model < kModels; ++model, out += next_size)
                    quotients_.fold(chances + (path.parent * kModels + model) * size, size,
                                    path.line, out);
            chances = folded.data();
        }
        // All paths end in the whole space, so only the best is left.
        for (size_t r = m, at = 0; r--; at = paths_[r + 1][at].parent)
            flag[r] = paths_[r + 1][at].line;
    }

    // Memory that is free between searches: `size` floats for each model.
    float* scratch() {
        folded_[0].resize(std::max(folded_[0].size(), kModels * models_.size));
        return folded_[0].data();
    }

private:
    struct Path {
        float cost;
        Index parent, line;

        bool operator<(const Path& other) const {
            if (cost != other.cost) return cost < other.cost;
            return parent != other.parent ? parent < other.parent : line < other.line;
        }
    };

    static float price(const Prices& prices, const float* chances, size_t size, size_t line) {
        float sum = prices[0] * chances[line];
        for (size_t model = 1; model < kModels; ++model)
            sum += prices[model] * chances[model * size + line];
        return sum;
    }

    void find_candidates(const std::vector<Path>& paths, const float* chances, size_t size,
                         const Prices prices, size_t count) {
        constexpr size_t kBlock = 32;
        float bar = std::numeric_limits<float>::infinity();
        auto cut = [&] {
            std::nth_element(candidates_.begin(), candidates_.begin() + count - 1,
                             candidates_.end());
            candidates_.resize(count);
            bar = candidates_.back().cost;
        };
        candidates_.clear();
        for (Index parent = 0; parent < paths.size(); ++parent, chances += kModels * size) {
            const float base = paths[parent].cost;
            auto offer = [&](size_t first, size_t last) {
                for (size_t line = first; line < last; ++line)
                    if (const float cost = base + price(prices, chances, size, line); cost < bar)
                        candidates_.push_back({cost, parent, Index(line)});
                if (candidates_.size() >= 2 * count) cut();
            };
            for (size_t place = 1; place < size && base < bar; place *= models_.q) {
                size_t line = place;
                for (; line + kBlock <= 2 * place; line += kBlock) {
                    int below = 0;
#pragma GCC unroll 1
                    for (size_t i = 0; i < kBlock; ++i)
                        below |= -(base + price(prices, chances + line, size, i) < bar);
                    if (below) offer(line, line + kBlock);
                }
                offer(line, 2 * place);
            }
        }
        if (candidates_.size() > count) cut();
        std::sort(candidates_.begin(), candidates_.end());
    }

    // Keeps the cheapest path to each subspace, which the images of the unit vectors identify.
    void keep_distinct(std::vector<Path>& paths, size_t width) {
        const size_t m = models_.m;
        paths.clear();
        next_images_.resize((width + 1) * m);
        size_t slots = 4;
        while (slots < 4 * width) slots *= 2;
        seen_.assign(slots, {0, 0});
        auto add = [&](const Path& path) {
            Index* images = &next_images_[paths.size() * m];
            const Index place = quotients_.top_place(path.line);
            uint64_t key = 0;
            for (size_t i = 0; i < m; ++i)
                images[i] = quotients_.reduced(images_[path.parent * m + i], path.line, place);
            for (size_t i = 0; i < m; ++i) key = key * 0x9E3779B97F4A7C15 + images[i];
            key = Random::mix(key) | 1;
            size_t slot = key >> 32 & (slots - 1);
            while (seen_[slot].first && seen_[slot].first != key) slot = (slot + 1) & (slots - 1);
            if (!seen_[slot].first) {
                seen_[slot] = {key, paths.size()};
                paths.push_back(path);
            } else if (path.cost < paths[seen_[slot].second].cost) {
                paths[seen_[slot].second] = path;
            }
        };
        for (size_t i = 0; i < candidates_.size() && paths.size() < width; ++i) add(candidates_[i]);
        images_.swap(next_images_);
    }

    Quotients quotients_;
    const Models& models_;
    size_t room_, width_;
    std::vector<std::vector<Path>> paths_;
    std::vector<Path> candidates_;
    std::vector<Index> images_, next_images_;
    std::vector<std::pair<uint64_t, size_t>> seen_;
    std::vector<float> folded_[2];
};

}  // namespace grooa
