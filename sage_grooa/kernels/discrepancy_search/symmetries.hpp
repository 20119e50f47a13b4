// Linear maps that permute the flags of the blocks in cycles of one length, as those of RTS allow.
//
// If each block is the image of the one before it in its cycle, then permuting the coordinates
// keeps the net. Its boxes tie in whole orbits, so fewer of them have to be good at once.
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

class SymmetryFinder {
public:
    explicit SymmetryFinder(const MovingNet& net) : net_(net), field_(net.field), size_(net.rank) {}

    // One symmetry for each length of cycle and scalar. They depend on the flags alone.
    std::vector<Symmetry> find() {
        std::vector<Symmetry> found;
        const size_t count = net_.dimension;
        if (net_.depth != size_ || count < 3 || count > MOST_BLOCKS) return found;
        for (size_t j = 0; j < count; ++j) {
            blocks_.emplace_back(net_.column(j, 0), net_.column(j, 0) + size_ * size_);
            const auto inverted = inverse(blocks_[j]);
            if (!inverted) return found;
            inverses_.push_back(*inverted);
        }
        const auto home = frame(0, 1, 2);
        if (!home) return found;
        const Columns from_home = *inverse(*home);
        std::set<size_t> lengths;
        for (size_t second = 0; second < count; ++second)
            for (size_t third = 0; third < count; ++third) {
                const auto away = frame(1, second, third);
                if (!away) continue;
                Symmetry symmetry{{}, product(from_home, *away)};
                const size_t length = cycle_length(symmetry);
                if (length && !lengths.count(length) && add_multiples(symmetry, length, found))
                    lengths.insert(length);
            }
        return found;
    }

private:
    static constexpr size_t MOST_BLOCKS = 18;

    Columns product(const Columns& left, const Columns& right) const {
        Columns result(size_ * size_);
        multiply(field_, {left.data(), size_, size_}, {right.data(), size_, size_}, result.data());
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

    // Fills in the images. It gives 0 unless they form cycles of one length above 1.
    size_t cycle_length(Symmetry& symmetry) const {
        const size_t count = blocks_.size();
        for (const Columns& block : blocks_) {
            const Columns moved = product(block, symmetry.map);
            size_t image = 0;
            while (!is_triangular(product(moved, inverses_[image])))
                if (++image == count) return 0;
            symmetry.images.push_back(image);
        }
        std::set<size_t> lengths;
        for (size_t j = 0; j < count; ++j) {
            size_t length = 1;
            for (size_t k = symmetry.images[j]; k != j; k = symmetry.images[k])
                if (++length > count) return 0;
            lengths.insert(length);
        }
        return lengths.size() == 1 && *lengths.begin() > 1 ? *lengths.begin() : 0;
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

    const MovingNet& net_;
    const Field& field_;
    const size_t size_;
    std::vector<Columns> blocks_, inverses_;
};

}  // namespace grooa
