#include "doctor/judging/visibility.h"

#include <algorithm>

namespace viewlab {
namespace {

/// How many triangles, segments and points one question may clip exactly.
constexpr std::size_t kExactPrimitives = 4096;
constexpr int kBoxSplits = 3;
/// Past this many objects, their boxes are not split.
constexpr std::size_t kSplitObjects = 64;

/// In object coordinates: a point passes when its dot product with each is at least 0.
using HalfSpaces = std::vector<dvec4>;

bool boxMayPass(const Box& box, const HalfSpaces& spaces, int splitsLeft) {
    bool inside = true;
    for (const dvec4& space : spaces) {
        const double middle = glm::dot(space, dvec4(box.centre(), 1.0));
        const double reach = glm::dot(glm::abs(dvec3(space)), box.size() / 2.0);
        if (middle + reach < 0.0) {
            return false;
        }
        inside = inside && middle - reach >= 0.0;
    }
    // A box can miss the volume without lying outside any one plane; its eighths seldom do.
    return inside || splitsLeft == 0 || std::ranges::any_of(box.corners(), [&](const dvec3& corner) {
               return boxMayPass({glm::min(corner, box.centre()), glm::max(corner, box.centre())}, spaces,
                                 splitsLeft - 1);
           });
}

bool meshPasses(const Mesh& mesh, const HalfSpaces& spaces) {
    const auto passes = [&](VertexIndex a, VertexIndex b, VertexIndex c) {
        std::vector<dvec4> polygon;
        for (const VertexIndex vertex : {a, b, c}) {
            polygon.emplace_back(mesh.objectPosition(vertex), 1.0);
        }
        for (std::size_t i = 0; i < spaces.size() && !polygon.empty(); ++i) {
            polygon = clipPolygon(polygon, spaces[i]);
        }
        return !polygon.empty();
    };
    return std::ranges::any_of(mesh.triangles, [&](const glm::uvec3& t) { return passes(t.x, t.y, t.z); }) ||
           std::ranges::any_of(mesh.lines, [&](const glm::uvec2& l) { return passes(l.x, l.y, l.y); }) ||
           std::ranges::any_of(mesh.points, [&](VertexIndex p) { return passes(p, p, p); });
}

} // namespace

Subject makeSubject(std::span<const Object> objects, const dmat4& worldFromScene) {
    Subject subject{objects, placeInWorld(objects), worldFromScene};
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (const InWorld& place = subject.places[i]; place.shown) {
            subject.worldBounds.add(
                transformBox(worldFromScene * place.worldFromObject, objects[i].bounds()));
        }
    }
    return subject;
}

bool mayPass(const Pipeline& pipeline, const Subject& subject, std::span<const ClipPlane> planes) {
    const dmat4 clipFromScene = pipeline.clipFromWorld() * subject.worldFromScene;
    const int splits = subject.objects.size() <= kSplitObjects ? kBoxSplits : 0;
    std::size_t budget = kExactPrimitives;
    HalfSpaces spaces;
    for (const Object& object : subject.objects) {
        const InWorld& place = subject.places[&object - subject.objects.data()];
        if (!place.shown || object.bounds().empty()) {
            continue;
        }
        const dmat4 clipFromObject = clipFromScene * place.worldFromObject;
        spaces.clear();
        for (const ClipPlane plane : planes) {
            // A point exactly on a plane is inside; rounding must not put it out.
            const dvec4 slack(0.0, 0.0, 0.0, 1e-13);
            spaces.push_back((clipPlaneEquation(plane, pipeline.convention) + slack) * clipFromObject);
        }
        if (!boxMayPass(object.bounds(), spaces, splits)) {
            continue;
        }
        const Mesh* mesh = object.mesh.get();
        const std::size_t cost =
            mesh != nullptr ? mesh->triangles.size() + mesh->lines.size() + mesh->points.size() : 0;
        if (mesh == nullptr || cost > budget || meshPasses(*mesh, spaces)) {
            return true;
        }
        budget -= cost;
    }
    return false;
}

bool mayBeVisible(const Pipeline& pipeline, const Subject& subject) {
    using enum ClipPlane;
    return pipeline.drawable && mayPass(pipeline, subject, std::array{Left, Right, Bottom, Top, Near, Far});
}

dvec2 depthSpan(const Pipeline& pipeline, const Subject& subject) {
    const Box eyeBounds = transformBox(pipeline.eyeFromWorld, subject.worldBounds);
    return {-eyeBounds.max.z, -eyeBounds.min.z};
}

} // namespace viewlab
