#include "scene/census.h"

namespace viewlab {

Census takeCensus(const Frame& frame) {
    constexpr std::size_t kMostTested = 20'000;
    const Pipeline& p = frame.pipeline;
    Census census;
    std::size_t vertices = 0;
    std::vector<std::size_t> shown;
    for (std::size_t object = 0; object < frame.places.size(); ++object) {
        if (const Mesh* mesh = frame.shownMesh(object)) {
            shown.push_back(object);
            vertices += mesh->sourceVertexCount();
            census.triangles += mesh->triangles.size();
            census.lines += mesh->lines.size();
            census.points += mesh->points.size();
        }
    }
    if (!p.drawable) {
        return census;
    }
    const std::size_t stride = 1 + vertices / kMostTested;
    census.estimated = stride > 1;
    std::size_t next = 0; // the stride runs on from one object into the next
    for (const std::size_t object : shown) {
        const Mesh& mesh = *frame.shownMesh(object);
        const dmat4 clipFromObject = p.clipFromWorld() * frame.places[object].worldFromObject;
        const dvec4 nearPlane = clipPlaneEquation(ClipPlane::Near, p.convention) * clipFromObject;
        const dvec4 farPlane = clipPlaneEquation(ClipPlane::Far, p.convention) * clipFromObject;
        std::size_t i = next;
        for (; i < mesh.sourceVertexCount(); i += stride) {
            if (!mesh.isDefined(static_cast<VertexIndex>(i))) {
                continue;
            }
            const dvec4 point(mesh.objectPosition(static_cast<VertexIndex>(i)), 1.0);
            if (glm::dot(nearPlane, point) < 0.0) {
                census.nearerThanNear += stride;
            } else if (glm::dot(farPlane, point) < 0.0) {
                census.beyondFar += stride;
            }
        }
        next = i - mesh.sourceVertexCount();
    }
    return census;
}

} // namespace viewlab
