#include "views/stages.h"

#include "base/text.h"
#include "camera/captions.h"
#include "camera/factors.h"
#include "camera/volume.h"

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

/// One resting place of the morph.
struct Pose {
    dmat4 displayFromEye;
    AxesPose axes;
};

dmat4 mixMatrices(const dmat4& a, const dmat4& b, double t) {
    return a * (1.0 - t) + b * t;
}

Pose mixPoses(const Pose& a, const Pose& b, double t) {
    return {mixMatrices(a.displayFromEye, b.displayFromEye, t),
            {glm::mix(a.axes.origin, b.axes.origin, t), glm::mix(a.axes.lengths, b.axes.lengths, t)}};
}

dmat4 intoUnitSphere(const Sphere& sphere) {
    return scaling(dvec3(1.0 / sphere.radius)) * translation(-sphere.centre);
}

/// Fits the points, the origin and axes of these display lengths into the observer's picture.
dmat4 fittedWithAxes(std::vector<dvec3> points, const dvec3& axisLengths) {
    points.emplace_back(0.0);
    const double radius = observerFit(points).radius;
    for (int axis = 0; axis < 3; ++axis) {
        points.push_back(radius * axisLengths[axis] * dmat3(1.0)[axis]);
    }
    return intoUnitSphere(observerFit(points));
}

std::vector<Factor> changingFactors(const Pipeline& p) {
    std::vector<Factor> factors = projectionFactors(p);
    factors.erase(std::remove_if(factors.begin(), factors.end() - 1,
                                 [](const Factor& f) { return f.matrix == dmat4(1.0); }),
                  factors.end() - 1);
    return factors;
}

/// The signs that show this convention's clip space upright, with near towards +z.
dvec3 uprightSigns(const Convention& convention) {
    return {1.0, convention.api == Api::Vulkan ? -1.0 : 1.0, convention.reversedZ ? 1.0 : -1.0};
}

/// Shows x, y and z of a space and ignores its w, fitted around the view volume.
Pose affinePose(dmat4 spaceFromEye, const dvec3& signs, const std::vector<dvec3>& volume) {
    spaceFromEye =
        fromRows(rowOf(spaceFromEye, 0), rowOf(spaceFromEye, 1), rowOf(spaceFromEye, 2), {0, 0, 0, 1});
    std::vector<dvec3> points;
    points.reserve(volume.size());
    for (const dvec3& corner : volume) {
        points.push_back(signs * transformPoint(spaceFromEye, corner));
    }
    const dmat4 displayFromSpace = fittedWithAxes(points, 0.42 * signs) * scaling(signs);
    return {displayFromSpace * spaceFromEye, {displayFromSpace[3], 0.42 * signs}};
}

Pose eyePose(const Frame& frame, Fit fit) {
    const dvec3 lengths(0.3);
    const dmat4 displayFromEye = fittedWithAxes(pointsToKeepInSight(frame, fit), lengths);
    return {displayFromEye, {displayFromEye[3], lengths}};
}

/// From eye space (t = 0) through each factor of PM to clip space (t = 1).
Pose factorPose(const Pipeline& p, const Pose& eye, const std::vector<dvec3>& volume, double t) {
    std::vector<Pose> poses{eye};
    const std::vector<Factor> factors = changingFactors(p);
    dmat4 product(1.0);
    for (const Factor& factor : factors) {
        product = factor.matrix * product;
        const dvec3 signs = &factor == &factors.back() ? uprightSigns(p.convention)
                                                       : dvec3(1.0, 1.0, product[2][2] < 0.0 ? -1.0 : 1.0);
        poses.push_back(affinePose(product, signs, volume));
    }
    const double position = t * static_cast<double>(factors.size());
    const auto index = std::min(static_cast<std::size_t>(position), factors.size() - 1);
    return mixPoses(poses[index], poses[index + 1], position - static_cast<double>(index));
}

/// Its matrix starts from clip space.
Pose ndcPose(const Convention& convention) {
    constexpr double kHalfSide = 0.48;
    const dvec3 signs = uprightSigns(convention);
    const dmat4 displayFromNdc =
        scaling(kHalfSide * signs) * translation({0.0, 0.0, -(convention.lowestNdcDepth() + 1.0) / 2.0});
    return {displayFromNdc, {displayFromNdc[3], 1.45 * kHalfSide * signs}};
}

