#include "camera/navigation.h"

#include "camera/quantity.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace viewlab {
namespace {

double within(const Quantity& quantity, double value) {
    return std::clamp(value, quantity.legal.least, quantity.legal.most);
}

double slopeOfFov(double fovyDeg) {
    return std::tan(glm::radians(fovyDeg) / 2.0);
}

double fovOfSlope(double slope) {
    return within(quantity::kFov, glm::degrees(2.0 * std::atan(slope)));
}

/// PM with y up, and finite even while the planes are faulty.
dmat4 sidesMatrix(const Pipeline& p) {
    return hasPlanes(p.camera.lens.kind)
               ? lensMatrix(withUsablePlanes(p.camera.lens, p.lensContext), p.lensContext)
               : glFromConvention(p.convention) * p.clipFromEye;
}

/// The world distance that one NDC unit spans, across and up, at the target's depth.
dvec2 halfExtentAtTarget(const Pipeline& p) {
    const dmat4 m = sidesMatrix(p);
    const double w = (m * dvec4(0.0, 0.0, -p.lensContext.targetDistance, 1.0)).w;
    const dvec2 extent(w / m[0][0], w / m[1][1]);
    return isFinite(dvec4(extent, 1.0 / extent)) ? extent : dvec2(p.lensContext.targetDistance);
}

bool usesOwnWindow(const Lens& lens) {
    return lens.window && (isParallel(lens.kind) || lens.kind == LensKind::Frustum);
}

/// A flat or long model fills little of its sphere. This is how near the eye can come while the box's corners
/// stay well inside a picture that reaches these slopes.
double distanceForCorners(const Box& aroundTarget, const Pipeline& p, const dvec2& halfSlopes) {
    constexpr double kFilled = 0.92;
    double distance = aroundTarget.empty() ? kInfinity : 0.0;
    for (const dvec3& corner : aroundTarget.corners()) {
        const dvec3 offset = dmat3(p.eyeFromWorld) * corner;
        const dvec2 needed = glm::abs(dvec2(offset)) / (kFilled * halfSlopes);
        const double nearer = isPerspective(p.camera.lens.kind) ? offset.z : 0.0;
        distance = std::max({distance, needed.x + nearer, needed.y + nearer});
    }
    return distance;
}

} // namespace

Spherical orbited(Spherical from, const dvec2& dragDeg) {
    // Under roll, the picture's axes are turned against those of φ and θ.
    const dvec2 level(rotationDeg(-from.rollDeg, {0, 0, 1}) * dvec4(dragDeg, 0.0, 0.0));
    from.azimuthDeg = std::remainder(from.azimuthDeg - level.x, 360.0);
    from.polarDeg = within(quantity::kPolar, from.polarDeg - level.y);
    return from;
}

void orbit(Camera& camera, const dvec2& dragDeg) {
    camera.placement.form = orbited(toSpherical(camera.placement), dragDeg);
}

void pan(Camera& camera, const Pipeline& pipeline, const dvec2& dragPixels) {
    Spherical spherical = toSpherical(camera.placement);
    camera.placement.form = spherical;
    const dvec2 shift = 2.0 * dragPixels / pipeline.viewport.size() * halfExtentAtTarget(pipeline);
    spherical.target += glm::transpose(dmat3(eyeFromWorld(camera.placement))) * dvec3(-shift.x, shift.y, 0.0);
    camera.placement.form = spherical;
}

void zoom(Camera& camera, double magnification, ZoomBy method) {
    Lens& lens = camera.lens;
    fixParallelSize(lens, camera.placement);
    if (usesOwnWindow(lens) && (isParallel(lens.kind) || method == ZoomBy::Fov)) {
        const LensWindow window = lens.window->scaled(1.0 / magnification);
        if (!quantity::kDistance.refusal(std::abs(window.height()))) {
            lens.window = window;
        }
    } else if (isParallel(lens.kind) && lens.height) {
        lens.height = within(quantity::kParallelSize, *lens.height / magnification);
    } else if (method == ZoomBy::Fov && lens.kind == LensKind::Intrinsics) {
        lens.intrinsics.fx = within(quantity::kFocalLength, lens.intrinsics.fx * magnification);
        lens.intrinsics.fy = within(quantity::kFocalLength, lens.intrinsics.fy * magnification);
    } else if (method == ZoomBy::Fov && hasPlanes(lens.kind)) {
        lens.fovyDeg = fovOfSlope(slopeOfFov(lens.fovyDeg) / magnification);
    } else {
        Spherical spherical = toSpherical(camera.placement);
        spherical.distance = within(quantity::kDistance, spherical.distance / magnification);
        camera.placement.form = spherical;
    }
}

