// Points in odd characteristic, from their digits over the prime field.
// Consecutive points share the high digits of their index. Each is the digitwise sum of a base
// point for those digits and an entry of one table for the low digits.
#pragma once

#include <cmath>

#include "common/row_span.hpp"
#include "points/cell_rounding.hpp"
#include "points/net_view.hpp"

namespace grooa {

class OddPoints {
public:
    OddPoints(const Field& field, const Field& prime_field, NetView net)
        : prime_field_(prime_field),
          digits_(std::min(digits_for_a_double(field.p), net.rows * field.degree)),
          dimension_(net.dimension),
          columns_((net.columns * field.degree + 1) * dimension_ * digits_) {
        const size_t degree = field.degree, depth = (digits_ + degree - 1) / degree;
        const Divisor by_p(field.p);
        net.each_prime_column(field, depth, [&](size_t c, size_t k, size_t r, Symbol symbol) {
            for (size_t j = (r + 1) * degree; j-- > r * degree; symbol = by_p.quotient(symbol))
                if (j < digits_)
                    columns_[(c * dimension_ + k) * digits_ + j] =
                        symbol - by_p.quotient(symbol) * field.p;
        });
    }

    size_t steps_per_coordinate() const { return 1 + digits_ / 4; }

    class Writer;

private:
    const Field& prime_field_;
    size_t digits_, dimension_;
    // A row holds one column of every matrix, `digits_` entries each. The last row is the shift.
    std::vector<Symbol> columns_;
};

class OddPoints::Writer {
public:
    // `count` is about the number of points that this writer will be asked for.
    Writer(const OddPoints& net, size_t count, Ticker& ticker)
        : field_(net.prime_field_),
          ticker_(ticker),
          digits_(net.digits_),
          dimension_(net.dimension_),
          columns_{net.columns_.data(), net.columns_.size() / (digits_ * dimension_),
                   digits_ * dimension_},
          rounding_(field_.p, digits_),
          places_(digits_),
          numerators_((1 + 255 / dimension_) * dimension_) {
        const Field& field = field_;
        const MatrixView columns = columns_;
        const size_t digits = digits_;
        // A sum of digits times these places holds the cell, and below it the next digit.
        for (size_t j = rounding_.resolved, place = 256; j--; place *= field.p) places_[j] = place;
        if (rounding_.resolved < digits) places_[rounding_.resolved] = 1;
        // Balances the table, which is made once, against the base points.
        const double most =
            std::min({8 * std::sqrt(double(count)), count / 2.0, 1e6 / columns.columns});
        while (low_digits_ + 1 < columns.rows && block_ * field.p <= most)
            block_ *= field.p, ++low_digits_;
        while (codes_ * field.p <= std::min<uint64_t>(256, block_ / 8)) codes_ *= field.p, ++group_;
        if (!group_) group_ = 1, codes_ = 0;
        groups_ = (digits + group_ - 1) / group_;
        lows_ =
            encode(combinations<Symbol>(field, columns, 0, low_digits_, columns.columns, ticker_));
    }

    void write(Index index, size_t count, double* out) {
        size_t offset = 0;
        for (size_t i = low_digits_; i--; index[i] = 0) offset = offset * field_.p + index[i];
        index.push_back(1);
        std::vector<Symbol> base(columns_.columns);
        for (size_t run; count; count -= run, out += run * dimension_, offset = 0) {
            run = std::min<size_t>(count, block_ - offset);
            multiply(field_, {index.data(), 1, index.size()}, columns_, base.data());
            write_block(base, &lows_[offset * dimension_ * groups_], run, out);
            increment(index, field_.p, low_digits_);
            ticker_.tick((run * groups_ + digits_ * index.size()) * dimension_);
        }
    }

private:
    // Packs each group of digits into a code.
    std::vector<uint64_t> encode(const std::vector<Symbol>& digits) const {
        std::vector<uint64_t> codes(digits.size() / digits_ * groups_);
        uint64_t* code = codes.data();
        for (const Symbol* digit = digits.data(); code != codes.data() + codes.size();)
            for (size_t first = 0; first < digits_; first += group_, ++code)
                for (size_t j = first; j < std::min(digits_, first + group_); ++j)
                    *code = *code * field_.p + *digit++;
        return codes;
    }

    void write_block(const std::vector<Symbol>& base, const uint64_t* low, size_t run,
                     double* out) {
        const size_t count = run * dimension_;
        if (!codes_) return write_digit_by_digit(base, low, count, out);
        tabulate(base);
        auto look_up = [sums = sums_.data(), codes = codes_](size_t group, uint64_t code) {
            return sums[group * codes + code];
        };
        switch (groups_) {
            case 2: return write_sums<2>(low, count, out, look_up);
            case 3: return write_sums<3>(low, count, out, look_up);
            case 4: return write_sums<4>(low, count, out, look_up);
            default: return write_sums<0>(low, count, out, look_up);
        }
    }

    void write_digit_by_digit(const std::vector<Symbol>& base, const uint64_t* low, size_t count,
                              double* out) {
        const size_t resolved = rounding_.resolved;
        for (const double* end = out + count; out != end;)
            for (size_t first = 0; first < base.size(); first += digits_, low += digits_) {
                auto digit = [&](size_t j) { return field_.add(base[first + j], low[j]); };
                uint64_t cell = 0;
                for (size_t j = 0; j < resolved; ++j) cell = cell * field_.p + digit(j);
                *out++ = rounding_(cell, resolved < digits_ ? digit(resolved) : 0);
            }
    }

    // `Groups` is the number of groups in a coordinate, or 0 if it is not known when compiling.
    template <size_t Groups, class Term>
    void write_sums(const uint64_t* low, size_t count, double* out, Term term) {
        const size_t groups = Groups ? Groups : groups_, all_groups = groups * dimension_;
        const CellRounding rounding = rounding_;
        // The look-ups are scalar, and the rounding is left to a loop that vectorizes.
        uint64_t* numerators = numerators_.data();
        for (size_t run; count; count -= run, out += run) {
            run = std::min(count, numerators_.size());
            for (size_t i = 0, group = 0; i < run; ++i) {
                uint64_t numerator = 0;
                for (size_t g = 0; g < groups; ++g) numerator += term(group++, *low++);
                asm("" : "+r"(numerator));
                numerators[i] = numerator;
                if (group == all_groups) group = 0;
            }
            for (size_t i = 0; i < run; ++i)
                out[i] = rounding(numerators[i] >> 8, numerators[i] & 255);
        }
    }

    // What each code of each group adds to the numerator, once the base point is added to it.
    void tabulate(const std::vector<Symbol>& base) {
        sums_.resize(dimension_ * groups_ * codes_);
        uint64_t* sums = sums_.data();
        for (size_t k = 0; k < dimension_; ++k)
            for (size_t first = 0; first < digits_; first += group_, sums += codes_) {
                sums[0] = 0;
                for (size_t j = std::min(digits_, first + group_), known = 1; j-- > first;
                     known *= field_.p)
                    for (Symbol digit = field_.p; digit--;) {
                        const uint64_t term = field_.add(base[k * digits_ + j], digit) * places_[j];
                        for (size_t i = 0; i < known; ++i) sums[digit * known + i] = sums[i] + term;
                    }
            }
    }

    const Field& field_;
    Ticker& ticker_;
    size_t digits_, dimension_, low_digits_ = 0, group_ = 0, groups_ = 0;
    MatrixView columns_;
    uint64_t block_ = 1, codes_ = 1;
    CellRounding rounding_;
    std::vector<uint64_t> places_, numerators_, lows_, sums_;
};

}  // namespace grooa
