#include "views/parent_spaces.h"

#include "base/text.h"
#include "views/camera_marks.h"
#include "views/guides.h"

namespace viewlab {
namespace {

/// What a space holds, and its origin.
Box extentOfSpace(std::span<const Object> objects, std::size_t owner) {
    Box bounds = branchBounds(objects, owner);
    if (objects[owner].bounds().empty()) {
        bounds.add(dvec3(0.0));
    }
    return bounds;
}

Sphere roomAround(const Box& bounds) {
    return {bounds.sphere().centre, 1.7 * bounds.sphere().radius};
}

} // namespace

double stageOfSurroundings(const Frame& frame, const Look& look, double stage) {
    const std::optional<std::size_t> focus = objectInFocus(frame.document, look.selected);
    if (!focus || stage >= stageOf(Space::World)) {
        return stage;
    }
    const auto legs = static_cast<double>(lineageOf(frame.document.objects, *focus).size());
    return std::max(stage * legs - (legs - 1.0), 0.0);
}

dmat4 stageParentSpaces(Shot& shot, const Frame& frame, const Framing& framing, double stage) {
    const Document& document = frame.document;
    const std::optional<std::size_t> focus = objectInFocus(document, shot.look.selected);
    if (!focus) {
        return dmat4(1.0);
    }
    const std::vector<std::size_t> lineage = lineageOf(document.objects, *focus);
    const double position =
        stage * static_cast<double>(lineage.size()) + 1e-12; // a stop belongs to its next leg
    const std::size_t leg = std::min(static_cast<std::size_t>(position), lineage.size() - 1);
    const double t = std::max(position - static_cast<double>(leg) - 1e-9, 0.0);
    const std::size_t traveller = lineage[leg];

    // With the next space as the world, everything in it is placed as usual.
    std::vector<Object> objects = document.objects;
    const std::optional<std::size_t> parent = objects[traveller].parent;
    const Box own = extentOfSpace(objects, traveller);
    const Sphere from = roomAround(own);
    const Sphere to = parent ? roomAround(extentOfSpace(objects, *parent)) : framing.sphere;
    objects[traveller].transform = objects[traveller].transform.partWay(t);
    if (parent) {
        objects[*parent].transform = {};
        objects[*parent].parent.reset();
    }
    const std::vector<InWorld> places = placeInWorld(objects);
    const std::vector<bool> travelling = branchOf(objects, traveller);
    const std::vector<bool> arriving =
        parent ? branchOf(objects, *parent) : std::vector(objects.size(), true);
    std::erase_if(shot.surfaces, [&](const Surface& surface) { return !arriving[surface.object]; });
    for (Surface& surface : shot.surfaces) {
        surface.worldFromObject = places[surface.object].worldFromObject;
        surface.opacity = travelling[surface.object] ? 1.0F : static_cast<float>(presence(t, 1.0, 0.5));
    }

    const Sphere shown{glm::mix(from.centre, to.centre, t), glm::mix(from.radius, to.radius, t)};
    const dmat4 closeUp = translation(framing.sphere.centre) *
                          scaling(dvec3(framing.sphere.radius / shown.radius)) * translation(-shown.centre);
    const dmat4 clipFromSpace = shot.clipFromWorld() * closeUp;
    const Painter local(shot, clipFromSpace * places[traveller].worldFromObject, presence(t, 0.6, 1.0));
    if (shot.look.guides) {
        paintWorldAxes(local, own);
        if (parent) {
            paintWorldAxes(Painter(shot, clipFromSpace, presence(t, 1.0, 0.6)),
                           extentOfSpace(document.objects, *parent));
        }
    }
    if (frame.trace && document.traced && document.traced->object == focus) {
        const dvec3 point(pointInLineage(document.objects, *focus, frame.trace->object)[leg]);
        local.dot(point, shot.palette().accent, 8.0);
        local.label(formatVector(point, 3), point, from.centre, shot.palette().ink);
    }
    return closeUp;
}

} // namespace viewlab
