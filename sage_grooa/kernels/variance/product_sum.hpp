// The sum, over points, of a product with one factor for each coordinate's first nonzero digit.
//
// The sum cancels heavily, so it is taken in fixed point. Each multiplication is then off by at
// most one unit for each limb, and the additions are exact.
#pragma once

#include "common/field.hpp"

namespace grooa {

using Limb = uint64_t;

// A factor is `limbs` words of a magnitude below 1, least first, and a word that is 1 if negative.
struct FactorTable {
    const Limb* data;
    size_t dimension, digits, limbs;
};

// The first nonzero digits of the points offset + span(columns before it), in any prime base.
class DigitWalk {
public:
    DigitWalk(const Field& field, MatrixView columns, size_t offset, size_t digits)
        : field_(field),
          columns_(columns),
          digits_(digits),
          point_(columns[offset], columns[offset + 1]) {}

    size_t first_nonzero(size_t coordinate) const {
        const Symbol* digit = &point_[coordinate * digits_];
        size_t place = 0;
        while (place < digits_ && !digit[place]) ++place;
        return place;
    }

    void step(uint64_t index) {
        size_t column = 0;
        for (; index % field_.p == 0; index /= field_.p) ++column;
        field_.add_to(point_.data(), columns_[column], point_.size());
    }

private:
    const Field& field_;
    MatrixView columns_;
    size_t digits_;
    std::vector<Symbol> point_;
};

// The same in base 2, with a word for each coordinate.
class BitWalk {
public:
    BitWalk(const Field&, MatrixView columns, size_t offset, size_t digits)
        : dimension_(columns.columns / digits), words_((offset + 1) * dimension_) {
        for (size_t i = 0; i < words_.size(); ++i)
            for (size_t place = 0; place < digits; ++place)
                words_[i] |= uint64_t(columns.data[i * digits + place]) << place;
        point_.assign(words_.end() - dimension_, words_.end());
        for (uint64_t& word : point_) word |= uint64_t(1) << digits;
    }

    size_t first_nonzero(size_t coordinate) const { return __builtin_ctzll(point_[coordinate]); }

    void step(uint64_t index) {
        const uint64_t* column = &words_[__builtin_ctzll(index) * dimension_];
        for (size_t j = 0, count = dimension_; j < count; ++j) point_[j] ^= column[j];
    }

private:
    size_t dimension_;
    std::vector<uint64_t> words_, point_;
};

// Drops the partial products that lie wholly below the last place, and the low halves next to it.
inline void multiply_fractions(Limb* product, const Limb* factor, size_t limbs) {
    using Wide = unsigned __int128;
    if (limbs == 2) {
        Wide result = Wide(product[1]) * factor[1] + Limb(Wide(product[1]) * factor[0] >> 64) +
                      Limb(Wide(product[0]) * factor[1] >> 64);
        product[0] = Limb(result), product[1] = Limb(result >> 64);
        return;
    }
    // Row i fills places 0 to i, which later rows no longer read from `product`.
    for (size_t i = 0; i < limbs; ++i) {
        const Limb left = product[i];
        const Limb* right = factor + limbs - 1 - i;
        Wide carry = Wide(left) * right[0] >> 64;
        for (size_t k = 0; k < i; ++k, carry >>= 64)
            product[k] = Limb(carry += Wide(left) * right[k + 1] + product[k]);
        product[i] = Limb(carry);
    }
}

// `sums` has limbs + 1 words for the positive products, then as many for the negative ones.
template <class Walk, size_t FixedLimbs>
void add_products(Walk walk, uint64_t count, FactorTable table, Limb* sums) {
    const size_t limbs = FixedLimbs ? FixedLimbs : table.limbs, entry = limbs + 1;
    Limb fixed[FixedLimbs + 1];
    std::vector<Limb> long_product(limbs);
    Limb* product = FixedLimbs ? fixed : long_product.data();
    Control control;
    Ticker ticker(control);
    for (uint64_t index = 1;; ++index) {
        std::fill_n(product, limbs, ~Limb(0));
        Limb negative = 0;
        for (size_t j = 0; j < table.dimension; ++j) {
            const Limb* factor =
                table.data + (j * (table.digits + 1) + walk.first_nonzero(j)) * entry;
            multiply_fractions(product, factor, limbs);
            negative ^= factor[limbs];
        }
        Limb* sum = sums + negative * entry;
        unsigned __int128 carry = 0;
        for (size_t k = 0; k < limbs; ++k, carry >>= 64)
            sum[k] = Limb(carry = carry + sum[k] + product[k]);
        sum[limbs] += Limb(carry);
        if (index == count) return;
        walk.step(index);
        ticker.tick(table.dimension * limbs);
    }
}

// Row i of `columns` is column i of every matrix. There are fewer than 2^64 points to walk.
inline void product_sum(const Field& field, MatrixView columns, size_t offset, FactorTable table,
                        Limb* sums) {
    uint64_t count = 1;
    for (size_t i = 0; i < offset; ++i) count *= field.p;
    auto run = [&](auto walk) {
        if (table.limbs == 2) return add_products<decltype(walk), 2>(walk, count, table, sums);
        add_products<decltype(walk), 0>(walk, count, table, sums);
    };
    if (field.p == 2 && table.digits < 64)
        run(BitWalk(field, columns, offset, table.digits));
    else
        run(DigitWalk(field, columns, offset, table.digits));
}

}  // namespace grooa
