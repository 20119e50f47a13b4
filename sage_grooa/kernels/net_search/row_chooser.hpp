// Chooses the next row of a partial net, whose coordinates form orbits under a linear map.
#pragma once

#include "common/random.hpp"
#include "net_search/frame.hpp"

namespace grooa::net_search {

// A sum of companion matrices, each given by its last row. The power `order` of it is a scalar.
struct Symmetry {
    size_t order;
    std::vector<std::vector<Symbol>> feedbacks;

    void apply(const Field& field, const Symbol* row, Symbol* image) const {
        for (const auto& feedback : feedbacks) {
            const size_t size = feedback.size();
            image[0] = 0;
            std::copy_n(row, size - 1, image + 1);
            field.add_multiple(image, row[size - 1], feedback.data(), size);
            row += size, image += size;
        }
    }
};

struct PartialNet {
    Symmetry symmetry;
    size_t strength, m;
    // By [coordinate, row, column]. The coordinates of an orbit are adjacent.
    Symbol* symbols;
    // How many rows each orbit has so far.
    std::vector<size_t> depths;

    Symbol* row(size_t coordinate, size_t i) const {
        return symbols + (coordinate * strength + i) * m;
    }
};

// Some of the rows that may come next.
struct Options {
    std::vector<Symbol> rows;
    // Whether only the relations with a few images have been ruled out.
    bool is_provisional = false;
};

class RowChooser {
public:
    RowChooser(const Field& field, size_t m, bool has_avx2)
        : field_(field),
          packing_(field.p, m * field.degree),
          frame_(field, packing_, m),
          table_(packing_, m * field.degree, has_avx2) {}

    // List next rows of an orbit that keep the strength. Preferring the least vectors, as for a
    // lexicode, makes the forbidden vectors of later rows overlap.
    Options list(const PartialNet& net, size_t orbit, bool prefers_least, Random& random,
                 Ticker& ticker) {
        aim(net, orbit, ticker);
        const uint64_t work = weigh(false), start = ticker.steps();
        frame_.complete();
        // How many images of the new row fit into one relation with it.
        const size_t partners = std::min(order_ - 1, limit_ / (depth_ + 1));
        list_candidates(partners ? 32 + work / 1024 : most_options, prefers_least, random);
        const size_t listed = affordable_partners(partners, work / lookup_cost);
        lower_.clear();
        for (size_t a = 1; a < order_ && listed && !candidates_.empty(); ++a)
            for (size_t i = 0; i < depth_; ++i) meet(net.row(own_ + a, i), lower_);
        Options options{{}, listed < partners};
        Symbol* row = net.row(own_, depth_);
        for (uint64_t number : candidates_) {
            const uint64_t budget = options.rows.empty() ? 4 * work : work / 2;
            if (ticker.steps() - start > budget || options.rows.size() == most_options * net.m)
                break;
            frame_.write_row(number, row);
            if (!listed || !meets_its_images(packing_.point(number), listed))
                options.rows.insert(options.rows.end(), row, row + net.m);
        }
        return options;
    }

    // Write one of the options and its images, and say whether they keep the strength.
    bool place(const PartialNet& net, size_t orbit, const Options& options, size_t index,
               Ticker& ticker) {
        aim(net, orbit, ticker);
        std::copy_n(&options.rows[index * net.m], net.m, net.row(own_, depth_));
        for (size_t a = 1; a < order_; ++a) write_image(a);
        if (!options.is_provisional) return true;
        weigh(true);
        generators_.clear();
        meet(net.row(own_, depth_), generators_);
        return table_.weight(generators_[0]) > limit_;
    }

private:
    // In units of the work on one chunk.
    static constexpr uint64_t lookup_cost = 4;
    static constexpr size_t most_options = 12;

    void aim(const PartialNet& net, size_t orbit, Ticker& ticker) {
        net_ = &net, ticker_ = &ticker;
        order_ = net.symmetry.order, own_ = orbit * order_, depth_ = net.depths[orbit];
        limit_ = net.strength - depth_ - 1;
    }

    void write_image(size_t a) {
        net_->symmetry.apply(field_, net_->row(own_ + a - 1, depth_), net_->row(own_ + a, depth_));
    }

    void meet(const Symbol* row, std::vector<Point>& generators) {
        frame_.meet(row);
        frame_.append_generators(generators);
        ticker_->tick(net_->m * net_->m);
    }

