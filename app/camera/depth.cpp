#include "camera/depth.h"

#include <cmath>

namespace viewlab {
namespace {

/// Indices into Box::corners.
constexpr std::array<std::array<int, 4>, 6> kBoxFaces{
    {{0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}}};

dvec4 eyeSpacePlane(const Pipeline& p, ClipPlane plane) {
    return clipPlaneEquation(plane, p.convention) * p.clipFromEye;
}

/// The numerator of the curve's derivative.
double steepness(const DepthCurve& curve) {
    return curve.rise * curve.wOffset - curve.offset * curve.wRise;
}

} // namespace

double DepthCurve::storedAt(double distance) const {
    return std::isinf(distance) ? rise / wRise : (rise * distance + offset) / (wRise * distance + wOffset);
}

double DepthCurve::slopeAt(double distance) const {
    const double w = wRise * distance + wOffset;
    return steepness(*this) / (w * w);
}

double DepthCurve::distanceAt(double stored) const {
    return (offset - wOffset * stored) / (wRise * stored - rise);
}

bool DepthCurve::flat() const {
    return !std::isnormal(steepness(*this));
}

DepthCurve depthCurve(const Pipeline& pipeline) {
    // The viewport matrix is affine, so it may act before the divide.
    const dmat4 m = pipeline.windowFromNdc * pipeline.clipFromEye;
    return {-m[2].z, m[3].z, -m[2].w, m[3].w};
}

double depthSpacing(DepthFormat format, double stored) {
    if (format != DepthFormat::Float32) {
        return std::ldexp(1.0, format == DepthFormat::Fixed16 ? -16 : -24);
    }
    // Floats from 2^e to 2^(e+1) lie 2^(e−23) apart. No depth is above 1, so there the one below counts.
    const double size = std::clamp(std::abs(stored), double{std::numeric_limits<float>::min()}, 0.75);
    return std::isnan(size) ? size : std::ldexp(1.0, std::ilogb(size) - 23);
}

double depthStep(const Pipeline& pipeline, DepthFormat format, double distance) {
    const DepthCurve curve = depthCurve(pipeline);
    return curve.flat() ? kInfinity
                        : depthSpacing(format, curve.storedAt(distance)) / std::abs(curve.slopeAt(distance));
}

DistanceSpan keptDistances(const Pipeline& pipeline) {
    if (!isFinite(pipeline.clipFromEye)) {
        return {};
    }
    DistanceSpan kept{-kInfinity, kInfinity};
    for (const ClipPlane plane : {ClipPlane::Near, ClipPlane::Far}) {
        // The point (0, 0, −d, 1) passes where −z·d + w ≥ 0.
        const dvec4 test = eyeSpacePlane(pipeline, plane);
        if (test.z > 0.0) {
            kept.furthest = std::min(kept.furthest, test.w / test.z);
        } else if (test.z < 0.0) {
            kept.nearest = std::max(kept.nearest, test.w / test.z);
        } else if (test.w < 0.0) {
            return {};
        }
    }
    return kept;
}

bool nearComesFirst(const Pipeline& pipeline) {
    return eyeSpacePlane(pipeline, ClipPlane::Near).z < 0.0 &&
           eyeSpacePlane(pipeline, ClipPlane::Far).z >= 0.0;
}

DistanceSpan distancesInView(const Pipeline& pipeline, const Box& box, const dmat4& worldFromBox) {
    DistanceSpan span;
    if (box.empty()) {
        return span;
    }
    Pipeline sides = pipeline;
    sides.clipFromEye =
        lensMatrix(withUsablePlanes(pipeline.camera.lens, pipeline.lensContext), pipeline.lensContext);
    const dmat4 eyeFromBox = pipeline.eyeFromWorld * worldFromBox;
    const auto corners = box.corners();
    for (const auto& face : kBoxFaces) {
        std::vector<dvec4> polygon;
        polygon.reserve(face.size());
        for (const int corner : face) {
            polygon.push_back(eyeFromBox * dvec4(corners[corner], 1.0));
        }
        for (const ClipPlane side : {ClipPlane::Left, ClipPlane::Right, ClipPlane::Bottom, ClipPlane::Top}) {
            polygon = clipPolygon(polygon, eyeSpacePlane(sides, side));
        }
        for (const dvec4& point : polygon) {
            span.add({-point.z, -point.z});
        }
    }
    // The tip of the pyramid is the one corner of the overlap that need not lie on a face of the box.
    const dvec3 eye(glm::inverse(eyeFromBox)[3]);
    if (glm::all(glm::lessThanEqual(box.min, eye)) && glm::all(glm::lessThanEqual(eye, box.max))) {
        span.add({0.0, 0.0});
    }
    return span;
}

bool fitPlanes(Camera& camera, const Pipeline& pipeline, const DistanceSpan& scene) {
    Lens lens = pipeline.camera.lens;
    const bool perspective = isPerspective(lens.kind);
    if (!hasPlanes(lens.kind) || scene.empty() || (perspective && scene.furthest <= 0.0)) {
        return false;
    }
    // A surface exactly on a plane would flicker, and a flat scene still needs a volume around it.
    const double size = std::max(std::abs(scene.nearest), std::abs(scene.furthest));
    const double margin = std::max(0.01 * (scene.furthest - scene.nearest), size > 0.0 ? 1e-3 * size : 1.0);
    double zNear = scene.nearest - margin;
    if (perspective && scene.nearest > 0.0) {
        zNear = std::max(zNear, 0.99 * scene.nearest);
    } else if (perspective) {
        // The scene reaches the eye, so no near plane is right: a usable one stays.
        zNear = lens.zNear > 0.0 && lens.zNear < scene.furthest ? lens.zNear : 1e-3 * scene.furthest;
    }
    if (lens.kind == LensKind::Frustum && lens.window && lens.zNear > 0.0) {
        lens.window = lens.window->scaled(zNear / lens.zNear); // the same pyramid
    }
    lens.zNear = zNear;
    lens.zFar = scene.furthest + margin;
    camera.lens = lens;
    camera.automaticPlanes = false;
    return true;
}

} // namespace viewlab
