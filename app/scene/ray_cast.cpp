#include "scene/ray_cast.h"

#include <algorithm>

namespace viewlab {
namespace {

constexpr std::size_t kTrianglesPerBox = 256;

/// The line passes through the triangle when it winds the same way round all three edges. Neighbours
/// compute a shared edge from the same numbers, so no ray slips between them.
std::optional<RayHit> hitTriangle(const Mesh& mesh, std::size_t index, const Ray& ray) {
    const glm::uvec3& corners = mesh.triangles[index];
    const dvec3 a = dvec3(mesh.positions[corners.x]) - ray.origin;
    const dvec3 b = dvec3(mesh.positions[corners.y]) - ray.origin;
    const dvec3 c = dvec3(mesh.positions[corners.z]) - ray.origin;
    const dvec3 weights(glm::dot(ray.direction, glm::cross(b, c)), glm::dot(ray.direction, glm::cross(c, a)),
                        glm::dot(ray.direction, glm::cross(a, b)));
    const bool anyPositive = weights.x > 0.0 || weights.y > 0.0 || weights.z > 0.0;
    const bool anyNegative = weights.x < 0.0 || weights.y < 0.0 || weights.z < 0.0;
    if (anyPositive == anyNegative) {
        return std::nullopt;
    }
    const dvec3 offset = dmat3(a, b, c) * weights / (weights.x + weights.y + weights.z);
    return RayHit{glm::dot(offset, ray.direction) / glm::dot(ray.direction, ray.direction), index,
                  anyNegative};
}

} // namespace

bool lineMeetsBox(const Ray& ray, const Box& box) {
    double enter = -kInfinity;
    double leave = kInfinity;
    const double slack = 1e-6 * glm::length(box.size()); // a flat box must not be missed by rounding
    for (int axis = 0; axis < 3; ++axis) {
        const double a = (box.min[axis] - slack - ray.origin[axis]) / ray.direction[axis];
        const double b = (box.max[axis] + slack - ray.origin[axis]) / ray.direction[axis];
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave;
}

TriangleBoxes triangleBoxes(const Mesh& mesh) {
    TriangleBoxes boxes;
    for (std::size_t first = 0; first < mesh.triangles.size(); first += kTrianglesPerBox) {
        glm::vec3 least = mesh.positions[mesh.triangles[first].x];
        glm::vec3 most = least;
        for (std::size_t i = first; i < std::min(first + kTrianglesPerBox, mesh.triangles.size()); ++i) {
            for (int corner = 0; corner < 3; ++corner) {
                least = glm::min(least, mesh.positions[mesh.triangles[i][corner]]);
                most = glm::max(most, mesh.positions[mesh.triangles[i][corner]]);
            }
        }
        boxes.push_back({least, most});
    }
    return boxes;
}

std::optional<RayHit> castRay(const Mesh& mesh, const TriangleBoxes& boxes, const Ray& ray,
                              const std::function<bool(const RayHit&)>& counts) {
    const Ray stored{ray.origin - mesh.origin, ray.direction};
    std::optional<RayHit> nearest;
    for (std::size_t box = 0; box < boxes.size(); ++box) {
        if (!lineMeetsBox(stored, boxes[box])) {
            continue;
        }
        const std::size_t end = std::min((box + 1) * kTrianglesPerBox, mesh.triangles.size());
        for (std::size_t i = box * kTrianglesPerBox; i < end; ++i) {
            const auto hit = hitTriangle(mesh, i, stored);
            if (hit && (!nearest || hit->t < nearest->t) && counts(*hit)) {
                nearest = hit;
            }
        }
    }
    return nearest;
}

} // namespace viewlab
