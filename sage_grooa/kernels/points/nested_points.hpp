// Points under a nested scramble in any base. The digits of a point become those of the next by one
// addition, and a tile of points is scrambled at a time.
#pragma once

#include "common/row_span.hpp"
#include "points/cell_rounding.hpp"
#include "points/nested_scramble.hpp"
#include "points/net_view.hpp"

namespace grooa {

class NestedPoints {
public:
    NestedPoints(const Field& field, NetView net)
        : field_(field),
          keys_(net.keys, net.keys + net.dimension),
          parts_(net.interlacing),
          levels_((digits_for_a_double(field.q) + parts_ - 1) / parts_),
          rounding_(field.p, digits_for_a_double(field.p)) {
        net.each_prime_column(field, std::min(levels_, net.rows),
                              [&](size_t, size_t, size_t r, Symbol symbol) {
                                  if (symbol) depth_ = std::max(depth_, r + 1);
                              });
        const size_t places = net.columns * field.degree;
        size_ = depth_ * net.dimension;
        columns_.resize((places + 1) * size_);
        net.each_prime_column(field, depth_, [&](size_t c, size_t k, size_t r, Symbol symbol) {
            columns_[c * size_ + r * net.dimension + k] = symbol;
        });
        steps_ = columns_;
        for (size_t c = 1; c < places; ++c)
            field.add_to(&steps_[c * size_], &steps_[(c - 1) * size_], size_);
    }

    size_t steps_per_coordinate() const {
        return parts_ * (levels_ + depth_ * NestedScramble(field_.q).steps_per_digit());
    }

    class Writer {
    public:
        Writer(const NestedPoints& net, size_t count, Ticker& ticker)
            : net_(net), ticker_(ticker), point_(net.size_) {
            const size_t dimension = net.keys_.size();
            tile_points_ = std::min(count, 1 + 511 / dimension);
            for (size_t i = 0; i < tile_points_; ++i)
                keys_.insert(keys_.end(), net.keys_.begin(), net.keys_.end());
            tile_.resize(keys_.size() * net.levels_);
            cells_.resize(keys_.size() / net.parts_);
        }

        void write(Index index, size_t count, double* out) {
            const Field& field = net_.field_;
            const size_t dimension = net_.keys_.size(), size = net_.size_;
            std::copy_n(&net_.columns_[index.size() * size], size, point_.data());
            for (size_t c = 0; c < index.size(); ++c)
                field.add_multiple(point_.data(), index[c], &net_.columns_[c * size], size);
            for (size_t run; count; count -= run, out += run * dimension / net_.parts_) {
                run = std::min(count, tile_points_);
                const size_t lanes = run * dimension;
                for (size_t first = 0; first < lanes; first += dimension) {
                    for (size_t k = 0; k < dimension; ++k)
                        for (size_t r = 0; r < net_.depth_; ++r)
                            tile_[r * lanes + first + k] = point_[r * dimension + k];
                    const size_t carry = increment(index, field.p);
                    field.add_to(point_.data(), &net_.steps_[carry * size], size);
                }
                std::fill(tile_.begin() + net_.depth_ * lanes, tile_.end(), 0);
                nested_digits<false>(field.q, keys_.data(), lanes, tile_.data(), net_.levels_,
                                     ticker_);
                convert(lanes, out);
            }
        }

    private:
        void convert(size_t lanes, double* out) {
            const size_t parts = net_.parts_, count = lanes / parts, degree = net_.field_.degree;
            const uint32_t p = net_.field_.p, q = net_.field_.q;
            const CellRounding rounding = net_.rounding_;
            auto digits = [&](size_t place) {
                return &tile_[place / parts * lanes + place % parts];
            };
            uint64_t* cells = cells_.data();
            std::fill_n(cells, count, 0);
            const size_t whole = rounding.resolved / degree;
            for (size_t place = 0; place < whole; ++place) {
                const Symbol* digit = digits(place);
                for (size_t i = 0; i < count; ++i) cells[i] = cells[i] * q + digit[i * parts];
            }
            // The finest cell ends within the next symbol.
            uint32_t within = 1;
            for (size_t j = 0; j < rounding.resolved % degree; ++j) within *= p;
            const Divisor by_rest(q / within / p), by_p(p);
            const Symbol* last = digits(whole);
            for (size_t i = 0; i < count; ++i) {
                const uint32_t top = by_rest.quotient(last[i * parts]), inner = by_p.quotient(top);
                const uint64_t cell = cells[i] * within + inner, next = top - inner * p;
                out[i] = p == 2 ? binary_fraction((cell * 2 + next) << 11) : rounding(cell, next);
            }
        }

        const NestedPoints& net_;
        Ticker& ticker_;
        size_t tile_points_;
        std::vector<Symbol> point_, tile_;
        std::vector<uint64_t> keys_, cells_;
    };

private:
    const Field& field_;
    std::vector<uint64_t> keys_;
    // Of the `levels_` digits that reach the double, all past `depth_` start as zeros.
    size_t parts_, levels_, depth_ = 1, size_;
    CellRounding rounding_;
    std::vector<Symbol> columns_, steps_;
};

}  // namespace grooa
