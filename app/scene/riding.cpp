#include "scene/riding.h"

namespace viewlab {
namespace {

/// It keeps its form.
void movePlacement(Placement& placement, const dmat4& motion) {
    if (auto* view = std::get_if<ViewMatrix>(&placement.form)) {
        view->eyeFromWorld *= glm::inverse(motion);
        return;
    }
    const LookAt before = toLookAt(placement);
    const LookAt after{transformPoint(motion, before.eye), transformPoint(motion, before.target),
                       dmat3(motion) * before.up};
    if (std::holds_alternative<Spherical>(placement.form)) {
        placement.form = toSpherical({after, placement.upAxis});
    } else {
        placement.form = after;
    }
}

} // namespace

dmat4 withoutScale(const dmat4& matrix) {
    const dvec3 back = glm::normalize(dvec3(matrix[2]));
    const dvec3 right = glm::normalize(glm::cross(dvec3(matrix[1]), back));
    dmat4 rigid(dmat3(right, glm::cross(back, right), back));
    rigid = isFinite(rigid) ? rigid : dmat4(1.0);
    rigid[3] = isFinite(matrix[3]) ? matrix[3] : rigid[3];
    return rigid;
}

Ride rideOn(std::span<const Object> objects, std::size_t index) {
    const bool isLost = std::ranges::any_of(lineageOf(objects, index),
                                            [&](std::size_t i) { return objects[i].lostNode() != nullptr; });
    return {index, isLost ? std::nullopt : std::optional(withoutScale(worldFromSpaceOf(objects, index)))};
}

void carryCameras(Document& document) {
    for (const auto& [place, camera] : ridesIn(document)) {
        std::optional<Ride>& ride = *place;
        if (ride && ride->object >= document.objects.size()) {
            ride.reset();
        } else if (ride) {
            const std::optional<dmat4> now = rideOn(document.objects, ride->object).worldFromSeat;
            if (now && ride->worldFromSeat && now != ride->worldFromSeat) {
                movePlacement(camera->placement, *now * glm::inverse(*ride->worldFromSeat));
            }
            ride->worldFromSeat = now ? now : ride->worldFromSeat;
        }
    }
}

} // namespace viewlab
