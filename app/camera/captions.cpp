#include "camera/captions.h"

#include "camera/trace.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

Quantity withTip(Quantity quantity, const char* tip) {
    quantity.tip = tip;
    return quantity;
}

bool putsDistanceInW(const Pipeline& p) {
    return rowOf(p.clipFromEye, 3) == dvec4(0, 0, -1, 0);
}

} // namespace

Quantity distanceUnder(LensKind kind) {
    if (isPerspective(kind)) {
        return withTip(quantity::kDistance,
                       "Distance from the eye to the target. A larger D makes the scene look smaller.");
    }
    if (isParallel(kind)) {
        return withTip(quantity::kDistance,
                       "Distance from the eye to the target. Under this lens it changes no size: it only "
                       "moves the eye, and the near and far planes with it.");
    }
    return quantity::kDistance;
}

Quantity nearUnder(LensKind kind) {
    if (kind == LensKind::Frustum) {
        return withTip(
            quantity::kNear,
            "Distance to the near plane. Whatever is closer is cut away. The lens's window lies on "
            "this plane, so a larger near also magnifies the picture.");
    }
    if (isParallel(kind)) {
        return withTip(quantity::kNear,
                       "Distance to the near plane. Only what lies between near and far is drawn. Under this "
                       "lens it may be 0, or negative: behind the eye.");
    }
    return quantity::kNear;
}

Quantity farUnder(LensKind kind) {
    if (isPerspective(kind)) {
        return withTip(
            quantity::kFar,
            "Distance to the far plane. Whatever is further is cut away. Type inf for no far plane.");
    }
    return quantity::kFar;
}

const char* reversedZTip(LensKind kind) {
    if (isPerspective(kind)) {
        return "Stores near at the top of the depth range and far at the bottom. A float buffer is then "
               "nearly as fine, for the distance, far away as close by.";
    }
    if (isParallel(kind)) {
        return "Stores near at the top of the depth range and far at the bottom. Under a parallel lens that "
               "gains nothing.";
    }
    return "Keeps the greater depth in place of the lesser. This lens's matrix is used as it is.";
}

const char* keptInClipSpace(const Convention& convention) {
    return convention.lowestNdcDepth() < 0.0 ? "x, y and z within ±w"
                                             : "x and y within ±w, and z from 0 to w";
}

bool looksAlongPlusZ(const Pipeline& p) {
    const auto sight = projectorThrough(p.clipFromEye, dvec2(0.0), p.convention);
    return sight && sight->direction.z > 0.0 && !cameraFault(p);
}

std::string worldSpaceCaption(const Pipeline& p) {
    return !looksAlongPlusZ(p) ? "TM has placed each object, and the camera stands among them."
           : p.camera.lens.kind == LensKind::Identity
               ? "Nothing reverses z, so this camera looks along +z′: away from its target."
               : "With this PM, depth grows along +z′: away from the target.";
}

std::string eyeSpaceCaption(const Pipeline& p) {
    return looksAlongPlusZ(p) ? "VM has put the eye at the origin. With this PM, depth grows along +z."
                              : "VM has put the eye at the origin, looking down -z.";
}

std::string clipSpaceCaption(const Pipeline& p) {
    const char* effect = p.clipFromEye == dmat4(1.0) ? "PM changes nothing"
                         : putsDistanceInW(p)        ? "w is now the distance"
                         : p.leavesWAtOne()          ? "PM leaves w at 1"
                                                     : "PM has been applied";
    return fmt::format("{}. What is kept has {}.", effect, keptInClipSpace(p.convention));
}

std::string ndcCaption(const Pipeline& p) {
    if (p.leavesWAtOne()) {
        return "w is 1, so dividing by it changes nothing: sizes stay as they are.";
    }
    return putsDistanceInW(p) ? "Dividing by w makes the volume a box, and distant things small."
                              : "x, y and z are divided by the w that PM's last row gives.";
}

} // namespace viewlab
