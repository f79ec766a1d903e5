#include "derive/figures.h"

#include <algorithm>

namespace viewlab::derive {
namespace {

/// The index with the highest score, among a few thousand that are spread over all.
template <class Score>
std::size_t bestOfSome(std::size_t count, Score score) {
    constexpr std::size_t kMostTried = 4096;
    std::size_t best = 0;
    double bestScore = -kInfinity;
    for (std::size_t i = 0; i < count; i += 1 + count / kMostTried) {
        if (const double mine = score(i); mine > bestScore) {
            best = i;
            bestScore = mine;
        }
    }
    return best;
}

bool hasTriangles(const Frame& frame, std::size_t object) {
    return object < frame.places.size() && frame.shownMesh(object) != nullptr &&
           !frame.shownMesh(object)->triangles.empty();
}

std::optional<std::size_t> subjectObject(const Frame& frame, std::optional<std::size_t> selected) {
    if (selected && hasTriangles(frame, *selected)) {
        return selected;
    }
    for (std::size_t object = 0; object < frame.places.size(); ++object) {
        if (hasTriangles(frame, object)) {
            return object;
        }
    }
    return std::nullopt;
}

/// It suits the starting direction and not the present one, or it would jump as the camera moves.
std::optional<TracedPoint> standInSubject(const Frame& frame, std::optional<std::size_t> selected) {
    const Document& document = frame.document;
    const Why& why = document.why;
    const auto index = subjectObject(frame, selected);
    if (!index) {
        const Sphere scene = frame.worldBounds.sphere();
        return followsTriangle(why.figure) ? std::nullopt
                                           : std::optional(TracedPoint{scene.centre + 0.4 * scene.radius});
    }
    const Object& object = document.objects[*index];
    const Mesh& mesh = *object.mesh;
    const dmat3 turn = dmat3(eyeFromWorld({Spherical{}, document.camera.placement.upAxis})) *
                       dmat3(frame.places[*index].worldFromObject);
    const auto seen = [&](std::size_t triangle, std::size_t corner) {
        return turn * dvec3(mesh.positions[mesh.triangles[triangle][static_cast<int>(corner)]]);
    };
    if (followsTriangle(why.figure)) {
        const auto area = [&](std::size_t i) {
            return glm::cross(seen(i, 1) - seen(i, 0), seen(i, 2) - seen(i, 0)).z;
        };
        return cornerOf(mesh, *index, bestOfSome(mesh.triangles.size(), area), 2);
    }
    const bool upwards = why.figure == WhyFigure::Side
                             ? why.axis != Axis::X
                             : why.figure == WhyFigure::Normalise && why.axis == Axis::Y;
    const dvec3 wanted = upwards ? dvec3(0.2, 1.0, 0.0) : dvec3(1.0, 0.2, 0.0);
    const std::size_t best = bestOfSome(3 * mesh.triangles.size(),
                                        [&](std::size_t i) { return glm::dot(wanted, seen(i / 3, i % 3)); });
    return cornerOf(mesh, *index, best / 3, static_cast<int>(best % 3));
}

std::optional<TracedPoint> withItsTriangle(const Frame& frame, TracedPoint traced) {
    if (!traced.object || !hasTriangles(frame, *traced.object)) {
        return std::nullopt;
    }
    const Mesh& mesh = *frame.shownMesh(*traced.object);
    const bool known = traced.triangle && *traced.triangle < mesh.triangles.size();
    if (known && !traced.vertex) {
        return cornerOf(mesh, *traced.object, *traced.triangle, 0);
    }
    traced.triangle =
        traced.vertex ? triangleAtVertex(mesh, *traced.vertex, known ? *traced.triangle : 0) : std::nullopt;
    return traced.triangle ? std::optional(traced) : std::nullopt;
}

} // namespace

TracedPoint cornerOf(const Mesh& mesh, std::size_t object, std::size_t triangle, int corner) {
    const VertexIndex vertex = mesh.sourceVertex(mesh.triangles[triangle][corner]);
    return {mesh.objectPosition(vertex), object, vertex, triangle};
}

Frame withSubject(const Frame& frame, std::optional<std::size_t> selected) {
    Document document = frame.document;
    document.notation = frame.notation;
    std::optional<TracedPoint>& traced = document.traced;
    if (document.why.figure == WhyFigure::LookAt) {
        return frame;
    }
    const bool wantsTriangle = followsTriangle(document.why.figure);
    if (traced && wantsTriangle) {
        traced = selected && traced->object != selected ? std::nullopt : withItsTriangle(frame, *traced);
    }
    if (!traced) {
        traced = standInSubject(frame, selected);
    }
    if (traced && !wantsTriangle) {
        traced->triangle.reset();
    }
    return makeFrame(document, frame.pipeline.picture);
}

} // namespace viewlab::derive
