#pragma once

#include <glm/glm.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace viewlab::reader {

/// A point on a grid of 2³⁰ steps a side, on which the tests below are exact.
using GridPoint = glm::vec<2, std::int64_t>;
using GridTriangle = std::array<GridPoint, 3>;

/// Twice the area of the triangle: positive if it turns left.
inline std::int64_t turn(const GridPoint& a, const GridPoint& b, const GridPoint& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

inline std::int64_t largestStep(const GridPoint& from, const GridPoint& to) {
    return std::max(std::abs(to.x - from.x), std::abs(to.y - from.y));
}

/// As turn, but 0 if the points are within about `slack` steps of one line.
inline std::int64_t clearTurn(const GridPoint& a, const GridPoint& b, const GridPoint& c,
                              std::int64_t slack) {
    const std::int64_t area = turn(a, b, c);
    const bool straight =
        slack > 0 &&
        std::abs(area) <= slack * std::max({largestStep(a, b), largestStep(b, c), largestStep(c, a)});
    return straight ? 0 : area;
}

/// A k-d tree of a polygon's corners, for finding those in a triangle while corners are being removed.
class CornerTree {
public:
    void build(const std::vector<GridPoint>& points, std::int64_t slack);
    void remove(std::uint32_t corner);

    /// Calls `test` for the remaining corners in or on a left-turning triangle, until it returns true.
    template <class Test>
    bool anyWithin(const GridTriangle& triangle, Test test) {
        const Extent reach{glm::min(triangle[0], glm::min(triangle[1], triangle[2])) - slack_,
                           glm::max(triangle[0], glm::max(triangle[1], triangle[2])) + slack_};
        return search(1, triangle, reach, test);
    }

    /// The cost of all searches since the tree was built, in about the time of one test against a box.
    std::uint64_t work() const { return work_; }

private:
    struct Extent {
        GridPoint min{0};
        GridPoint max{0};
    };
    struct Entry {
        GridPoint point{0};
        std::uint32_t corner = 0;
    };
    /// Node i has the children 2i and 2i + 1. A leaf has the entries [first, first + count).
    struct Node {
        Extent extent;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    void buildNode(std::size_t index, std::uint32_t first, std::uint32_t count);
    void fitLeaf(Node& node) const;
    bool touches(const Extent& box, const GridTriangle& triangle, const Extent& reach) const;

    template <class Test>
    bool search(std::size_t index, const GridTriangle& triangle, const Extent& reach, Test& test) {
        ++work_;
        const Node& node = nodes_[index];
        if (node.count == 0 || !touches(node.extent, triangle, reach)) {
            return false;
        }
        if (index < firstLeaf_) {
            return search(2 * index, triangle, reach, test) || search(2 * index + 1, triangle, reach, test);
        }
        for (std::uint32_t i = node.first; i < node.first + node.count; ++i) {
            const GridPoint& p = entries_[i].point;
            ++work_;
            if (touches({p, p}, triangle, reach) && clearTurn(triangle[0], triangle[1], p, slack_) >= 0 &&
                clearTurn(triangle[1], triangle[2], p, slack_) >= 0 &&
                clearTurn(triangle[2], triangle[0], p, slack_) >= 0) {
                work_ += 10;
                if (test(entries_[i].corner)) {
                    return true;
                }
            }
        }
        return false;
    }

    std::vector<Entry> entries_;
    std::vector<Node> nodes_;
    std::vector<std::uint32_t> leafOfCorner_;
    std::size_t firstLeaf_ = 1;
    std::int64_t slack_ = 0;
    std::uint64_t work_ = 0;
};

} // namespace viewlab::reader
