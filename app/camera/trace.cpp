#include "camera/trace.h"

#include "base/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

/// The middle of the picture must not fall one pixel short.
constexpr double kPixelRounding = 1e-9;

} // namespace

Trace tracePoint(const Pipeline& pipeline, const dvec3& objectPoint, const dmat4& worldFromObject) {
    Trace trace{};
    trace.object = dvec4(objectPoint, 1.0);
    trace.world = worldFromObject * trace.object;
    trace.eye = pipeline.eyeFromWorld * trace.world;
    trace.clip = pipeline.clipFromEye * trace.eye;
    // A point exactly on a plane is inside; rounding in the last digits must not put it out.
    const double rounding = 1e-13 * std::abs(trace.clip.w);
    for (const auto& plane : choicesOf(ClipPlane{})) {
        if (!(glm::dot(clipPlaneEquation(plane.value, pipeline.convention), trace.clip) >= -rounding)) {
            trace.clippedBy.push_back(plane.value);
        }
    }
    if (trace.clip.w > 0.0) {
        trace.ndc = dvec3(trace.clip) / trace.clip.w;
        trace.window = transformPoint(pipeline.windowFromNdc, *trace.ndc);
    }
    return trace;
}

dvec2 pixelAt(const Pipeline& pipeline, const dvec3& window) {
    const Viewport& v = pipeline.viewport;
    return glm::min(glm::floor(dvec2(window) + kPixelRounding), glm::ceil(dvec2(v.x, v.y) + v.size()) - 1.0);
}

double withinItsPixel(double coordinate, int decimals) {
    const double pixel = std::floor(coordinate + kPixelRounding);
    return std::clamp(coordinate, pixel, pixel + 1.0 - std::pow(10.0, -decimals));
}

dvec3 withinItsPixel(const dvec3& window, int digits) {
    dvec3 shown = window;
    for (int axis = 0; axis < 2; ++axis) {
        const double wholeDigits = std::floor(std::log10(std::max(std::abs(window[axis]), 1.0))) + 1.0;
        if (wholeDigits <= digits) {
            shown[axis] = withinItsPixel(window[axis], digits - static_cast<int>(wholeDigits));
        }
    }
    return shown;
}

std::vector<ClipTest> clipTests(const Trace& trace, const Convention& convention) {
    std::vector<ClipTest> tests;
    const dvec4 clip = withoutNoise(trace.clip);
    for (const auto& plane : choicesOf(ClipPlane{})) {
        const dvec4 equation = clipPlaneEquation(plane.value, convention);
        const int axis = static_cast<int>(plane.value) / 2;
        const bool lowerBound = equation[axis] > 0.0;
        const char* relation = lowerBound ? "≥" : "≤";
        const char* bound = equation.w == 0.0 ? "0" : lowerBound ? "-w" : "w";
        const bool passed = std::ranges::count(trace.clippedBy, plane.value) == 0;
        const double limit = -equation.w * clip.w / equation[axis];
        // A failed test must not read as "1 ≤ 1".
        int digits = 4;
        while (!passed && digits < 16 && formatNumber(clip[axis], digits) == formatNumber(limit, digits)) {
            ++digits;
        }
        tests.push_back({plane.value, passed, fmt::format("{} {} {}", "xyz"[axis], relation, bound),
                         fmt::format("{} {} {}", formatNumber(clip[axis], digits), relation,
                                     formatNumber(limit, digits))});
    }
    return tests;
}

std::optional<Unprojection> unproject(const Pipeline& pipeline, const dvec3& window) {
    Unprojection u{};
    u.window = window;
    u.ndc = transformPoint(glm::inverse(pipeline.windowFromNdc), window);
    u.eyeHomogeneous = glm::inverse(pipeline.clipFromEye) * dvec4(u.ndc, 1.0);
    u.eye = dvec3(u.eyeHomogeneous) / u.eyeHomogeneous.w;
    u.world = transformPoint(glm::inverse(pipeline.eyeFromWorld), u.eye);
    return pipeline.drawable && isFinite(dvec4(u.world, 1.0)) ? std::optional(u) : std::nullopt;
}

std::optional<Ray> projectorThrough(const dmat4& clipFromSpace, const dvec2& ndc,
                                    const Convention& convention) {
    // The points with x = ndc.x·w form one plane and those with y = ndc.y·w another; they meet in the line.
    const dvec4 w = rowOf(clipFromSpace, 3);
    const dvec4 a = rowOf(clipFromSpace, 0) - ndc.x * w;
    const dvec4 b = rowOf(clipFromSpace, 1) - ndc.y * w;
    const dvec3 along = glm::cross(dvec3(a), dvec3(b));
    Ray ray{glm::cross(b.w * dvec3(a) - a.w * dvec3(b), along) / glm::dot(along, along),
            glm::normalize(along)};
    if (!isFinite(dvec4(ray.origin + ray.direction, 1.0))) {
        return std::nullopt;
    }
    // Away from the viewer, w grows; under a parallel lens w is constant and depth grows instead.
    double away = glm::dot(dvec3(w), ray.direction);
    if (away == 0.0) {
        away = glm::dot(dvec3(rowOf(clipFromSpace, 2)), ray.direction) * (convention.reversedZ ? -1.0 : 1.0);
    }
    if (away < 0.0) {
        ray.direction = -ray.direction;
    }
    return ray;
}

std::vector<dvec4> clipToVolume(std::span<const dvec4> polygon, const Convention& convention) {
    std::vector<dvec4> left(polygon.begin(), polygon.end());
    for (const auto& plane : choicesOf(ClipPlane{})) {
        left = clipPolygon(left, clipPlaneEquation(plane.value, convention));
    }
    // Only the eye itself passes all six tests with w = 0.
    std::erase_if(left, [](const dvec4& corner) { return !(corner.w > 0.0); });
    return left.size() >= 3 ? left : std::vector<dvec4>{};
}

double signedPixelArea(const Pipeline& pipeline, std::span<const dvec4> clipped) {
    const auto pixel = [&](std::size_t i) {
        const dvec4& corner = clipped[i % clipped.size()];
        return pipeline.fromTopLeft(dvec2(pipeline.windowFromNdc * corner) / corner.w);
    };
    double twiceArea = 0.0;
    for (std::size_t i = 0; i < clipped.size(); ++i) {
        twiceArea += pixel(i + 1).x * pixel(i).y - pixel(i).x * pixel(i + 1).y; // y runs down
    }
    return twiceArea / 2.0;
}

} // namespace viewlab
