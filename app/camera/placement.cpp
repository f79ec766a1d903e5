#include "camera/placement.h"

#include <cmath>

namespace viewlab {
namespace {

/// Below this sine, two directions count as parallel.
constexpr double kParallelSine = 1e-9;

struct EyeAxes {
    dvec3 right;
    dvec3 up;
    dvec3 back;
};

// The y-up formulas are the z-up ones with the coordinates cycled, which keeps handedness.
dvec3 worldFromZUp(UpAxis axis, const dvec3& v) {
    return axis == UpAxis::Z ? v : dvec3(v.y, v.z, v.x);
}

dvec3 zUpFromWorld(UpAxis axis, const dvec3& v) {
    return axis == UpAxis::Z ? v : dvec3(v.z, v.x, v.y);
}

EyeAxes eyeAxes(const Spherical& s, UpAxis axis) {
    // Screen-up is −∂eye/∂φ, which is defined at the poles too.
    const dvec3 back = orbitDirection(axis, s.polarDeg, s.azimuthDeg);
    const dvec3 up = orbitDirection(axis, s.polarDeg - 90.0, s.azimuthDeg);
    const dvec3 right = worldFromZUp(axis, {-sinDeg(s.azimuthDeg), cosDeg(s.azimuthDeg), 0.0});
    const double cosine = cosDeg(s.rollDeg);
    const double sine = sinDeg(s.rollDeg);
    return {cosine * right + sine * up, cosine * up - sine * right, back};
}

dmat4 viewFromAxes(const EyeAxes& axes, const dvec3& eye) {
    const auto row = [&](const dvec3& axis) { return dvec4(axis, -glm::dot(axis, eye)); };
    return fromRows(row(axes.right), row(axes.up), row(axes.back), {0, 0, 0, 1});
}

std::optional<PlacementFault> lookAtFault(const LookAt& look) {
    const dvec3 back = look.eye - look.target;
    if (glm::length(back) == 0.0) {
        return PlacementFault::EyeAtTarget;
    }
    if (glm::length(glm::cross(look.up, glm::normalize(back))) <= kParallelSine * glm::length(look.up)) {
        return PlacementFault::UpParallel;
    }
    return std::nullopt;
}

Spherical sphericalFromLookAt(const LookAt& look, UpAxis axis) {
    const auto fault = lookAtFault(look);
    if (fault == PlacementFault::EyeAtTarget) {
        return {look.eye - orbitDirection(axis, 90.0, 0.0), 1.0, 90.0, 0.0};
    }
    Spherical s{look.target, glm::distance(look.eye, look.target)};
    const dvec3 back = zUpFromWorld(axis, (look.eye - look.target) / s.distance);
    const double sideways = std::hypot(back.x, back.y);
    s.polarDeg = glm::degrees(std::atan2(sideways, back.z));
    // At a pole the eye does not fix θ, so up does: there screen-up is ∓(cos θ, sin θ, 0).
    const dvec3 heading = sideways > kParallelSine ? back : -back.z * zUpFromWorld(axis, look.up);
    s.azimuthDeg =
        heading.x == 0.0 && heading.y == 0.0 ? 0.0 : glm::degrees(std::atan2(heading.y, heading.x));
    if (!fault) {
        const EyeAxes level = eyeAxes(s, axis);
        const double roll = std::atan2(-glm::dot(look.up, level.right), glm::dot(look.up, level.up));
        s.rollDeg = std::abs(roll) < kParallelSine ? 0.0 : glm::degrees(roll);
    }
    return s;
}

LookAt lookAtFromMatrix(const ViewMatrix& view) {
    const dmat4 worldFromEye = glm::inverse(view.eyeFromWorld);
    if (!isFinite(worldFromEye)) {
        return {};
    }
    return {worldFromEye[3], worldFromEye * dvec4(0.0, 0.0, -view.targetDistance, 1.0), worldFromEye[1]};
}

} // namespace

dvec3 upVector(UpAxis axis) {
    return worldFromZUp(axis, {0, 0, 1});
}

dvec3 orbitDirection(UpAxis axis, double polarDeg, double azimuthDeg) {
    const double sideways = sinDeg(polarDeg);
    return worldFromZUp(axis,
                        {sideways * cosDeg(azimuthDeg), sideways * sinDeg(azimuthDeg), cosDeg(polarDeg)});
}

std::optional<PlacementFault> placementFault(const Placement& placement) {
    const auto* look = std::get_if<LookAt>(&placement.form);
    return look != nullptr ? lookAtFault(*look) : std::nullopt;
}

Spherical toSpherical(const Placement& placement) {
    const auto* spherical = std::get_if<Spherical>(&placement.form);
    return spherical != nullptr ? *spherical : sphericalFromLookAt(toLookAt(placement), placement.upAxis);
}

LookAt toLookAt(const Placement& placement) {
    if (const auto* look = std::get_if<LookAt>(&placement.form)) {
        return *look;
    }
    if (const auto* view = std::get_if<ViewMatrix>(&placement.form)) {
        return lookAtFromMatrix(*view);
    }
    const auto& s = std::get<Spherical>(placement.form);
    const EyeAxes axes = eyeAxes(s, placement.upAxis);
    const bool level = s.rollDeg == 0.0 && sinDeg(s.polarDeg) > 1e-4;
    return {s.target + s.distance * axes.back, s.target, level ? upVector(placement.upAxis) : axes.up};
}

dmat4 eyeFromWorld(const Placement& placement) {
    if (const auto* view = std::get_if<ViewMatrix>(&placement.form)) {
        return view->eyeFromWorld;
    }
    if (const auto* look = std::get_if<LookAt>(&placement.form); look != nullptr && !lookAtFault(*look)) {
        const dvec3 back = glm::normalize(look->eye - look->target);
        const dvec3 right = glm::normalize(glm::cross(look->up, back));
        return viewFromAxes({right, glm::cross(back, right), back}, look->eye);
    }
    // Measuring from the target and then stepping back keeps the last column free of rounding noise.
    const Spherical s = toSpherical(placement);
    return translation({0.0, 0.0, -s.distance}) * viewFromAxes(eyeAxes(s, placement.upAxis), s.target);
}

dmat4 literalEyeFromWorld(const Placement& placement) {
    const dmat4 view = eyeFromWorld(placement);
    const auto fault = placementFault(placement);
    if (!fault) {
        return view;
    }
    // Right is a zero vector normalised, and up is built from it.
    const dvec4 undefined(std::numeric_limits<double>::quiet_NaN());
    return fromRows(undefined, undefined, fault == PlacementFault::EyeAtTarget ? undefined : rowOf(view, 2),
                    rowOf(view, 3));
}

} // namespace viewlab
