// A basis of GF(q)^m that grows from the rows met, and coordinates modulo its first vectors.
#pragma once

#include "common/field.hpp"
#include "net_search/weight_table.hpp"

namespace grooa::net_search {

class Frame {
public:
    Frame(const Field& field, const Packing& packing, size_t m)
        : field_(field),
          packing_(packing),
          m_(m),
          basis_(m * m),
          echelon_(2 * m * m),
          work_(2 * m) {}

    void clear() { pivots_.clear(), hidden_ = 0; }
    // From now on, work modulo the vectors so far.
    void hide() { hidden_ = pivots_.size(); }
    size_t digits() const { return (pivots_.size() - hidden_) * field_.degree; }

    // Find the coordinates of a row, which joins the basis if it is independent.
    void meet(const Symbol* row) {
        Symbol *rest = work_.data(), *coordinates = rest + m_;
        std::copy_n(row, m_, rest);
        std::fill_n(coordinates, m_, 0);
        // An echelon row is a vector, then minus its coordinates.
        const size_t rank = pivots_.size();
        for (size_t i = 0; i < rank; ++i)
            if (const Symbol lead = rest[pivots_[i]])
                field_.add_multiple(rest + pivots_[i], field_.neg(lead),
                                    &echelon_[2 * m_ * i + pivots_[i]], m_ + i + 1 - pivots_[i]);
        const size_t pivot = std::find_if(rest, rest + m_, [](Symbol a) { return a; }) - rest;
        if (pivot == m_) return;
        coordinates[rank] = field_.neg(1);
        const Symbol scale = field_.inv(rest[pivot]);
        for (size_t j = 0; j < 2 * m_; ++j)
            echelon_[2 * m_ * rank + j] = field_.mul(scale, rest[j]);
        std::copy_n(row, m_, &basis_[m_ * rank]);
        pivots_.push_back(pivot);
        std::fill_n(coordinates, m_, 0);
        coordinates[rank] = 1;
    }

    // Add generators over GF(p) of the multiples of the last row met.
    void append_generators(std::vector<Point>& generators) const {
        const size_t bits = packing_.bits * field_.degree;
        for (uint64_t factor = 1; factor < field_.q; factor *= field_.p) {
            Point point = 0;
            for (size_t i = pivots_.size(); i-- > hidden_;) {
                const Symbol a = work_[m_ + i];
                point = point << bits |
                        (field_.degree == 1 ? a : packing_.point(field_.mul(factor, a)));
            }
            generators.push_back(point);
        }
    }

    void complete() {
        std::vector<Symbol> unit(m_);
        for (size_t j = 0; j < m_ && pivots_.size() < m_; ++j) {
            unit[j] = 1;
            meet(unit.data());
            unit[j] = 0;
        }
    }

    // The row whose coordinates are the digits of a number in base q.
    void write_row(uint64_t number, Symbol* row) const {
        std::fill_n(row, m_, 0);
        for (size_t i = hidden_; number; ++i, number /= field_.q)
            field_.add_multiple(row, number % field_.q, &basis_[m_ * i], m_);
    }

private:
    const Field& field_;
    const Packing& packing_;
    const size_t m_;
    size_t hidden_ = 0;
    std::vector<size_t> pivots_;
    std::vector<Symbol> basis_, echelon_, work_;
};

}  // namespace grooa::net_search
