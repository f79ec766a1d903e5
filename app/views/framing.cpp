#include "views/framing.h"

#include "camera/volume.h"

#include <algorithm>

namespace viewlab {
namespace {

Sphere sphereAroundSceneAndEye(const Frame& frame) {
    const Sphere scene = frame.worldBounds.sphere();
    const dvec3 toEye = frame.pipeline.lookAt.eye - scene.centre;
    const double beyond = std::max(glm::length(toEye) - scene.radius, 0.0);
    return {scene.centre + toEye * (beyond / 2.0 / (beyond + scene.radius)),
            1.12 * (scene.radius + beyond / 2.0)};
}

Sphere sphereAround(const Sphere& a, const Sphere& b) {
    const double apart = glm::distance(a.centre, b.centre);
    if (apart <= std::abs(a.radius - b.radius)) {
        return a.radius > b.radius ? a : b;
    }
    const double radius = (apart + a.radius + b.radius) / 2.0;
    return {glm::mix(a.centre, b.centre, (radius - a.radius) / apart), radius};
}

Framing framingFrom(std::span<const Frame> frames, double headingDeg, Fit fit) {
    const dmat3 turn = displayTurn(headingDeg, frames.front().pipeline.camera.placement.upAxis);
    std::vector<dvec3> turned;
    Sphere plan = sphereAroundSceneAndEye(frames.front());
    for (const Frame& frame : frames) {
        const dmat4 worldFromEye = glm::inverse(frame.pipeline.eyeFromWorld);
        if (!isFinite(worldFromEye)) {
            return {frame.worldBounds.sphere(), frame.worldBounds.sphere(), headingDeg, fit};
        }
        std::vector<dvec3> points = pointsToKeepInSight(frame, fit);
        // Room for the camera's body and axes.
        const double room =
            0.09 *
            glm::length(*std::ranges::max_element(points, {}, [](const dvec3& p) { return glm::length(p); }));
        points.insert(points.end(), {{0.0, room, 0.0}, {0.0, 0.0, room}});
        for (const dvec3& point : points) {
            turned.push_back(turn * transformPoint(worldFromEye, point));
        }
        plan = sphereAround(plan, sphereAroundSceneAndEye(frame));
    }
    const Sphere shown = observerFit(turned);
    return {{shown.centre * turn, shown.radius}, plan, headingDeg, fit};
}

Sphere followSphere(Sphere sphere, const Sphere& wanted) {
    const double slack = 0.14 * wanted.radius;
    // The factor just above 1 lets it come to rest despite rounding.
    if (const double drift = glm::distance(sphere.centre, wanted.centre); drift > 1.000001 * slack) {
        sphere.centre = glm::mix(wanted.centre, sphere.centre, slack / drift);
    }
    sphere.radius = std::clamp(sphere.radius, 0.97 * wanted.radius, 1.45 * wanted.radius);
    return sphere;
}

} // namespace

Sphere observerFit(std::span<const dvec3> points) {
    constexpr double kFilled = 0.84; // the rest is for labels
    const Spherical orbit = Observer{}.orbit;
    const dmat3 turn(eyeFromWorld({orbit, UpAxis::Y}));
    const dvec2 slope =
        kFilled * std::tan(glm::radians(kObserverFovyDeg) / 2.0) * dvec2(kObserverAspect, 1.0);
    // With centre c and radius r, a point is in sight when ±(xy − c.xy) + slope·(z − c.z) ≤ slope·D·r.
    Box depths;
    dvec2 high(-kInfinity);
    dvec2 low(-kInfinity);
    for (const dvec3& point : points) {
        const dvec3 seen = turn * point;
        depths.add(seen);
        high = glm::max(high, slope * seen.z + dvec2(seen));
        low = glm::max(low, slope * seen.z - dvec2(seen));
    }
    const double depth = depths.centre().z;
    const dvec2 radii = ((high + low) / 2.0 / slope - depth) / orbit.distance;
    const double radius = std::max({radii.x, radii.y, depths.size().z / 3.0});
    return radius > 0.0 && std::isfinite(radius) ? Sphere{dvec3((high - low) / 2.0, depth) * turn, radius}
                                                 : Sphere{};
}

dmat3 displayTurn(double headingDeg, UpAxis upAxis) {
    return {eyeFromWorld({Spherical{.polarDeg = 90.0, .azimuthDeg = headingDeg}, upAxis})};
}

double drawnReach(const Frame& frame) {
    const Pipeline& p = frame.pipeline;
    const Sphere scene = frame.worldBounds.sphere();
    const double beyondScene = glm::length(transformPoint(p.eyeFromWorld, scene.centre)) + scene.radius;
    const double reach =
        1.5 * std::max(beyondScene, hasPlanes(p.camera.lens.kind) ? p.camera.lens.zNear : 0.0);
    const double zFar = p.camera.lens.zFar;
    return hasPlanes(p.camera.lens.kind) && zFar < 2.0 * reach ? std::max(reach, 1.001 * zFar) : reach;
}

std::vector<dvec3> pointsToKeepInSight(const Frame& frame, Fit fit) {
    const Pipeline& p = frame.pipeline;
    std::vector<dvec3> points{dvec3(0.0)};
    const double reach = drawnReach(frame);
    for (const VolumeFace& face : viewVolume(p, reach)) {
        if (fit == Fit::Objects && face.plane != ClipPlane::Near && !frame.worldBounds.empty()) {
            continue;
        }
        for (const dvec3& corner : face.corners) {
            points.push_back(glm::clamp(corner, -reach, reach)); // a very wide lens may run out of sight
        }
    }
    if (!frame.worldBounds.empty()) {
        for (const dvec3& corner : frame.worldBounds.corners()) {
            points.push_back(transformPoint(p.eyeFromWorld, corner));
        }
    }
    return points;
}

Framing fitFraming(const Frame& frame, Fit fit) {
    return fitFraming({&frame, 1}, fit);
}

Framing fitFraming(std::span<const Frame> frames, Fit fit) {
    constexpr double kTowardsCameraDeg = 12.0; // otherwise the starting cube is seen square on
    return framingFrom(
        frames, toSpherical(frames.front().pipeline.camera.placement).azimuthDeg - kTowardsCameraDeg, fit);
}

Framing blendFramings(const Framing& from, const Framing& to, double share) {
    const auto blend = [share](const Sphere& a, const Sphere& b) {
        return Sphere{glm::mix(a.centre, b.centre, share), glm::mix(a.radius, b.radius, share)};
    };
    return {blend(from.sphere, to.sphere), blend(from.plan, to.plan),
            to.headingDeg - (1.0 - share) * std::remainder(to.headingDeg - from.headingDeg, 360.0), to.fit};
}

Framing followFraming(Framing framing, const Frame& frame) {
    const Framing wanted = framingFrom({&frame, 1}, framing.headingDeg, framing.fit);
    return {followSphere(framing.sphere, wanted.sphere), followSphere(framing.plan, wanted.plan),
            framing.headingDeg, framing.fit};
}

} // namespace viewlab
