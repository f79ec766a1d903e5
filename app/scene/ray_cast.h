#pragma once

#include "scene/mesh.h"

#include <functional>
#include <optional>

namespace viewlab {

/// The bounds of each run of consecutive triangles, in stored coordinates. Files list neighbouring faces
/// together, so a ray misses most of them; unlike a tree, they take one quick pass to build.
using TriangleBoxes = std::vector<Box>;

TriangleBoxes triangleBoxes(const Mesh& mesh);

/// The whole line counts, behind its origin too.
bool lineMeetsBox(const Ray& ray, const Box& box);

struct RayHit {
    double t = 0.0; ///< along the ray, which may be negative
    std::size_t triangle = 0;
    bool frontFacing = true;
};

/// The hit with the least t that `counts` accepts. The ray is in object coordinates.
std::optional<RayHit> castRay(const Mesh& mesh, const TriangleBoxes& boxes, const Ray& ray,
                              const std::function<bool(const RayHit&)>& counts);

} // namespace viewlab
