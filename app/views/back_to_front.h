#pragma once

#include "base/geometry.h"

#include <functional>
#include <span>
#include <vector>

namespace viewlab {

/// A flat convex polygon that can be seen through.
struct Veil {
    double farness = 0.0;   ///< of its middle
    bool facesAway = false; ///< of two in one plane, such a one lies behind
};

/// A veil's corners as (x, y, farness), where farness is linear across the picture and grows away from the
/// viewer. Empty if none of it is in sight.
using VeilCorners = std::function<std::vector<dvec3>(std::size_t)>;

/// The order in which to blend them. Their middles alone get it wrong for large polygons, so up to some
/// thousands are compared where they overlap. Polygons that cross or overlap in a ring have no right order.
std::vector<std::uint32_t> backToFront(std::span<const Veil> veils, const VeilCorners& cornersOf);

} // namespace viewlab