void frameBounds(Camera& camera, const Box& worldBounds, PixelSize available) {
    constexpr double kMargin = 1.04;
    const Sphere sphere = worldBounds.sphere();
    Spherical spherical = toSpherical(camera.placement);
    spherical.target = sphere.centre;
    camera.placement.form = spherical;

    // A parallel lens is framed as its FOV would be, so that a switch to perspective is framed too.
    const bool hadFixedSize = std::exchange(camera.lens.height, std::nullopt).has_value();
    const Pipeline centred = makePipeline(camera, available, worldBounds);
    const dvec2 extent = glm::abs(halfExtentAtTarget(centred));
    const double room = std::min(extent.x, extent.y);
    Lens& lens = camera.lens;
    const double radius =
        kMargin * sphere.radius * (lens.kind == LensKind::Oblique ? std::hypot(1.0, lens.shear.ratio) : 1.0);
    if (isParallel(lens.kind) && lens.window) {
        const dvec2 half = dvec2(lens.window->width(), lens.window->height()) / 2.0 * radius / room;
        lens.window = LensWindow{-half.x, half.x, -half.y, half.y};
        spherical.distance = std::max(spherical.distance, 2.0 * radius);
    } else {
        // Slopes are x and y over distance. An off-axis pyramid has its middle at a slope other than 0.
        const dmat4 m = sidesMatrix(centred);
        const dvec2 half = extent / spherical.distance;
        const dvec2 middle = isPerspective(lens.kind) ? dvec2(m[2].x / m[0].x, m[2].y / m[1].y) : dvec2(0.0);
        // The target stays on the sphere's centre unless the line of sight is near the picture's edge.
        const bool offPicture = glm::any(glm::greaterThan(glm::abs(middle), 0.6 * half));
        const dvec2 aim = offPicture ? middle : dvec2(0.0);
        spherical.distance = 0.0;
        for (const dvec2& side : {middle - half, middle + half}) {
            // At distance d, the sphere's centre is d·|side − aim| / √(1 + side²) from that side.
            const dvec2 needed = radius * glm::sqrt(1.0 + side * side) / glm::abs(side - aim);
            spherical.distance = std::max({spherical.distance, needed.x, needed.y});
        }
        if (camera.automaticPlanes && middle == dvec2(0.0) && lens.kind != LensKind::Oblique) {
            const Box aroundTarget{worldBounds.min - sphere.centre, worldBounds.max - sphere.centre};
            const double snug = distanceForCorners(aroundTarget, centred, half);
            spherical.distance = std::clamp(snug, 0.7 * spherical.distance, spherical.distance);
        }
        if (offPicture && isFinite(dvec4(aim, aim))) {
            spherical.target -=
                glm::transpose(dmat3(centred.eyeFromWorld)) * dvec3(spherical.distance * aim, 0.0);
        }
    }
    spherical.distance = within(quantity::kDistance, spherical.distance);
    camera.placement.form = spherical;
    if (hadFixedSize) {
        fixParallelSize(lens, camera.placement);
    }
    widenPlanes(camera, worldBounds);
}

void widenPlanes(Camera& camera, const Box& worldBounds) {
    Lens& lens = camera.lens;
    const Box eyeBounds = transformBox(eyeFromWorld(camera.placement), worldBounds);
    if (camera.automaticPlanes || eyeBounds.empty()) {
        return;
    }
    const double nearest = -eyeBounds.max.z;
    const double furthest = -eyeBounds.min.z;
    const double margin = 0.5 * worldBounds.sphere().radius;
    if (lens.zFar <= furthest || (isParallel(lens.kind) && std::isinf(lens.zFar))) {
        lens.zFar = furthest + margin;
    }
    if (lens.zNear >= nearest || (isPerspective(lens.kind) && lens.zNear <= 0.0)) {
        const double zNear =
            isPerspective(lens.kind) ? std::max(nearest / 2.0, 0.02 * margin) : nearest - margin;
        if (lens.kind == LensKind::Frustum && lens.window && lens.zNear > 0.0) {
            lens.window = lens.window->scaled(zNear / lens.zNear);
        }
        lens.zNear = zNear;
    }
}

void holdPlanes(Camera& camera, const Pipeline& pipeline) {
    if (camera.automaticPlanes) {
        camera.lens.zNear = pipeline.camera.lens.zNear;
        camera.lens.zFar = pipeline.camera.lens.zFar;
        camera.lens.window = pipeline.camera.lens.window;
        camera.automaticPlanes = false;
    }
}

