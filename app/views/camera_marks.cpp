#include "views/camera_marks.h"

#include "base/text.h"
#include "camera/captions.h"
#include "camera/volume.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace viewlab {
namespace {

dvec3 centroid(const std::vector<dvec3>& corners) {
    return std::accumulate(corners.begin(), corners.end(), dvec3(0.0)) / static_cast<double>(corners.size());
}

std::string planeLabel(const Pipeline& p, ClipPlane plane, double stage, const Notation& names) {
    const bool isNear = plane == ClipPlane::Near;
    std::string name = names.textOr(isNear ? Symbol::Near : Symbol::Far, choiceOf(plane).label);
    const double ndc = isNear ? p.convention.nearNdcDepth() : p.convention.farNdcDepth();
    if (stage > 3.5) {
        return fmt::format("{}: z = {}", name, formatNumber(ndc));
    }
    if (stage > 2.9) {
        return fmt::format("{}: z = {}", name, ndc == 0.0 ? "0" : ndc < 0.0 ? "-w" : "w");
    }
    if (!hasPlanes(p.camera.lens.kind) || stage > 2.1) {
        return name;
    }
    const double distance = isNear ? p.camera.lens.zNear : p.camera.lens.zFar;
    return stage > 1.5 ? fmt::format("{}: z = {}", name, formatNumber(-distance, 3))
                       : fmt::format("{} {}", name, formatNumber(distance, 3));
}

/// The middle of the face's lowest or highest edge in the picture; of a face that runs out of it, the middle.
dvec3 outermostEdge(const Painter& eye, const std::vector<dvec3>& corners, double downwards) {
    dvec3 best = corners.front();
    double bestDepth = -kInfinity;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const dvec3 middle = (corners[i] + corners[(i + 1) % corners.size()]) / 2.0;
        const auto pixel = eye.project(middle);
        if (!pixel && eye.project(centroid(corners))) {
            return centroid(corners);
        }
        if (pixel && downwards * pixel->y > bestDepth) {
            bestDepth = downwards * pixel->y;
            best = middle;
        }
    }
    return best;
}

/// The plane that an endless volume would meet if it were followed past this cut.
ClipPlane planeBeyond(const VolumeFace& cut, const std::vector<VolumeFace>& faces) {
    const auto has = [&](ClipPlane plane) {
        return std::ranges::count(faces, plane, &VolumeFace::plane) > 0;
    };
    const bool isNear =
        has(ClipPlane::Near) != has(ClipPlane::Far) ? has(ClipPlane::Far) : cut.corners.front().z > 0.0;
    return isNear ? ClipPlane::Near : ClipPlane::Far;
}

/// In the numbers of the stop that the slider is nearest to.
std::string pointLabel(const Pipeline& pipeline, const Trace& trace, double stage) {
    const StageStop stop = nearestStop(stageStops(pipeline), stage);
    if (stop.stage != std::round(stop.stage)) {
        const dvec4 point = stop.fromEye * trace.eye;
        return point.w == 1.0 ? formatVector(dvec3(point), 3) : formatVector(point, 3);
    }
    const auto space = static_cast<Space>(std::lround(stop.stage));
    if (space == Space::Window && trace.window) {
        return fmt::format("({:.1f}, {:.1f})", withinItsPixel(trace.window->x, 1),
                           withinItsPixel(trace.window->y, 1));
    }
    if (space == Space::Ndc && trace.ndc) {
        return formatVector(*trace.ndc, 3);
    }
    if (space >= Space::Clip) {
        return formatVector(trace.clip, 3);
    }
    return formatVector(dvec3(space == Space::Eye ? trace.eye : trace.world), 3);
}

} // namespace

double presence(double stage, double full, double gone) {
    return glm::smoothstep(0.0, 1.0, (stage - gone) / (full - gone));
}

void paintVolume(const Painter& eye, const Pipeline& pipeline, const Staging& staging, double stage,
                 const Notation& names) {
    const Color color = eye.palette().volume;
    const Painter solid = eye.fadedBy(presence(stage, 4.3, 4.9));
    const std::vector<VolumeFace> faces = viewVolume(pipeline, staging.reach);
    for (const VolumeFace& face : faces) {
        const bool isEnd = !face.plane || face.plane == ClipPlane::Near || face.plane == ClipPlane::Far;
        const bool isNear = face.plane == ClipPlane::Near;
        // Every edge of a side is also an edge of an end or of the left or right side.
        if (face.plane == ClipPlane::Left || face.plane == ClipPlane::Right) {
            for (std::size_t i = 0; i < face.corners.size(); ++i) {
                const dvec3& from = face.corners[i];
                const dvec3& to = face.corners[(i + 1) % face.corners.size()];
                if (std::abs(from.z - to.z) > 1e-9 * staging.reach) {
                    solid.line(from, to, {faded(color, 0.8), 1.2, Behind::Faint});
                }
            }
        }
        if (face.plane) {
            solid.fill(face.corners, faded(color, isEnd ? 0.09 : 0.025));
        }
        if (isEnd) {
            (isNear ? eye : solid)
                .outline(face.corners, {color, 1.5, Behind::Faint, !face.plane && stage < 3.9});
            const std::string text =
                planeLabel(pipeline, face.plane.value_or(planeBeyond(face, faces)), stage, names);
            const dvec3 middle = centroid(face.corners);
            const dvec3 anchor = outermostEdge(eye, face.corners, isNear ? 1.0 : -1.0);
            solid.label(face.plane || stage > 3.5 ? text : text + " (further on)", anchor,
                        anchor == middle ? dvec3(0.0) : middle, eye.palette().ink);
        }
    }
}

