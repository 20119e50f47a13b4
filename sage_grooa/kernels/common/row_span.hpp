// All the rows of a linear array at once, each as the sum of two table entries.
#pragma once

#include <cstring>

#include "common/field.hpp"

namespace grooa {

// Division of 32-bit numbers by one fixed number, as a multiplication.
class Divisor {
public:
    explicit Divisor(uint32_t divisor) : reciprocal_(UINT64_MAX / divisor) {}

    uint32_t quotient(uint32_t n) const {
        return (unsigned __int128)reciprocal_ * (n + uint64_t(1)) >> 64;
    }

private:
    uint64_t reciprocal_;
};

// Every combination of the rows first .. last - 1 of `matrix`, `stride` entries apart.
// Combination i has the base-q digits of i, least significant first, as its coefficients.
template <class Entry>
std::vector<Entry> combinations(const Field& field, MatrixView matrix, size_t first, size_t last,
                                size_t stride, Ticker& ticker) {
    std::vector<Entry> table(stride);
    std::vector<Symbol> multiple(matrix.columns);
    for (size_t row = first; row < last; ++row) {
        const size_t known = table.size();
        table.resize(known * field.q);
        for (uint64_t c = 1; c < field.q; ++c) {
            for (size_t j = 0; j < matrix.columns; ++j) multiple[j] = field.mul(c, matrix[row][j]);
            for (size_t at = 0; at < known; at += stride) {
                for (size_t j = 0; j < matrix.columns; ++j)
                    table[c * known + at + j] = field.add(table[at + j], multiple[j]);
                ticker.tick(stride);
            }
        }
    }
    return table;
}

template <class Entry>
class SpanWriter {
public:
    SpanWriter(const Field& field, MatrixView matrix)
        : field_(field),
          width_(matrix.columns),
          stride_((width_ + LANES - 1) / LANES * LANES),
          low_(combinations<Entry>(field, matrix, 0, matrix.rows / 2, stride_, ticker_)),
          high_(
              combinations<Entry>(field, matrix, matrix.rows / 2, matrix.rows, stride_, ticker_)) {}

    // Writes the combinations order[0], order[1], ..., or 0, 1, ... if `order` is null.
    void write(const uint32_t* order, size_t count, Entry* out) {
        const Entry p = field_.p;
        if (field_.p == 2) {
            write_sums(order, count, out, [](Lanes a, Lanes b) { return a ^ b; });
        } else if (field_.degree == 1 && field_.p < 128) {
            write_sums(order, count, out, [p](Lanes a, Lanes b) {
                const Lanes sum = a + b, reduced = sum - p;
                return sum < reduced ? sum : reduced;
            });
        } else if (field_.degree == 1) {
            write_sums(order, count, out, [p](Lanes a, Lanes b) {
                const Lanes gap = p - b;
                return a - gap + (Lanes(a < gap) & p);
            });
        } else {
            write_sums(order, count, out, [this](Lanes a, Lanes b) {
                for (size_t i = 0; i < LANES; ++i) a[i] = field_.add(a[i], b[i]);
                return a;
            });
        }
    }

private:
    typedef Entry Lanes __attribute__((vector_size(16)));
    static constexpr size_t LANES = 16 / sizeof(Entry);

    template <class Add>
    void write_sums(const uint32_t* order, size_t count, Entry* out, Add add) {
        // Whole vectors spill into the next rows, which are then written over them.
        const size_t spilling = std::min(count, (stride_ - 1) / width_), direct = count - spilling;
        const size_t chunk = 1 + (1 << 16) / stride_;
        for (size_t first = 0; first < direct; first += chunk, ticker_.tick(chunk * stride_)) {
            const size_t stop = std::min(direct, first + chunk);
            Entry* rows = out + first * width_;
            switch (stride_ / LANES) {
                case 2: write_rows<2>(order, first, stop, rows, add); break;
                case 3: write_rows<3>(order, first, stop, rows, add); break;
                case 4: write_rows<4>(order, first, stop, rows, add); break;
                default: write_rows<0>(order, first, stop, rows, add);
            }
        }
        std::vector<Entry> last(spilling * width_ + stride_);
        write_rows<0>(order, direct, count, last.data(), add);
        std::copy_n(last.data(), spilling * width_, out + direct * width_);
    }

    // `Vectors` is the number of vectors in a row, or 0 if it is not known when compiling.
    template <size_t Vectors, class Add>
    void write_rows(const uint32_t* order, size_t first, size_t stop, Entry* out, Add add) const {
        const size_t width = width_, stride = Vectors ? Vectors * LANES : stride_;
        const uint32_t low_count = low_.size() / stride;
        const Divisor by_lows(low_count);
        const Entry *lows = low_.data(), *highs = high_.data();
        for (size_t i = first; i < stop; ++i, out += width) {
            const uint32_t index = order ? order[i] : i, upper = by_lows.quotient(index);
            const Entry *low = lows + (index - upper * low_count) * stride,
                        *high = highs + upper * stride;
            for (size_t j = 0; j < stride; j += LANES) {
                Lanes a, b;
                std::memcpy(&a, low + j, sizeof a);
                std::memcpy(&b, high + j, sizeof b);
                a = add(a, b);
                std::memcpy(out + j, &a, sizeof a);
            }
        }
    }

    const Field& field_;
    Control control_;
    Ticker ticker_{control_};
    size_t width_, stride_;
    std::vector<Entry> low_, high_;
};

inline void span_rows(const Field& field, MatrixView matrix, const uint32_t* order, size_t count,
                      void* out, size_t entry_bytes) {
    if (entry_bytes == 1)
        SpanWriter<uint8_t>(field, matrix).write(order, count, static_cast<uint8_t*>(out));
    else if (entry_bytes == 2)
        SpanWriter<uint16_t>(field, matrix).write(order, count, static_cast<uint16_t*>(out));
    else
        SpanWriter<uint32_t>(field, matrix).write(order, count, static_cast<uint32_t*>(out));
}

}  // namespace grooa
