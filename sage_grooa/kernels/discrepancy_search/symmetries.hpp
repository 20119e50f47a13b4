// Linear maps that permute the flags of the blocks, as PGL(2, q) does those of RTS.
//
// Such a map takes each transform to one with the same net, but for the order of its coordinates.
#pragma once

#include <optional>
#include <set>

#include "discrepancy_search/moving_net.hpp"

namespace grooa {

// A column of block j, as a row, times `map` is a column of block images[j].
struct Symmetry {
    std::vector<size_t> images;
    Columns map;
};

inline void map_column(const Field& field, size_t size, const Symbol* column, const Columns& map,
                       Symbol* image) {
    std::fill_n(image, size, 0);
    for (size_t r = 0; r < size; ++r) field.add_multiple(image, column[r], &map[r * size], size);
}

class SymmetryFinder {
public:
    // It finds nothing unless the blocks are regular. What it finds depends on their flags alone.
    explicit SymmetryFinder(const MovingNet& net) : field_(net.field), size_(net.rank) {
        if (net.depth != size_ || net.dimension < 3 || net.dimension > MOST_BLOCKS) return;
        for (size_t j = 0; j < net.dimension; ++j) {
            blocks_.emplace_back(net.column(j, 0), net.column(j, 0) + size_ * size_);
            const auto inverted = inverse(blocks_[j]);
            if (!inverted) return;
            inverses_.push_back(*inverted);
        }
        if (const auto home = frame(0, 1, 2)) from_home_ = inverse(*home);
    }

    // Those that take block 0 to block `first`, one for each class of scalar multiples.
    std::vector<Symmetry> taking_0_to(size_t first) const {
        std::vector<Symmetry> found;
        for (size_t second = 0; from_home_ && second < blocks_.size(); ++second)
            for (size_t third = 0; third < blocks_.size(); ++third) {
                if (first == second || first == third || second == third) continue;
                const auto away = frame(first, second, third);
                if (!away) continue;
                Symmetry symmetry{{first, second, third}, product(*from_home_, *away)};
                if (find_images(symmetry)) found.push_back(std::move(symmetry));
            }
        return found;
    }

    // Those whose cycles all have the order of the map as their length: one permutation a length.
    std::vector<Symmetry> cyclic() const {
        std::vector<Symmetry> found;
        std::set<size_t> lengths;
        for (const Symmetry& symmetry : taking_0_to(1)) {
            const size_t length = cycle_length(symmetry.images);
            if (length && !lengths.count(length) && add_multiples(symmetry, length, found))
                lengths.insert(length);
        }
        return found;
    }

private:
    static constexpr size_t MOST_BLOCKS = 18;

    Columns product(const Columns& left, const Columns& right) const {
        Columns result(size_ * size_);
        for (size_t i = 0; i < size_; ++i)
            map_column(field_, size_, &left[i * size_], right, &result[i * size_]);
        return result;
    }

    void scale(Symbol* entries, size_t count, Symbol factor) const {
        for (size_t i = 0; i < count; ++i) entries[i] = field_.mul(entries[i], factor);
    }

    Columns identity() const {
        Columns result(size_ * size_);
        for (size_t i = 0; i < size_; ++i) result[i * size_ + i] = 1;
        return result;
    }

    // Clears a column of `matrix` in the rows from `first` on, and does the same to `companion`.
    void clear(Columns& matrix, Columns& companion, size_t pivot, size_t column,
               size_t first) const {
        const Symbol factor = field_.inv(matrix[pivot * size_ + column]);
        for (Columns* rows : {&matrix, &companion}) scale(&(*rows)[pivot * size_], size_, factor);
        for (size_t r = first; r < size_; ++r) {
            const Symbol multiple = r == pivot ? 0 : field_.neg(matrix[r * size_ + column]);
            for (Symbol* rows : {matrix.data(), companion.data()})
                field_.add_multiple(rows + r * size_, multiple, rows + pivot * size_, size_);
        }
    }

    std::optional<Columns> inverse(Columns matrix) const {
        Columns result = identity();
        for (size_t i = 0; i < size_; ++i) {
            for (size_t r = i + 1; !matrix[i * size_ + i]; ++r) {
                if (r == size_) return {};
                for (Symbol* rows : {matrix.data(), result.data()})
                    field_.add_to(rows + i * size_, rows + r * size_, size_);
            }
            clear(matrix, result, i, i, 0);
        }
        return result;
    }

    // The basis that spans flag b forwards and flag a backwards, and sums to the first column of c.
    std::optional<Columns> frame(size_t a, size_t b, size_t c) const {
        Columns basis = blocks_[b], in_a = product(basis, inverses_[a]);
        for (size_t i = 0; i < size_; ++i) {
            if (!in_a[i * size_ + size_ - 1 - i]) return {};
            clear(in_a, basis, i, size_ - 1 - i, i);
        }
        const Columns weights = product(blocks_[c], *inverse(basis));
        for (size_t i = 0; i < size_; ++i) {
            if (!weights[i]) return {};
            scale(&basis[i * size_], size_, weights[i]);
        }
        return basis;
    }

    bool is_triangular(const Columns& matrix) const {
        for (size_t i = 0; i < size_; ++i)
            for (size_t k = i + 1; k < size_; ++k)
                if (matrix[i * size_ + k]) return false;
        return true;
    }

    // Whether the map permutes the flags. It fills in the images.
    bool find_images(Symmetry& symmetry) const {
        std::vector<size_t>& images = symmetry.images;
        for (size_t j = 0; j < blocks_.size(); ++j) {
            const Columns moved = product(blocks_[j], symmetry.map);
            if (j == images.size()) images.push_back(0);
            size_t& image = images[j];
            while (std::count(images.begin(), images.begin() + j, image) ||
                   !is_triangular(product(moved, inverses_[image])))
                if (++image == blocks_.size()) return false;
        }
        return true;
    }

    // The length of the cycles of a permutation, or 0 if they differ.
    static size_t cycle_length(const std::vector<size_t>& images) {
        std::set<size_t> lengths;
        for (size_t j = 0; j < images.size(); ++j) {
            size_t length = 1;
            for (size_t k = images[j]; k != j; k = images[k]) ++length;
            lengths.insert(length);
        }
        return lengths.size() == 1 ? *lengths.begin() : 0;
    }

    // Adds the multiples of the map that come back to the identity after one cycle.
    bool add_multiples(Symmetry symmetry, size_t length, std::vector<Symmetry>& found) const {
        const size_t before = found.size();
        Columns map = symmetry.map;
        // The frames fix the map up to a scalar, which must not depend on the current columns.
        const Symbol lead = *std::find_if(map.begin(), map.end(), [](Symbol x) { return x; });
        scale(map.data(), map.size(), field_.inv(lead));
        for (Symbol factor = 1; factor < field_.q; ++factor) {
            symmetry.map = map;
            scale(symmetry.map.data(), map.size(), factor);
            Columns power = identity();
            for (size_t i = 0; i < length; ++i) power = product(power, symmetry.map);
            if (power == identity()) found.push_back(symmetry);
        }
        return found.size() > before;
    }

    const Field& field_;
    const size_t size_;
    std::vector<Columns> blocks_, inverses_;
    std::optional<Columns> from_home_;
};

}  // namespace grooa