void paintCameraBody(const Painter& eye, const Pipeline& pipeline, double size) {
    const Palette& palette = eye.palette();
    const Pen pen{palette.ink, 1.3, Behind::Faint};
    eye.box({size * dvec3(-0.45, -0.5, 0.6), size * dvec3(0.45, 0.5, 2.0)}, pen);
    const std::array<dvec3, 4> hood{size * dvec3(-0.4, -0.4, 0), size * dvec3(0.4, -0.4, 0),
                                    size * dvec3(0.4, 0.4, 0), size * dvec3(-0.4, 0.4, 0)};
    eye.outline(hood, pen);
    for (const dvec3& corner : hood) {
        eye.line(corner, 0.5 * corner + dvec3(0, 0, 0.6 * size), pen);
    }
    if (pipeline.leavesWAtOne()) {
        return; // parallel projectors do not pass through the eye
    }
    for (const dvec2& ndc : {dvec2(-1, -1), dvec2(1, -1), dvec2(1, 1), dvec2(-1, 1)}) {
        if (const auto corner = pointOnPlane(pipeline, ndc, ClipPlane::Near)) {
            eye.line(dvec3(0.0), *corner, {faded(palette.volume, 0.55), 1.0, Behind::Faint, true});
        }
    }
}

void paintOrbit(const Painter& world, const Pipeline& pipeline) {
    const UpAxis upAxis = pipeline.camera.placement.upAxis;
    const Spherical s = toSpherical(pipeline.camera.placement);
    const double azimuthDeg = std::remainder(s.azimuthDeg, 360.0);
    const auto direction = [&](double polarDeg, double turnDeg) {
        return orbitDirection(upAxis, polarDeg, turnDeg);
    };
    const Color color = world.palette().accent;
    const Pen solid{color, 1.5, Behind::Faint};
    const Pen helper{faded(color, 0.55), 1.0, Behind::Hidden, true};
    const double radius = 0.48 * s.distance;
    const dvec3 eye = pipeline.lookAt.eye;
    const dvec3 level = direction(90.0, azimuthDeg);
    const dvec3 foot = s.target + glm::dot(eye - s.target, level) * level;

    world.line(s.target, eye, solid);
    world.line(s.target, s.target + 1.12 * radius * upVector(upAxis), helper);
    world.line(s.target, s.target + 1.12 * radius * direction(90.0, 0.0), helper);
    world.line(s.target, glm::distance(foot, s.target) > radius ? foot : s.target + radius * level, helper);
    world.line(foot, eye, helper);
    const dvec3 polarMiddle =
        world.arc(s.target, radius * upVector(upAxis), radius * level, s.polarDeg, solid);
    const dvec3 azimuthMiddle =
        world.arc(s.target, radius * direction(90.0, 0.0), radius * direction(90.0, 90.0), azimuthDeg, solid);
    world.label(fmt::format("φ {:.0f}°", s.polarDeg), polarMiddle, s.target, color);
    world.label(fmt::format("θ {}°", std::llround(s.azimuthDeg)), azimuthMiddle,
                s.target + radius * upVector(upAxis), color);
    const dvec3 onRadius = glm::mix(s.target, eye, 0.38);
    world.label("D " + formatNumber(s.distance, 3), onRadius,
                onRadius - direction(s.polarDeg - 90.0, azimuthDeg), color);
}

void paintFov(const Painter& eye, const Pipeline& pipeline, const Notation& names) {
    const Lens& lens = pipeline.camera.lens;
    if (lens.kind != LensKind::Perspective || !std::isfinite(lens.fovyDeg)) {
        return;
    }
    const Color color = eye.palette().of(Tint::Third);
    const double radius = 0.5 * pipeline.lensContext.targetDistance;
    const double halfDeg = std::remainder(lens.fovyDeg, 360.0) / 2.0;
    const auto towards = [&](double angleDeg) {
        return radius * dvec3(0.0, sinDeg(angleDeg), -cosDeg(angleDeg));
    };
    for (const double sideDeg : {-halfDeg, halfDeg}) {
        eye.line(dvec3(0.0), 1.08 * towards(sideDeg), {faded(color, 0.55), 1.0, Behind::Faint});
    }
    eye.arc(dvec3(0.0), towards(-halfDeg), towards(90.0 - halfDeg), 2.0 * halfDeg,
            {color, 1.8, Behind::Faint});
    eye.label(fmt::format("{} {}°", names.text(Symbol::Fov), formatNumber(lens.fovyDeg, 3)),
              1.08 * towards(halfDeg), towards(0.0), color);
}

