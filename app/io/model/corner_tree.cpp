#include "io/model/corner_tree.h"

#include <algorithm>

namespace viewlab::reader {

void CornerTree::build(const std::vector<GridPoint>& points, std::int64_t slack) {
    constexpr std::size_t kLeafCorners = 12;
    entries_.clear();
    for (const GridPoint& point : points) {
        entries_.push_back({point, static_cast<std::uint32_t>(entries_.size())});
    }
    firstLeaf_ = 1;
    while (firstLeaf_ * kLeafCorners < points.size()) {
        firstLeaf_ *= 2;
    }
    nodes_.resize(2 * firstLeaf_);
    leafOfCorner_.resize(points.size());
    slack_ = slack;
    work_ = 0;
    buildNode(1, 0, static_cast<std::uint32_t>(points.size()));
}

void CornerTree::fitLeaf(Node& node) const {
    node.extent = {entries_[node.first].point, entries_[node.first].point};
    for (std::uint32_t i = node.first; i < node.first + node.count; ++i) {
        node.extent = {glm::min(node.extent.min, entries_[i].point),
                       glm::max(node.extent.max, entries_[i].point)};
    }
}

void CornerTree::buildNode(std::size_t index, std::uint32_t first, std::uint32_t count) {
    Node& node = nodes_[index];
    node = {{}, first, count};
    fitLeaf(node);
    if (index >= firstLeaf_) {
        for (std::uint32_t i = first; i < first + count; ++i) {
            leafOfCorner_[entries_[i].corner] = static_cast<std::uint32_t>(index);
        }
        return;
    }
    const GridPoint size = node.extent.max - node.extent.min;
    const bool byX = size.x >= size.y;
    const std::uint32_t half = count / 2;
    const auto begin = entries_.begin() + first;
    std::nth_element(begin, begin + half, begin + count, [byX](const Entry& a, const Entry& b) {
        return byX ? a.point.x < b.point.x : a.point.y < b.point.y;
    });
    buildNode(2 * index, first, half);
    buildNode(2 * index + 1, first + half, count - half);
}

void CornerTree::remove(std::uint32_t corner) {
    std::size_t index = leafOfCorner_[corner];
    Node& leaf = nodes_[index];
    const auto begin = entries_.begin() + leaf.first;
    const auto last = begin + --leaf.count;
    std::iter_swap(std::find_if(begin, last, [corner](const Entry& e) { return e.corner == corner; }), last);
    fitLeaf(leaf);
    for (index /= 2; index > 0; index /= 2) {
        const Node& left = nodes_[2 * index];
        const Node& right = nodes_[2 * index + 1];
        const Extent& a = left.count > 0 ? left.extent : right.extent;
        const Extent& b = right.count > 0 ? right.extent : left.extent;
        nodes_[index].extent = {glm::min(a.min, b.min), glm::max(a.max, b.max)};
        --nodes_[index].count;
    }
}

bool CornerTree::touches(const Extent& box, const GridTriangle& triangle, const Extent& reach) const {
    if (box.min.x > reach.max.x || box.max.x < reach.min.x || box.min.y > reach.max.y ||
        box.max.y < reach.min.y) {
        return false;
    }
    const std::int64_t margin = slack_ * largestStep(reach.min, reach.max);
    for (std::size_t side = 0; side < 3; ++side) {
        const GridPoint& from = triangle[side];
        const GridPoint& to = triangle[(side + 1) % 3];
        const GridPoint leftmost(to.y > from.y ? box.min.x : box.max.x,
                                 to.x > from.x ? box.max.y : box.min.y);
        if (turn(from, to, leftmost) < -margin) {
            return false;
        }
    }
    return true;
}

} // namespace viewlab::reader
