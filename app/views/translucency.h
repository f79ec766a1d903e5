#pragma once

#include "views/shot.h"

namespace viewlab {

/// Triangles that are blended with one state.
struct TranslucentRun {
    std::size_t surface = 0; ///< its index in the shot
    MaterialRun triangles;   ///< within the order's own list
    bool yields = false;     ///< they face away, in a mesh that has faces back to back
};

/// Every triangle of a shot that is not wholly opaque, whichever object it belongs to, from back to front.
struct TranslucentOrder {
    std::vector<glm::uvec3> triangles;
    std::vector<TranslucentRun> runs;
};

bool hasTranslucentFaces(const Shot& shot);
TranslucentOrder orderTranslucentFaces(const Shot& shot);

} // namespace viewlab