    // Fill the table from the other coordinates, modulo the earlier rows of this one. Returns the
    // work that this takes, roughly, with the images of the new row.
    uint64_t weigh(bool with_images) {
        frame_.clear();
        for (size_t i = 0; i < depth_; ++i) frame_.meet(net_->row(own_, i));
        frame_.hide();
        table_.clear();
        space_ = 1;
        for (size_t i = depth_; i < net_->m; ++i) space_ *= field_.q;
        uint64_t passes = order_ * field_.degree;
        for (size_t j = 0; j < net_->depths.size() * order_; ++j) {
            if (j == own_) continue;
            const size_t depth =
                net_->depths[j / order_] + (with_images && j / order_ == own_ / order_);
            for (size_t i = 0; i < std::min(depth, limit_); ++i) {
                generators_.clear();
                meet(net_->row(j, i), generators_);
                table_.widen(frame_.digits());
                for (size_t g = 0; g < generators_.size(); ++g, ++passes)
                    table_.add_generator(generators_[g], i + g == 0, i + 1, *ticker_);
            }
        }
        // The first passes are on a table that is still growing.
        const uint64_t growing = std::min<uint64_t>(passes, (net_->m - depth_) * field_.degree);
        return (passes - growing + 2) * (space_ / 32) + passes * 256;
    }

    void list_candidates(size_t wanted, bool prefers_least, Random& random) {
        candidates_.clear();
        const uint64_t chunks = table_.chunks(), outside = space_ - std::min(space_, table_.size());
        uint64_t chunk = 0, stride = 1;
        if (!prefers_least) {
            chunk = random.below(chunks);
            stride = (random.below(chunks) * field_.p + 1) % chunks;
        }
        if (prefers_least || !outside)
            for (uint64_t i = 0; i < chunks && candidates_.size() < wanted; ++i) {
                table_.list_heavy(chunk, limit_, candidates_);
                chunk += stride - (chunk + stride >= chunks) * chunks;
            }
        // A table is never less than a chunk, which may be more than the space.
        while (space_ < table_.size() && !candidates_.empty() && candidates_.back() >= space_)
            candidates_.pop_back();
        if (!prefers_least || !random.below(8))
            for (size_t i = candidates_.size(); i > 1; --i)
                std::swap(candidates_[i - 1], candidates_[random.below(i)]);
        // Past the span of the rows so far, every vector is free.
        while (outside && candidates_.size() < std::min<size_t>(wanted, 64))
            candidates_.push_back(table_.size() + random.below(outside));
    }

    // Relations with more images than this take longer to list than to find by a new table.
    size_t affordable_partners(size_t partners, uint64_t work) const {
        uint64_t choices = field_.q - 1, count = 1;
        for (size_t i = 0; i < depth_; ++i) choices *= field_.q;
        for (size_t j = 1; j <= partners; ++j) {
            if (choices > work / count / (order_ - j) * j) return j - 1;
            count = count * (order_ - j) * choices / j;
        }
        return partners;
    }

    // Whether the new row has a light relation with up to so many of its images.
    bool meets_its_images(Point point, size_t partners) {
        images_.clear();
        for (size_t a = 1; a < order_; ++a) {
            write_image(a);
            meet(net_->row(own_ + a, depth_), images_);
            if (2 * a <= order_ && is_related(point, a - 1, a, 1, limit_)) return true;
        }
        for (size_t count = 2; count <= partners; ++count)
            if (is_related(point, 0, order_ - 1, count, limit_)) return true;
        return false;
    }

    // Whether `count` of the images from `first` to `end` bring the sum within the weight left.
    bool is_related(Point sum, size_t first, size_t end, size_t count, size_t left) {
        const size_t degree = field_.degree, lower = depth_ * degree;
        left -= depth_ + 1;
        for (size_t a = first; a + count <= end; ++a) {
            // A Gray code, which reaches the image's own generators last.
            Point point = sum;
            uint32_t counters[64];
            std::fill_n(counters, lower + degree + 1, 0);
            for (bool has_image = false;;) {
                size_t g = 0;
                while (++counters[g] == field_.p) counters[g++] = 0;
                if (g == lower + degree) break;
                has_image |= g >= lower;
                point = packing_.add(
                    point, g < lower ? lower_[a * lower + g] : images_[a * degree + g - lower]);
                if (!has_image) continue;
                ticker_->tick(lookup_cost);
                if (count == 1 ? table_.weight(point) <= left
                               : is_related(point, a + 1, end, count - 1, left))
                    return true;
            }
        }
        return false;
    }

    const Field& field_;
    const Packing packing_;
    Frame frame_;
    WeightTable table_;
    const PartialNet* net_ = nullptr;
    Ticker* ticker_ = nullptr;
    // The new row is row `depth_` of coordinate `own_`, and must weigh more than `limit_`.
    size_t order_ = 1, own_ = 0, depth_ = 0, limit_ = 0;
    uint64_t space_ = 1;
    std::vector<uint64_t> candidates_;
    std::vector<Point> generators_, lower_, images_;
};

}  // namespace grooa::net_search
