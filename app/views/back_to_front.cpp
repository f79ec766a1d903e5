#include "views/back_to_front.h"

#include <algorithm>
#include <numeric>
#include <queue>

namespace viewlab {
namespace {

constexpr std::size_t kMostComparedVeils = 10'000;
constexpr std::size_t kMostVeilSteps = 3'000'000;
constexpr std::size_t kStepsForAnOverlap = 20;

struct VeilShape {
    std::vector<dvec3> corners; ///< anticlockwise
    dvec3 normal{0.0};
    Box bounds;

    double farnessAt(const dvec2& point) const {
        return corners[0].z - glm::dot(dvec2(normal), point - dvec2(corners[0])) / normal.z;
    }

    /// Positive inside the side that starts at this corner.
    dvec4 side(std::size_t i) const {
        const dvec2 along(corners[(i + 1) % corners.size()] - corners[i]);
        const dvec2 inwards(-along.y, along.x);
        return {inwards, 0.0, -glm::dot(inwards, dvec2(corners[i]))};
    }
};

VeilShape shapeOf(std::vector<dvec3> corners) {
    VeilShape shape{std::move(corners)};
    for (std::size_t i = 0; i < shape.corners.size(); ++i) {
        const dvec3& first = shape.corners[0];
        shape.normal +=
            glm::cross(shape.corners[i] - first, shape.corners[(i + 1) % shape.corners.size()] - first);
        shape.bounds.add(shape.corners[i]);
    }
    if (shape.normal.z < 0.0) {
        std::ranges::reverse(shape.corners);
        shape.normal = -shape.normal;
    }
    return std::isnormal(shape.normal.z) ? shape : VeilShape{};
}

/// Neighbours that only share a side count as apart.
bool liesOutsideASideOf(const VeilShape& shape, const VeilShape& other) {
    for (std::size_t i = 0; i < shape.corners.size(); ++i) {
        const dvec4 side = shape.side(i);
        if (side != dvec4(0.0) && std::ranges::all_of(other.corners, [&](const dvec3& corner) {
                return glm::dot(side, dvec4(corner, 1.0)) <= 1e-7 * shape.normal.z;
            })) {
            return true;
        }
    }
    return false;
}

/// How much further the first is than the second, in the middle of their overlap.
std::optional<double> gapWhereOverlapping(const VeilShape& a, const VeilShape& b) {
    if (liesOutsideASideOf(a, b) || liesOutsideASideOf(b, a)) {
        return std::nullopt;
    }
    if (a.bounds.min.z > b.bounds.max.z || b.bounds.min.z > a.bounds.max.z) {
        return a.bounds.centre().z - b.bounds.centre().z;
    }
    std::vector<dvec4> overlap;
    for (const dvec3& corner : a.corners) {
        overlap.emplace_back(corner, 1.0);
    }
    for (std::size_t i = 0; i < b.corners.size(); ++i) {
        overlap = clipPolygon(overlap, b.side(i));
    }
    if (overlap.empty()) {
        return std::nullopt;
    }
    const dvec4 sum = std::accumulate(overlap.begin(), overlap.end(), dvec4(0.0));
    return a.farnessAt(dvec2(sum) / sum.w) - b.farnessAt(dvec2(sum) / sum.w);
}

/// For each shape, those that must be blended after it.
std::vector<std::vector<std::uint32_t>> findCovers(const std::vector<VeilShape>& shapes,
                                                   const std::vector<bool>& facesAway) {
    std::vector<std::uint32_t> fromLeft(shapes.size());
    std::iota(fromLeft.begin(), fromLeft.end(), 0U);
    std::erase_if(fromLeft, [&](std::uint32_t i) { return shapes[i].bounds.empty(); });
    std::ranges::sort(fromLeft, {}, [&](std::uint32_t i) { return shapes[i].bounds.min.x; });
    std::vector<std::vector<std::uint32_t>> covers(shapes.size());
    std::size_t steps = 0;
    for (auto i = fromLeft.begin(); i != fromLeft.end() && steps < kMostVeilSteps; ++i) {
        const Box& a = shapes[*i].bounds;
        for (auto j = i + 1; j != fromLeft.end() && shapes[*j].bounds.min.x < a.max.x; ++j, ++steps) {
            const Box& b = shapes[*j].bounds;
            if (b.min.y >= a.max.y || a.min.y >= b.max.y) {
                continue;
            }
            steps += kStepsForAnOverlap;
            const auto gap = gapWhereOverlapping(shapes[*i], shapes[*j]);
            // Positions are floats, so two sides of one sheet may differ by this much.
            const double tie = 1e-4 * std::max(a.size().z, b.size().z) + 1e-12;
            if (gap && (std::abs(*gap) > tie || facesAway[*i] != facesAway[*j])) {
                const bool firstIsBehind = std::abs(*gap) > tie ? *gap > 0.0 : facesAway[*i];
                covers[firstIsBehind ? *i : *j].push_back(firstIsBehind ? *j : *i);
            }
        }
    }
    return covers;
}

/// Always takes the lowest number that waits for no other, or in a ring, the lowest of all.
std::vector<std::uint32_t> inOrderOf(const std::vector<std::vector<std::uint32_t>>& covers) {
    std::vector<int> waitsFor(covers.size());
    for (const auto& later : covers) {
        std::ranges::for_each(later, [&](std::uint32_t i) { ++waitsFor[i]; });
    }
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> ready;
    for (std::uint32_t i = 0; i < covers.size(); ++i) {
        if (waitsFor[i] == 0) {
            ready.push(i);
        }
    }
    std::vector<std::uint32_t> order;
    for (std::uint32_t lowestWaiting = 0; order.size() < covers.size();) {
        if (ready.empty()) {
            while (waitsFor[lowestWaiting] <= 0) {
                ++lowestWaiting;
            }
            waitsFor[lowestWaiting] = 0;
            ready.push(lowestWaiting);
        }
        order.push_back(ready.top());
        ready.pop();
        for (const std::uint32_t later : covers[order.back()]) {
            if (--waitsFor[later] == 0) {
                ready.push(later);
            }
        }
    }
    return order;
}

} // namespace

std::vector<std::uint32_t> backToFront(std::span<const Veil> veils, const VeilCorners& cornersOf) {
    // Sorting the keys themselves is faster than looking each one up.
    constexpr std::uint32_t kFacesViewer = 1U << 31U;
    std::vector<std::pair<double, std::uint32_t>> keys;
    keys.reserve(veils.size());
    for (std::uint32_t i = 0; i < veils.size(); ++i) {
        keys.emplace_back(-veils[i].farness, veils[i].facesAway ? i : i | kFacesViewer);
    }
    std::sort(keys.begin(), keys.end());
    std::vector<std::uint32_t> byMiddle(veils.size());
    std::ranges::transform(keys, byMiddle.begin(),
                           [](const auto& key) { return key.second & ~kFacesViewer; });
    if (veils.size() > kMostComparedVeils) {
        return byMiddle;
    }
    std::vector<VeilShape> shapes;
    std::vector<bool> facesAway;
    for (const std::uint32_t i : byMiddle) {
        shapes.push_back(shapeOf(cornersOf(i)));
        facesAway.push_back(veils[i].facesAway);
    }
    std::vector<std::uint32_t> order = inOrderOf(findCovers(shapes, facesAway));
    for (std::uint32_t& i : order) {
        i = byMiddle[i];
    }
    return order;
}

} // namespace viewlab
