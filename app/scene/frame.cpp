#include "scene/frame.h"
#include "scene/riding.h"

namespace viewlab {
namespace {

void followTracedPoint(Frame& frame, const TracedPoint& traced) {
    const std::vector<Object>& objects = frame.document.objects;
    const Object* object =
        traced.object && *traced.object < objects.size() ? &objects[*traced.object] : nullptr;
    const dmat4 worldFromObject =
        object != nullptr ? frame.places[object - objects.data()].worldFromObject : dmat4(1.0);
    frame.trace = tracePoint(frame.pipeline, traced.position, worldFromObject);
    if (object == nullptr || !object->mesh || !traced.triangle ||
        *traced.triangle >= object->mesh->triangles.size()) {
        return;
    }
    std::array<dvec4, 3> clip{};
    for (int i = 0; i < 3; ++i) {
        const dvec3 corner = object->mesh->objectPosition(object->mesh->triangles[*traced.triangle][i]);
        frame.tracedTriangle.push_back(transformPoint(worldFromObject, corner));
        clip[i] = frame.pipeline.clipFromWorld() * dvec4(frame.tracedTriangle.back(), 1.0);
    }
    frame.clippedTriangle = clipToVolume(clip, frame.pipeline.convention);
}

} // namespace

Frame makeFrame(const Document& document, PixelSize available) {
    Frame frame{document, placeInWorld(document.objects)};
    carryCameras(frame.document);
    frame.worldBounds = worldBounds(document.objects, frame.places);
    frame.pipeline = makePipeline(frame.document.camera, available, frame.worldBounds);
    frame.notation = document.notation.value_or(Notation{});
    if (document.traced && frame.pipeline.drawable) {
        followTracedPoint(frame, *document.traced);
    }
    return frame;
}

} // namespace viewlab
