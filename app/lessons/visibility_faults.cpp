#include "base/text.h"
#include "lessons/faults.h"

#include <fmt/format.h>

#include <algorithm>
#include <fmt/ranges.h>

namespace viewlab {
namespace {

/// A vertex this far outside still counts as in, so that an exact fit passes.
constexpr double kSparePixels = 0.5;
/// Rounding may put a vertex that lies on the near or far plane this far outside, in NDC.
constexpr double kSpareDepth = 1e-9;

DistanceSpan distancesOf(const Outcome& outcome, const std::vector<dvec3>& vertices) {
    DistanceSpan span;
    for (const dvec3& vertex : vertices) {
        span.add({outcome.distanceOf(vertex), outcome.distanceOf(vertex)});
    }
    return span;
}

Fault depthClipFault(const Outcome& outcome, const Parts& parts) {
    const Pipeline& p = outcome.pipeline();
    const Lens& lens = p.camera.lens;
    const std::vector<dvec3> vertices = outcome.vertices(parts);
    for (const ClipPlane plane : {ClipPlane::Near, ClipPlane::Far}) {
        const dvec4 equation = clipPlaneEquation(plane, p.convention);
        const auto outside = std::ranges::find_if(vertices, [&](const dvec3& vertex) {
            const dvec4 clip = outcome.clipOf(vertex);
            return !(glm::dot(equation, clip) >= -kSpareDepth * std::abs(clip.w));
        });
        if (outside == vertices.end()) {
            continue;
        }
        if (!hasPlanes(lens.kind)) {
            const dvec4 clip = withoutNoise(outcome.clipOf(*outside));
            return fmt::format("The {} plane cuts {}: the point {} has z = {} and w = {} in clip space.",
                               choiceOf(plane).key, parts.called, formatVector(*outside),
                               formatNumber(clip.z), formatNumber(clip.w));
        }
        const DistanceSpan span = distancesOf(outcome, vertices);
        return fmt::format(
            "The {0} plane cuts {1}: {0} is {2}, and the distances to keep run from {3} to {4}.",
            choiceOf(plane).key, parts.called,
            formatNumber(plane == ClipPlane::Near ? lens.zNear : lens.zFar), formatNumber(span.nearest),
            formatNumber(span.furthest));
    }
    return std::nullopt;
}

Fault sideClipFault(const Outcome& outcome, const Parts& parts) {
    const auto bounds = outcome.pixelBounds(parts);
    if (!bounds) {
        return fmt::format("Part of {} is at or behind the eye.", parts.called);
    }
    const Pipeline& p = outcome.pipeline();
    Box shown; // the viewport, and then the part of it within the picture
    shown.add(picturePosition(p, {-1, -1, 0, 1}));
    shown.add(picturePosition(p, {1, 1, 0, 1}));
    const dvec2 before = glm::max(dvec2(shown.min), 0.0) - dvec2(bounds->min);
    const dvec2 after = dvec2(bounds->max) - glm::min(dvec2(shown.max), p.picture.vec());
    std::vector<std::string> overhangs;
    for (const auto& [side, pixels] : {std::pair{"left", before.x}, std::pair{"right", after.x},
                                       std::pair{"bottom", before.y}, std::pair{"top", after.y}}) {
        if (!(pixels <= kSparePixels)) {
            overhangs.push_back(
                fmt::format("{} px past the {} edge", formatNumber(std::ceil(pixels), 3), side));
        }
    }
    if (overhangs.empty()) {
        return std::nullopt;
    }
    return fmt::format("Part of {} is cut off: {}.", parts.called, fmt::join(overhangs, ", "));
}

} // namespace

std::string formatShare(double share) {
    return formatNumber(100.0 * share, share < 0.1 ? 2 : 3) + "%";
}

Fault faultOf(const check::Whole& rule, const Judged& judged) {
    const Fault depth = depthClipFault(judged.answer, rule.of);
    return depth ? depth : sideClipFault(judged.answer, rule.of);
}

Fault faultOf(const check::Visible& rule, const Judged& judged) {
    const double share = judged.answer.shareShown(rule.of, rule.side);
    const std::string what = choiceOf(rule.side).label + rule.of.called;
    if (share == 0.0) {
        return fmt::format("The picture shows nothing of {}.", what);
    }
    if (share < rule.leastShare) {
        return fmt::format("Only {} of the picture shows {}; it must be at least {}.", formatShare(share),
                           what, formatShare(rule.leastShare));
    }
    return std::nullopt;
}

Fault faultOf(const check::Hidden& rule, const Judged& judged) {
    const double share = judged.answer.shareShown(rule.of, rule.side);
    if (share <= rule.mostShare) {
        return std::nullopt;
    }
    return fmt::format("{} of the picture still shows {}{}.", formatShare(share), choiceOf(rule.side).label,
                       rule.of.called);
}

Fault faultOf(const check::Uncovered& rule, const Judged& judged) {
    const Outcome& answer = judged.answer;
    const std::vector<bool> alone = answer.mask(drawFaces(answer.frame, &rule.of), rule.of);
    const std::vector<bool> shown = answer.mask(answer.faces(), rule.of);
    std::vector<double> coveredBy(answer.frame.document.objects.size());
    double pixels = 0.0;
    double covered = 0.0;
    for (std::size_t i = 0, count = alone.size(); i < count; ++i) {
        if (alone[i]) {
            pixels += 1.0;
            if (const std::int32_t other = answer.faces().samples[i].object; !shown[i] && other >= 0) {
                covered += 1.0;
                coveredBy[other] += 1.0;
            }
        }
    }
    if (pixels == 0.0) {
        return fmt::format("The picture shows nothing of {}.", rule.of.called);
    }
    if (covered <= 0.01 * pixels) {
        return std::nullopt;
    }
    const auto worst = std::ranges::max_element(coveredBy) - coveredBy.begin();
    return fmt::format("{} of {} is covered, most of all by {}.", formatShare(covered / pixels),
                       rule.of.called, answer.frame.document.objects[worst].name);
}

Fault faultOf(const check::Pixel& rule, const Judged& judged) {
    const Outcome& answer = judged.answer;
    const FacePicture& faces = answer.faces();
    const dvec2 scaled = (rule.at + 0.5) / answer.pipeline().picture.vec() * faces.size.vec();
    const glm::ivec2 pixel(glm::min(scaled, faces.size.vec() - 1.0));
    const std::size_t at = static_cast<std::size_t>(pixel.y) * faces.size.width + pixel.x;
    const FaceSample& sample = faces.samples[at];
    if (rule.shows ? static_cast<bool>(answer.mask(faces, *rule.shows)[at]) : sample.object < 0) {
        return std::nullopt;
    }
    const std::string seen = sample.object < 0 ? "the background"
                                               : (sample.inside ? choiceOf(FaceSide::Inside).label : "") +
                                                     answer.frame.document.objects[sample.object].name;
    return fmt::format("Pixel ({}, {}) shows {}; it must show {}.", formatNumber(rule.at.x),
                       formatNumber(rule.at.y), seen, rule.shows ? rule.shows->called : "the background");
}

double cutShare(const Outcome& outcome, const Parts& parts, ClipPlane plane) {
    const DistanceSpan span = distancesOf(outcome, outcome.vertices(parts));
    const DistanceSpan kept = keptDistances(outcome.pipeline());
    const double removed =
        plane == ClipPlane::Near ? kept.nearest - span.nearest : span.furthest - kept.furthest;
    return removed > 0.0 ? std::min(removed / (span.furthest - span.nearest), 1.0) : 0.0;
}

Fault faultOf(const check::Cut& rule, const Judged& judged) {
    const DistanceSpan span = distancesOf(judged.answer, judged.answer.vertices(rule.of));
    const DistanceSpan kept = keptDistances(judged.answer.pipeline());
    const bool isNear = rule.plane == ClipPlane::Near;
    const double share = cutShare(judged.answer, rule.of, rule.plane);
    if (share >= rule.share.least && share <= rule.share.most) {
        return std::nullopt;
    }
    return fmt::format(
        "The {} plane, at {}, removes {} of the depth of {} (distances {} to {}); it must be {} to {}.",
        choiceOf(rule.plane).key, formatNumber(isNear ? kept.nearest : kept.furthest), formatShare(share),
        rule.of.called, formatNumber(span.nearest), formatNumber(span.furthest),
        formatShare(rule.share.least), formatShare(rule.share.most));
}

Fault faultOf(const check::Resolves& rule, const Judged& judged) {
    const Pipeline& p = judged.answer.pipeline();
    const Display& display = judged.answer.frame.document.display;
    const DepthCurve curve = depthCurve(p);
    if (!display.depthTest) {
        return "The depth test is off, so whatever is drawn last covers the rest.";
    }
    if (curve.flat()) {
        return "Every distance is stored as the same depth, so the depth test cannot tell near from far.";
    }
    const DistanceSpan span = distancesOf(judged.answer, judged.answer.vertices(rule.of));
    for (const double distance : {span.furthest, span.nearest}) {
        if ((curve.slopeAt(distance) < 0.0) != p.convention.reversedZ) {
            return "Depth runs the wrong way, so the depth test keeps the further surface.";
        }
        if (const double step = depthStep(p, display.depthFormat, distance); !(step <= rule.gap)) {
            return fmt::format(
                "At distance {} the depth buffer resolves only gaps of {}; it must resolve {}.",
                formatNumber(distance), formatNumber(step, 3), formatNumber(rule.gap));
        }
    }
    return std::nullopt;
}

} // namespace viewlab