/// Its matrix starts from clip space.
Pose windowPose(const Pipeline& p) {
    constexpr double kThickness = 0.02; // not 0, so that near surfaces still hide far ones
    const double unit = 0.7 / std::max(0.5 * p.picture.height, 0.36 * p.picture.width);
    const dvec3 signs(1.0, p.convention.api == Api::OpenGl ? 1.0 : -1.0, p.convention.reversedZ ? 1.0 : -1.0);
    const dmat4 displayFromWindow =
        scaling(signs * dvec3(unit, unit, kThickness)) * translation({-p.picture.vec() / 2.0, -0.5});
    return {displayFromWindow * p.windowFromNdc,
            {displayFromWindow[3], signs * dvec3(unit * p.picture.vec() + 0.08, 0.0)}};
}

/// Mixing the two matrices divides by a mix of 1 and w. The mix is paced so that the near face grows by
/// the same factor in each step, however far away far is.
Pose dividePose(const Pipeline& p, const Pose& clip, const std::vector<dvec3>& volume, double t) {
    double wNear = kInfinity;
    double wFar = 0.0;
    for (const dvec3& corner : volume) {
        const double w = glm::dot(rowOf(p.clipFromEye, 3), dvec4(corner, 1.0));
        wNear = std::min(wNear, w);
        wFar = std::max(wFar, w);
    }
    if (!(wFar > 0.0)) {
        wNear = wFar = 1.0;
    }
    const double ratio = std::clamp(wNear / wFar, 1e-9, 1.0);
    Pose ndc = ndcPose(p.convention);
    ndc.displayFromEye = ndc.displayFromEye * p.clipFromEye / wFar;
    const double paced = ratio > 0.999 ? t : (1.0 - std::pow(ratio, t)) / (1.0 - ratio);
    return {mixMatrices(clip.displayFromEye, ndc.displayFromEye, paced), mixPoses(clip, ndc, t).axes};
}

glm::dquat turnOf(const Spherical& spherical, UpAxis upAxis) {
    return glm::quat_cast(dmat3(eyeFromWorld({spherical, upAxis})));
}

} // namespace

std::string spaceCaption(Space space, const Pipeline& pipeline) {
    if (stageOf(space) > lastStage(pipeline)) {
        return fmt::format("Not reached, since this camera has no {}.",
                           lastStage(pipeline) < stageOf(Space::Eye) ? "VM" : "PM");
    }
    switch (space) {
    case Space::Object: return "The model in its own coordinates, before TM places it.";
    case Space::World: return worldSpaceCaption(pipeline);
    case Space::Eye: return eyeSpaceCaption(pipeline);
    case Space::Clip: return clipSpaceCaption(pipeline);
    case Space::Ndc: return ndcCaption(pipeline);
    case Space::Window: break;
    }
    return "The box is flattened onto pixels, and z goes to the depth buffer.";
}

double lastStage(const Pipeline& pipeline) {
    return stageOf(placementFault(pipeline.camera.placement) ? Space::World
                   : isFinite(pipeline.clipFromEye)          ? Space::Window
                                                             : Space::Eye);
}

StageStop nearestStop(std::span<const StageStop> stops, double stage) {
    return *std::ranges::min_element(stops, {},
                                     [&](const StageStop& stop) { return std::abs(stop.stage - stage); });
}

std::vector<StageStop> stageStops(const Pipeline& pipeline) {
    std::vector<StageStop> stops;
    for (const auto& space : choicesOf(Space{})) {
        if (space.value == Space::Clip && lastStage(pipeline) >= stageOf(Space::Clip)) {
            dmat4 product(1.0);
            const std::vector<Factor> factors = changingFactors(pipeline);
            for (std::size_t i = 0; i + 1 < factors.size(); ++i) {
                product = factors[i].matrix * product;
                stops.push_back(
                    {stageOf(Space::Eye) + static_cast<double>(i + 1) / static_cast<double>(factors.size()),
                     fmt::format("PM: {}", factors[i].name), factors[i].effect, product});
            }
        }
        stops.push_back({stageOf(space.value), space.label, spaceCaption(space.value, pipeline)});
    }
    return stops;
}