void dragPlane(Camera& camera, const Pipeline& start, ClipPlane plane, double distance) {
    holdPlanes(camera, start);
    Lens& lens = camera.lens;
    const double gap = 0.005 * start.lensContext.targetDistance;
    if (plane == ClipPlane::Far) {
        lens.zFar = within(quantity::kFar, std::max(distance, lens.zNear + gap));
    } else {
        lens.zNear = within(quantity::kNear, std::max(std::min(distance, lens.zFar - gap),
                                                      isPerspective(lens.kind) ? gap : -kInfinity));
    }
}

double halfHeightAtTarget(const Pipeline& pipeline) {
    return std::abs(halfExtentAtTarget(pipeline).y);
}

void fixParallelSize(Lens& lens, const Placement& placement) {
    if (isParallel(lens.kind) && !lens.window && !lens.height) {
        lens.height = lensWindow(lens, {toSpherical(placement).distance}).height();
    }
}

void switchLens(Camera& camera, LensKind kind, const Pipeline& pipeline) {
    const Lens before = pipeline.camera.lens;
    if (kind == before.kind) {
        return;
    }
    const double distance = pipeline.lensContext.targetDistance;
    const bool sized = hasPlanes(before.kind) && !lensFault(before, pipeline.lensContext);
    const bool ownSize = sized && (usesOwnWindow(before) || before.kind == LensKind::Intrinsics);
    Lens& lens = camera.lens;
    lens.kind = kind;
    if (ownSize || (isParallel(before.kind) && before.height && !before.window)) {
        // There and back must not leave an FOV of 44.99999999999999.
        const double fovyDeg = fovOfSlope(halfHeightAtTarget(pipeline) / distance);
        lens.fovyDeg = std::abs(fovyDeg - lens.fovyDeg) > 1e-12 * fovyDeg ? fovyDeg : lens.fovyDeg;
    }
    if (isPerspective(kind) && !isPerspective(before.kind)) {
        lens.zFar = std::max(lens.zFar, lens.zNear) > 0.0 ? std::max(lens.zFar, lens.zNear) : 2.0 * distance;
        lens.zNear =
            lens.zNear > 0.0 && lens.zNear < lens.zFar ? lens.zNear : 0.05 * std::min(distance, lens.zFar);
    } else if (isParallel(kind) && std::isinf(lens.zFar)) {
        lens.zFar = std::max(4.0 * distance, 2.0 * lens.zNear);
    }

    lens.window.reset();
    lens.height.reset();
    if (ownSize && (isParallel(kind) || kind == LensKind::Frustum)) {
        const LensWindow atTarget = lensWindow(before, pipeline.lensContext)
                                        .scaled(isPerspective(before.kind) ? distance / before.zNear : 1.0);
        lens.window = atTarget.scaled(kind == LensKind::Frustum ? lens.zNear / distance : 1.0);
    } else if (isParallel(kind)) {
        const bool keepsHeight = isParallel(before.kind) && before.height;
        lens.height = keepsHeight ? before.height : lensWindow(lens, pipeline.lensContext).height();
    } else if (kind == LensKind::Frustum) {
        lens.window = lensWindow(lens, pipeline.lensContext);
    } else if (kind == LensKind::Intrinsics) {
        const dvec2 size = pipeline.viewport.size();
        const double focal = size.y / 2.0 / slopeOfFov(lens.fovyDeg);
        lens.intrinsics = {focal, focal, (size.x - 1.0) / 2.0, (size.y - 1.0) / 2.0};
        camera.picture = pipeline.picture; // pixel values mean nothing if the picture follows the pane
    } else if (kind == LensKind::Custom && isFinite(pipeline.clipFromEye)) {
        lens.custom = pipeline.clipFromEye;
    }
}

Camera dollyZoomed(const Pipeline& from, double fovyDeg) {
    Camera camera = from.camera;
    Lens& lens = camera.lens;
    const bool flat = fovyDeg <= 0.0;
    lens.kind = flat ? LensKind::Orthographic : LensKind::Perspective;
    lens.fovyDeg = flat ? Lens{}.fovyDeg : within(quantity::kFov, fovyDeg);
    lens.window.reset();
    lens.height = flat ? std::optional(2.0 * halfHeightAtTarget(from)) : std::nullopt;

    Spherical spherical = toSpherical(camera.placement);
    const double distance = within(quantity::kDistance, halfHeightAtTarget(from) / slopeOfFov(lens.fovyDeg));
    const double step = distance - spherical.distance;
    spherical.distance = distance;
    camera.placement.form = spherical;
    lens.zNear = flat ? lens.zNear + step : std::max(lens.zNear + step, 0.05 * distance);
    lens.zFar = std::max(flat && std::isinf(lens.zFar) ? 4.0 * distance : lens.zFar + step,
                         lens.zNear + 1e-3 * distance);
    return camera;
}

} // namespace viewlab
