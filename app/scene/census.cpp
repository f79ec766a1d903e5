#include "scene/census.h"

namespace viewlab {

Census takeCensus(const Frame& frame) {
    constexpr std::size_t kMostTested = 20'000;
    const Pipeline& p = frame.pipeline;
    Census census;
    std::size_t vertices = 0;
    std::vector<const Object*> shown;
    for (const Object& object : frame.document.objects) {
        if (object.visible && object.mesh) {
            shown.push_back(&object);
            vertices += object.mesh->sourceVertexCount();
            census.triangles += object.mesh->triangles.size();
            census.lines += object.mesh->lines.size();
            census.points += object.mesh->points.size();
        }
    }
    if (!p.drawable) {
        return census;
    }
    const std::size_t stride = 1 + vertices / kMostTested;
    census.estimated = stride > 1;
    for (const Object* object : shown) {
        const Mesh& mesh = *object->mesh;
        const dmat4 clipFromObject = p.clipFromWorld() * object->transform.matrix();
        const dvec4 nearPlane = clipPlaneEquation(ClipPlane::Near, p.convention) * clipFromObject;
        const dvec4 farPlane = clipPlaneEquation(ClipPlane::Far, p.convention) * clipFromObject;
        for (std::size_t i = 0; i < mesh.sourceVertexCount(); i += stride) {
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
    }
    return census;
}

} // namespace viewlab
