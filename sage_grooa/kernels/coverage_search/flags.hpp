// The flags of the blocks, which say where each column may go, and maps that permute them.
#pragma once

#include <array>

#include "common/row_basis.hpp"

namespace grooa {

using Vector = std::vector<Symbol>;

// A linear map, as the images of the unit vectors one after another.
inline void apply(const Field& field, const Vector& map, const Symbol* v, size_t rank,
                  Symbol* out) {
    std::fill_n(out, rank, 0);
    for (size_t i = 0; i < rank; ++i) field.add_multiple(out, v[i], &map[i * rank], rank);
}

inline Vector inverse(const Field& field, Vector map, size_t rank) {
    Vector result(rank * rank);
    for (size_t i = 0; i < rank; ++i) result[i * rank + i] = 1;
    for (size_t i = 0; i < rank; ++i) {
        auto add_row = [&](size_t to, Symbol factor, size_t from) {
            for (Vector* side : {&map, &result})
                field.add_multiple(&(*side)[to * rank], factor, &(*side)[from * rank], rank);
        };
        for (size_t k = i + 1; !map[i * rank + i]; ++k) add_row(i, 1, k);
        const Symbol scale = field.inv(map[i * rank + i]);
        for (Vector* side : {&map, &result})
            for (size_t j = i * rank; j < (i + 1) * rank; ++j)
                (*side)[j] = field.mul(scale, (*side)[j]);
        for (size_t k = 0; k < rank; ++k)
            if (k != i) add_row(k, field.neg(map[k * rank + i]), i);
    }
    return result;
}

// Block b goes to block next[b].
struct Symmetry {
    Vector map;
    std::vector<size_t> next;
};

class Flags {
public:
    Flags(const Field& field, MatrixView matrix, size_t depth)
        : field(field), rank(matrix.rows), depth(depth), blocks(matrix.columns / depth) {
        for (size_t c = 0; c < matrix.columns; ++c)
            for (size_t i = 0; i < rank; ++i) columns.push_back(matrix[i][c]);
        for (size_t b = 0; b < blocks; ++b) add_block(b);
    }

    const Field& field;
    size_t rank, depth, blocks;
    Vector columns;
    // A block's frame is a basis that starts with its flag; `to_frame` gives coordinates in it.
    std::vector<Vector> from_frame, to_frame;
    // For each column, the dimension of its block's span up to it, and whether it raised that.
    struct Level {
        size_t dimension;
        bool is_new;
    };
    std::vector<Level> levels;

    // What x -> (c + d x) / (a + b x) does to RTS, if that permutes these flags; else no `next`.
    Symmetry moebius(std::array<Symbol, 4> g) const {
        if (field.mul(g[0], g[3]) == field.mul(g[1], g[2])) return {};
        Symmetry symmetry{Vector(rank * rank), {}};
        for (size_t i = 0; i < rank; ++i) {
            Vector product(rank);
            product[0] = 1;
            for (size_t k = 0; k + 1 < rank; ++k) {
                const Symbol* factor = &g[k < i ? 2 : 0];
                for (size_t j = rank; j--;)
                    product[j] = field.add(field.mul(factor[0], product[j]),
                                           j ? field.mul(factor[1], product[j - 1]) : 0);
            }
            for (size_t j = 0; j < rank; ++j) symmetry.map[j * rank + i] = product[j];
        }
        std::vector<bool> taken(blocks);
        for (size_t b = 0; b < blocks; ++b) {
            size_t to = 0;
            while (to < blocks && (taken[to] || !carries(symmetry.map, b, to))) ++to;
            if (to == blocks) return {};
            taken[to] = true;
            symmetry.next.push_back(to);
        }
        return symmetry;
    }

private:
    void add_block(size_t block) {
        RowBasis span(field, rank);
        Vector frame;
        for (size_t c = block * depth; c < (block + 1) * depth; ++c) {
            const Symbol* column = &columns[c * rank];
            const bool is_new = span.add(column);
            if (is_new) frame.insert(frame.end(), column, column + rank);
            levels.push_back({span.rank(), is_new});
        }
        for (size_t i = 0; span.rank() < rank; ++i) {
            Vector unit(rank);
            unit[i] = 1;
            if (span.add(unit.data())) frame.insert(frame.end(), unit.begin(), unit.end());
        }
        to_frame.push_back(inverse(field, frame, rank));
        from_frame.push_back(std::move(frame));
    }

    bool carries(const Vector& map, size_t from, size_t to) const {
        Vector image(rank), framed(rank);
        for (size_t j = 0; j < depth; ++j) {
            const size_t stop = levels[to * depth + j].dimension;
            if (stop != levels[from * depth + j].dimension) return false;
            apply(field, map, &columns[(from * depth + j) * rank], rank, image.data());
            apply(field, to_frame[to], image.data(), rank, framed.data());
            for (size_t i = stop; i < rank; ++i)
                if (framed[i]) return false;
        }
        return true;
    }
};

}  // namespace grooa