void paintUp(const Painter& world, const Pipeline& pipeline, double length, const Notation& names) {
    const LookAt& look = pipeline.lookAt;
    if (!std::holds_alternative<ViewMatrix>(pipeline.camera.placement.form) && look.up != dvec3(0.0)) {
        const Color color = world.palette().of(Tint::Second);
        const dvec3 tip = look.eye + length * glm::normalize(look.up);
        world.arrow(look.eye, tip, {color, 1.6, Behind::Faint});
        world.label(names.text(Symbol::Up), tip, look.eye, color);
    }
}

void paintBackwardSight(const Painter& eye, const Pipeline& pipeline, double length) {
    if (looksAlongPlusZ(pipeline)) {
        const dvec3 from(0.0, -0.6 * length, -length);
        const dvec3 to(0.0, -0.6 * length, length);
        eye.arrow(from, to, {eye.palette().accent, 2.2, Behind::Shown});
        eye.label("looks this way", (from + to) / 2.0, dvec3(0.0), eye.palette().accent);
    }
}

std::optional<dvec3> pointOnPlane(const Pipeline& pipeline, const dvec2& ndc, ClipPlane plane) {
    const auto projector = projectorThrough(pipeline.clipFromEye, ndc, pipeline.convention);
    if (!projector) {
        return std::nullopt;
    }
    const dvec4 equation = clipPlaneEquation(plane, pipeline.convention) * pipeline.clipFromEye;
    const dvec3 point = projector->at(-glm::dot(equation, dvec4(projector->origin, 1.0)) /
                                      glm::dot(dvec3(equation), projector->direction));
    return isFinite(dvec4(point, 1.0)) ? std::optional(point) : std::nullopt;
}

void paintProjector(const Painter& eye, const Pipeline& pipeline, const Trace& trace, double stage) {
    const bool kept = trace.clippedBy.empty();
    // A clipped point is dropped before the divide, which could send it anywhere.
    const bool inSight = trace.ndc && glm::all(glm::lessThan(glm::abs(*trace.ndc), dvec3(2.0)));
    const Painter marks = eye.fadedBy(inSight ? 1.0 : presence(stage, 3.0, 3.02));
    const Color color = kept ? eye.palette().ink : eye.palette().bad;
    const Pen pen{color, 1.25, Behind::Faint, !kept};
    const dvec3 point(trace.eye);
    const auto image = trace.ndc ? pointOnPlane(pipeline, dvec2(*trace.ndc), ClipPlane::Near) : std::nullopt;
    if (image) {
        marks.line(point, *image, pen);
        marks.dot(*image, color, 4.0);
    }
    if (!pipeline.leavesWAtOne()) {
        marks.fadedBy(presence(stage, 3.0, 3.02)).line(image.value_or(point), dvec3(0.0), pen);
    }
    marks.dot(point, kept ? eye.palette().accent : color, 8.0);
    marks.label(pointLabel(pipeline, trace, stage), point, point - dvec3(0.0, 1.0, -0.5), color);
}

void addCameraHandles(Shot& shot, const Pipeline& pipeline, double reach) {
    const Painter world(shot, shot.clipFromWorld());
    const auto add = [&](HandleKind kind, const dvec3& point, const dvec3& axis, const Color& color) {
        if (const auto pixel = world.project(point)) {
            world.dot(point, color, 8.0);
            world.line(point, point, {shot.palette().backdrop, 3.5, Behind::Shown});
            shot.handles.push_back({kind, *pixel, *pixel, point, axis});
        }
    };
    add(HandleKind::Eye, pipeline.lookAt.eye, dvec3(0.0), shot.palette().ink);
    add(HandleKind::Target, pipeline.lookAt.target, dvec3(0.0), shot.palette().ink);
    const auto middle = projectorThrough(pipeline.clipFromEye, dvec2(0.0), pipeline.convention);
    if (!hasPlanes(pipeline.camera.lens.kind) || !middle) {
        return;
    }
    const dmat4 worldFromEye = glm::inverse(pipeline.eyeFromWorld);
    const dvec3 axis = glm::normalize(dmat3(worldFromEye) * middle->direction);
    const auto atDistance = [&](double distance) {
        const double depth = std::min(distance, reach);
        return transformPoint(worldFromEye, middle->at(-(depth + middle->origin.z) / middle->direction.z));
    };
    add(HandleKind::Near, atDistance(pipeline.camera.lens.zNear), axis, shot.palette().volume);
    add(HandleKind::Far, atDistance(pipeline.camera.lens.zFar), axis, shot.palette().volume);
}

} // namespace viewlab