std::vector<StageStop> stageStops(const Frame& frame, std::optional<std::size_t> selected) {
    std::vector<StageStop> stops = stageStops(frame.pipeline);
    const std::vector<Object>& objects = frame.document.objects;
    const std::optional<std::size_t> focus = objectInFocus(frame.document, selected);
    const std::vector<std::size_t> lineage = focus ? lineageOf(objects, *focus) : std::vector<std::size_t>();
    for (std::size_t i = 1; i < lineage.size(); ++i) {
        const std::string parent = onOneLine(objects[lineage[i]].name);
        stops.insert(stops.begin() + static_cast<std::ptrdiff_t>(i),
                     {.stage = static_cast<double>(i) / static_cast<double>(lineage.size()),
                      .name = fmt::format("{}'s space", parent),
                      .caption = fmt::format("{}'s own transform has placed it here.",
                                             onOneLine(objects[lineage[i - 1]].name)),
                      .parent = lineage[i]});
    }
    return stops;
}

Staging stagingAt(const Frame& frame, const Framing& framing, double stage) {
    const Pipeline& p = frame.pipeline;
    stage = std::min(stage, lastStage(p));
    Staging staging{.reach = drawnReach(frame)};
    const glm::dquat eyeTurn = turnOf(toSpherical(p.camera.placement), p.camera.placement.upAxis);
    Pose pose = eyePose(frame, framing.fit);
    if (stage <= stageOf(Space::Eye)) {
        const double t = std::max(stage - stageOf(Space::World), 0.0);
        const glm::dquat worldTurn =
            glm::quat_cast(displayTurn(framing.headingDeg, p.camera.placement.upAxis));
        staging.turnFromWorld = glm::mat3_cast(glm::slerp(worldTurn, eyeTurn, t));
        // The change of framing, and what a view matrix does beyond turning and moving, are blended in on
        // top.
        const dmat4 rest =
            pose.displayFromEye * p.eyeFromWorld - glm::mat4_cast(eyeTurn) * intoUnitSphere(framing.sphere);
        staging.displayFromWorld = dmat4(staging.turnFromWorld) * intoUnitSphere(framing.sphere) + rest * t;
        staging.displayFromEye = staging.displayFromWorld * glm::inverse(p.eyeFromWorld);
        staging.displayFromAxes = staging.displayFromEye * glm::inverse(pose.displayFromEye);
        staging.axes = {pose.axes.origin, pose.axes.lengths * glm::mix(0.55, 1.0, t)};
        return staging;
    }

    std::vector<dvec3> volume;
    for (const VolumeFace& face : viewVolume(p, staging.reach)) {
        volume.insert(volume.end(), face.corners.begin(), face.corners.end());
    }
    pose = factorPose(p, pose, volume, std::min(stage - stageOf(Space::Eye), 1.0));
    if (const double t = stage - stageOf(Space::Ndc); t > 0.0) {
        pose = mixPoses(ndcPose(p.convention), windowPose(p), t);
        // The flattened picture turns to face the observer's starting place.
        staging.displayFromAxes = glm::mat4_cast(
            glm::slerp(glm::dquat(1, 0, 0, 0), glm::inverse(turnOf(Observer{}.orbit, UpAxis::Y)), t));
        pose.displayFromEye = staging.displayFromAxes * pose.displayFromEye * p.clipFromEye;
    } else if (stage > stageOf(Space::Clip)) {
        pose = dividePose(p, pose, volume, stage - stageOf(Space::Clip));
    }
    staging.reach /=
        std::clamp(stageOf(Space::Ndc) - stage, 1e-4, 1.0); // the divide brings any far plane into sight
    staging.displayFromEye = pose.displayFromEye;
    staging.displayFromWorld = pose.displayFromEye * p.eyeFromWorld;
    staging.turnFromWorld = dmat3(staging.displayFromAxes) * glm::mat3_cast(eyeTurn);
    staging.axes = pose.axes;
    return staging;
}

} // namespace viewlab
