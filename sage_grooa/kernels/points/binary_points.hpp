// Points in characteristic 2, where a coordinate is one word, read from its highest bit down.
// A block of consecutive points becomes the next block by one exclusive or, so that the loops are
// long in any dimension.
#pragma once

#include "points/cell_rounding.hpp"
#include "points/nested_scramble.hpp"
#include "points/net_view.hpp"

namespace grooa {

class BinaryPoints {
public:
    // A nested scramble needs q = 2.
    BinaryPoints(const Field& field, NetView net)
        : parts_(net.interlacing), dimension_(net.dimension / parts_) {
        const size_t places = net.columns * field.degree;
        while (low_places_ < places && dimension_ << low_places_ < 128) ++low_places_;
        width_ = dimension_ << low_places_, size_ = width_ * parts_;
        first_block_.resize(size_), steps_.resize((places - low_places_) * size_);
        if (net.keys) keys_.resize(size_);
        std::vector<uint64_t> columns(places + 1);
        for (size_t k = 0; k < net.dimension; ++k) {
            pack(field, net, k, columns);
            const size_t first = k % parts_ * width_ + k / parts_;
            uint64_t* words = &first_block_[first];
            words[0] = columns[places];
            for (size_t place = 0, known = dimension_; place < low_places_; ++place, known *= 2)
                for (size_t i = 0; i < known; i += dimension_)
                    words[known + i] = words[i] ^ columns[place];
            uint64_t step = 0;
            for (size_t place = low_places_; place < places; ++place)
                repeat(step ^= columns[place], &steps_[(place - low_places_) * size_ + first]);
            if (net.keys) repeat(net.keys[k], &keys_[first]);
        }
    }

    size_t steps_per_coordinate() const { return keys_.empty() ? 1 : 8 * parts_; }

    class Writer {
    public:
        Writer(const BinaryPoints& net, size_t, Ticker& ticker)
            : net_(net), ticker_(ticker), scrambled_(net.keys_.size()) {}

        void write(Index index, size_t count, double* out) {
            const size_t low = net_.low_places_;
            size_t first = 0;
            for (size_t place = 0; place < low; ++place)
                first += index[place] * net_.dimension_ << place;
            block_ = net_.first_block_;
            // The steps are running sums of the columns, so the Gray code selects them.
            for (size_t place = low; place < index.size(); ++place)
                if (index[place] ^ (place + 1 < index.size() && index[place + 1])) step(place);
            for (size_t left = count * net_.dimension_;; first = 0) {
                const size_t run = std::min(left, net_.width_ - first);
                if (scrambled_.empty())
                    convert(&block_[first], run, out);
                else
                    write_nested(first, run, out);
                ticker_.tick(run * net_.steps_per_coordinate());
                if (!(left -= run)) return;
                out += run;
                step(increment(index, 2, low));
            }
        }

    private:
        void step(size_t place) {
            const uint64_t* __restrict terms =
                &net_.steps_[(place - net_.low_places_) * net_.size_];
            uint64_t* __restrict words = block_.data();
            for (size_t i = 0, size = net_.size_; i < size; ++i) words[i] ^= terms[i];
        }

        static void convert(const uint64_t* words, size_t count, double* out) {
            for (size_t i = 0; i < count; ++i) out[i] = binary_fraction(words[i]);
        }

        void write_nested(size_t first, size_t count, double* out) {
            constexpr size_t LANES = NestedScramble::LANES;
            const size_t parts = std::min<size_t>(53, net_.parts_), width = net_.width_;
            for (size_t lanes; count; count -= lanes, first += lanes, out += lanes) {
                lanes = std::min(LANES, count);
                for (size_t at = first; at < parts * width; at += width)
                    NestedScramble::apply_to_bits(&net_.keys_[at], lanes, &block_[at],
                                                  &scrambled_[at]);
                if (parts == 1) {
                    convert(&scrambled_[first], lanes, out);
                    continue;
                }
                uint64_t woven[LANES] = {};
                for (size_t place = 0; place < 53; ++place) {
                    const uint64_t* words = &scrambled_[place % parts * width + first];
                    const uint64_t move = place - place / parts, bit = uint64_t(1) << (63 - place);
                    for (size_t i = 0; i < lanes; ++i) woven[i] |= words[i] >> move & bit;
                }
                convert(woven, lanes, out);
            }
        }

        const BinaryPoints& net_;
        Ticker& ticker_;
        std::vector<uint64_t> block_, scrambled_;
    };

private:
    // The columns of coordinate k over GF(2), and then its shift.
    void pack(const Field& field, NetView net, size_t k, std::vector<uint64_t>& columns) const {
        std::fill(columns.begin(), columns.end(), 0);
        const size_t degree = field.degree, bits = (52 + parts_) / parts_;
        for (size_t r = 0; r < net.rows && r * degree < bits; ++r) {
            auto placed = [&](uint64_t symbol) { return symbol << (64 - degree) >> r * degree; };
            const Symbol* row = net.row(k, r);
            uint64_t* column = columns.data();
            if (degree == 1)
                for (size_t c = 0; c < net.columns; ++c) column[c] |= uint64_t(row[c]) << (63 - r);
            else
                for (size_t c = 0; c < net.columns; ++c)
                    for (size_t t = 0; t < degree; ++t)
                        *column++ |= placed(field.mul(row[c], Symbol(1) << t));
            columns.back() |= placed(net.shift[k * net.rows + r]);
        }
    }

    void repeat(uint64_t word, uint64_t* out) const {
        for (size_t i = 0; i < width_; i += dimension_) out[i] = word;
    }

    size_t parts_, dimension_, low_places_ = 0, width_, size_;
    // A block is laid out as [part of an interlaced coordinate][point][coordinate].
    std::vector<uint64_t> first_block_, steps_, keys_;
};

}  // namespace grooa
