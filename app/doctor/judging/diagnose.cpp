#include "doctor/judging/diagnose.h"

#include "base/text.h"
#include "doctor/judging/acting_lens.h"
#include "doctor/judging/remedies.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

using enum FindingCode;

/// A stretch below this passes unnoticed.
constexpr double kAspectTolerance = 1.02;
/// Depth is too coarse when one step is over this part of the scene's size, and over a pixel's width.
constexpr double kCoarseDepthShare = 0.005;

/// "Set near to 0.1 and far to 20.": the settings in which the fixed camera differs.
std::string describeChange(const Pipeline& before, const Camera& fixed) {
    const Pipeline after = makePipeline(fixed, before.picture);
    const Lens& was = before.camera.lens;
    const Lens& now = fixed.lens;
    std::vector<std::string> changes;
    const auto note = [&](const char* name, const std::string& from, const std::string& to) {
        if (from != to) {
            changes.push_back(fmt::format("{} to {}", name, to));
        }
    };
    note("the eye", formatVector(before.lookAt.eye), formatVector(after.lookAt.eye));
    note("the target", formatVector(before.lookAt.target), formatVector(after.lookAt.target));
    note("up", formatVector(before.lookAt.up), formatVector(after.lookAt.up));
    if (was.kind != now.kind) {
        changes.push_back("the lens to " + describeLens(actingLens(after)));
    } else if (hasPlanes(now.kind)) {
        const auto window = [](const Lens& lens) {
            const LensWindow w = lens.window.value_or(LensWindow{});
            return formatVector(dvec4(w.left, w.right, w.bottom, w.top));
        };
        note("the FOV", formatNumber(was.fovyDeg) + "°", formatNumber(now.fovyDeg) + "°");
        note("the aspect", formatNumber(lensAspect(was, before.lensContext)),
             formatNumber(lensAspect(now, after.lensContext)));
        note("left, right, bottom, top", window(was), window(now));
        note("near", formatNumber(was.zNear), formatNumber(now.zNear));
        note("far", formatNumber(was.zFar), formatNumber(now.zFar));
    }
    std::string text = "Set";
    for (std::size_t i = 0; i < changes.size(); ++i) {
        text += (i == 0 ? " " : i + 1 == changes.size() ? " and " : ", ") + changes[i];
    }
    return changes.empty() ? "Frame the scene." : text + ".";
}

Finding found(FindingCode code, std::string message, bool empties, const Pipeline& p, const Camera& fixed) {
    return {code, std::move(message), describeChange(p, fixed), empties, fixed};
}

Finding placementFinding(const Pipeline& p, const Subject& subject) {
    // The pipeline's own look-at is the faulty one, and its sentence comes before any about the lens.
    const std::string message = cameraFault(p).value_or("");
    if (placementFault(p.camera.placement) == PlacementFault::UpParallel) {
        return found(UpParallel, message, true, p, remedy::chooseUp(p));
    }
    return found(EyeAtTarget, message, true, p, remedy::separateEyeAndTarget(p, subject));
}

std::string describeFlatWindow(const Pipeline& p) {
    const Lens& lens = p.camera.lens;
    if (!lens.window || lens.kind == LensKind::Perspective) {
        return fmt::format("With FOV {}° and aspect {}, the view volume has no width or no height.",
                           formatNumber(lens.fovyDeg), formatNumber(lensAspect(lens, p.lensContext)));
    }
    const LensWindow& w = *lens.window;
    return w.width() == 0.0 ? fmt::format("Left and right are both {}, so the view volume has no width.",
                                          formatNumber(w.left))
                            : fmt::format("Bottom is {} and top {}, so the view volume has no height.",
                                          formatNumber(w.bottom), formatNumber(w.top));
}

Finding lensFinding(const Pipeline& p, const Subject& subject) {
    const Lens& lens = p.camera.lens;
    const auto fault = lensFault(lens, p.lensContext);
    const bool empties = !mayBeVisible(p, subject);
    Pipeline lensOnly = p;
    lensOnly.camera.placement = {};
    std::string message = cameraFault(lensOnly).value_or("");
    if (fault == LensFault::NearNotPositive) {
        const bool zero = lens.zNear == 0.0;
        message += zero ? " Every point gets the depth of the far plane."
                        : " Near and far are distances in front of the eye, not z values.";
        return found(NearNotPositive, message, zero || empties, p, remedy::positiveNear(p, subject));
    }
    if (fault == LensFault::NoWindowExtent) {
        message = describeFlatWindow(p);
    } else if (fault == LensFault::NearNotBeforeFar && lens.zFar > 0.0) {
        message += " Depth runs backwards, so far surfaces hide near ones.";
    }
    return found(EmptyVolume, message, empties, p, remedy::openVolume(p, subject));
}

void checkConvention(const Pipeline& p, const Subject& subject, std::vector<Finding>& findings) {
    const Convention& madeFor = p.camera.convention;
    if (madeFor.api == p.convention.api || !hasPlanes(p.camera.lens.kind)) {
        return;
    }
    Camera fixed = p.camera;
    fixed.convention.api = p.convention.api;
    fixed.runsOn.reset();
    const Pipeline intended = makePipeline(fixed, p.picture, subject.worldBounds);
    if (madeFor.lowestNdcDepth() != p.convention.lowestNdcDepth()) {
        findings.push_back(wrongDepthRangeFinding(intended, p, subject));
    }
    if ((madeFor.api == Api::Vulkan) != (p.convention.api == Api::Vulkan)) {
        findings.push_back(yFlippedFinding(intended));
    }
}

std::string describeMiss(const Pipeline& p, const Subject& subject) {
    const dvec3 centre = subject.worldBounds.centre();
    const dvec3 inEye = transformPoint(p.eyeFromWorld, centre);
    const dvec4 clip = glFromConvention(p.convention) * p.clipFromEye * dvec4(inEye, 1.0);
    const bool across = std::abs(clip.x) >= std::abs(clip.y);
    const double ndc = (across ? clip.x : clip.y) / clip.w;
    const char* side = across ? (clip.x > 0.0 ? "right of" : "left of") : (clip.y > 0.0 ? "above" : "below");
    std::string where = "is in view, but there is nothing there";
    if (clip.w <= 1e-9 * glm::length(inEye)) {
        where = fmt::format("lies {} the camera, 90° from the line of sight", side);
    } else if (std::abs(ndc) > 1.0) {
        const double shown = !across && p.convention.api == Api::Vulkan ? -ndc : ndc;
        where = fmt::format("lies {} the picture, at {} = {} where the edges are ±1", side,
                            across ? "x" : "y", formatNumber(shown, 3));
    }
    return fmt::format("The camera at {} looks past the scene, whose centre {} {}.",
                       formatVector(p.lookAt.eye), formatVector(centre), where);
}

/// "4 to 8 in front of the eye". A negative distance is behind it.
std::string describeDistances(double nearest, double furthest) {
    const auto between = [](double a, double b) {
        const std::string from = formatNumber(a, 3);
        return from == formatNumber(b, 3) ? from : from + " to " + formatNumber(b, 3);
    };
    if (nearest >= 0.0) {
        return between(nearest, furthest) + " in front of the eye";
    }
    return furthest <= 0.0 ? between(-furthest, -nearest) + " behind the eye"
                           : fmt::format("from {} behind the eye to {} in front of it",
                                         formatNumber(-nearest, 3), formatNumber(furthest, 3));
}

/// Why a camera with sound matrices shows nothing.
Finding emptyPictureFinding(const Pipeline& p, const Subject& subject) {
    using enum ClipPlane;
    const dvec2 span = depthSpan(p, subject);
    const std::string lies = "The scene lies " + describeDistances(span.x, span.y);
    const ActingLens acting = actingLens(p);
    const bool flatScene = p.convention.api == Api::OpenGl && span.x >= -1.0 && span.y <= 1.0; // as in 2D
    if (acting.kind == LensKind::Identity && span.y > 0.0 && !flatScene) {
        const char* box = p.convention.api == Api::OpenGl
                              ? "the cube from -1 to 1 around the eye"
                              : "the box with x and y from -1 to 1 and z from 0 to 1";
        const auto message = fmt::format("{}, and without a projection only {} is visible.", lies, box);
        return found(NoProjection, message, true, p, remedy::addPerspective(p, subject));
    }
    const auto curedByAiming = [&](FindingCode code, const std::string& message) {
        return found(code, message, true, p, remedy::aimAtSubject(p, subject));
    };
    if (isPerspective(acting.kind) && span == dvec2(0.0)) {
        const auto limit = "nothing nearer than " + formatNumber(acting.zNear) + " is seen.";
        return curedByAiming(NearerThanNear, "The scene lies in the plane of the eye, and " + limit);
    }
    const bool withinSides = mayPass(p, subject, std::array{Left, Right, Bottom, Top});
    // A parallel lens may reach behind the eye, and then that is not what hides the scene.
    const bool withinDepth = isParallel(acting.kind) && mayPass(p, subject, std::array{Near, Far});
    if ((span.y <= 0.0 && !withinDepth) ||
        (!withinSides && !isParallel(acting.kind) && span.x + span.y < -1e-9 * span.y)) {
        const auto message = fmt::format(
            "The camera at {} looks along {}, and the scene's centre {} is {} behind it.",
            formatVector(p.lookAt.eye), formatVector(glm::normalize(p.lookAt.target - p.lookAt.eye), 3),
            formatVector(subject.worldBounds.centre()), formatNumber(-(span.x + span.y) / 2.0, 3));
        return curedByAiming(BehindCamera, message);
    }
    if (!withinSides) {
        return curedByAiming(OutsideView, describeMiss(p, subject));
    }
    const bool tooNear = !mayPass(p, subject, std::array{Left, Right, Bottom, Top, Near});
    const double plane = tooNear ? acting.zNear : acting.zFar;
    const char* name = tooNear ? "near" : "far";
    std::string why = fmt::format("this matrix gives it a depth that fails the {} test.", name);
    if (!std::isnan(plane) && nearComesFirst(p)) {
        why = fmt::format("{} is {}, so all that is in view is cut away.", name, formatNumber(plane));
    } else if (const DistanceSpan kept = keptDistances(p); !std::isnan(plane) && !kept.empty()) {
        why = fmt::format("only what lies {} is kept.", describeDistances(kept.nearest, kept.furthest));
    }
    const Camera fixed = remedy::encloseSubject(p, subject);
    return found(tooNear ? NearerThanNear : BeyondFar, lies + ", and " + why, true, p, fixed);
}

void checkAspect(const Pipeline& p, std::vector<Finding>& findings) {
    // Intrinsics are in the viewport's own pixels, and a hand-made matrix is what its maker wants.
    const LensKind kind = p.camera.lens.kind;
    const double aspect = actingLens(p).aspect;
    const double wanted = p.viewport.width / p.viewport.height;
    const double stretch = std::max(wanted / aspect, aspect / wanted);
    if (!hasPlanes(kind) || kind == LensKind::Intrinsics || !(stretch > kAspectTolerance)) {
        return;
    }
    findings.push_back(found(
        AspectMismatch,
        fmt::format("The lens has aspect {} and the {}×{} viewport has {}, so things look {} times too {}.",
                    formatNumber(aspect), formatNumber(p.viewport.width), formatNumber(p.viewport.height),
                    formatNumber(wanted), formatNumber(stretch, 3), wanted > aspect ? "wide" : "tall"),
        false, p, remedy::matchAspect(p)));
}

void checkPrecision(const Pipeline& p, const Subject& subject, DepthFormat format,
                    std::vector<Finding>& findings) {
    const Lens& lens = p.camera.lens;
    const dvec2 span = depthSpan(p, subject);
    const double distance = std::min((std::max(span.x, lens.zNear) + span.y) / 2.0, lens.zFar);
    if (!hasPlanes(lens.kind) || p.camera.automaticPlanes || !(distance > 0.0)) {
        return;
    }
    const dvec3 size = transformBox(p.eyeFromWorld, subject.worldBounds).size();
    const double w = (p.clipFromEye * dvec4(0.0, 0.0, -distance, 1.0)).w;
    const double pixel = 2.0 * w / std::abs(p.clipFromEye[1][1]) / p.viewport.height;
    const double tolerable = std::max(kCoarseDepthShare * std::max({size.x, size.y, size.z}), pixel);
    const double gap = depthStep(p, format, distance);
    if (!(gap > tolerable)) {
        return;
    }
    // In perspective the gap shrinks in step with near; in a parallel lens, with far − near.
    Camera fixed = p.camera;
    if (isPerspective(lens.kind)) {
        const double limit = span.x > 0.0 ? span.x / 2.0 : distance / 10.0;
        fixed = remedy::withNear(p, remedy::roundDown(std::min(limit, 100.0 * lens.zNear * gap / tolerable)));
    } else {
        const double reach = remedy::roundUp(2.0 * std::max(span.y, -span.x));
        fixed.lens.zNear = std::max(lens.zNear, -reach);
        fixed.lens.zFar = std::min(lens.zFar, reach);
    }
    const double better = depthStep(makePipeline(fixed, p.picture), format, distance);
    if (better <= tolerable) { // otherwise the planes are not to blame
        findings.push_back(found(DepthPrecision, describeCoarseDepth(p, format, distance), false, p, fixed));
        findings.back().fix += fmt::format(" The gap becomes {}.", formatNumber(better, 2));
    }
}

} // namespace

std::string describeCoarseDepth(const Pipeline& p, DepthFormat format, double distance) {
    return fmt::format("With near {} and far {}, a {} depth buffer cannot tell apart surfaces less than {} "
                       "apart at distance {}, so they flicker through each other.",
                       formatNumber(p.camera.lens.zNear), formatNumber(p.camera.lens.zFar),
                       choiceOf(format).label, formatNumber(depthStep(p, format, distance), 3),
                       formatNumber(distance, 3));
}

Finding wrongDepthRangeFinding(const Pipeline& intended, const Pipeline& real, const Subject& subject) {
    const Api runsOn = intended.convention.api;
    const bool onGl = runsOn == Api::OpenGl;
    Camera made = intended.camera;
    made.convention.api = onGl ? Api::Direct3d : Api::OpenGl;
    const ActingLens acting = actingLens(makePipeline(made, intended.picture).clipFromEye, runsOn);
    const bool reversed = made.convention.reversedZ;
    const char* wanted = onGl ? "-1 to 1" : "0 to 1";
    const auto message = fmt::format(
        "The projection gives depth from {}, and {} keeps {}. The {} plane acts at {} instead of {}{}.",
        onGl ? "0 to 1" : "-1 to 1", choiceOf(runsOn).label, wanted, reversed ? "far" : "near",
        formatNumber(reversed ? acting.zFar : acting.zNear),
        formatNumber(reversed ? made.lens.zFar : made.lens.zNear),
        onGl ? ", and the scene gets half of the depth buffer" : "");
    return {WrongDepthRange, message, fmt::format("Build the projection for depth from {}.", wanted),
            mayBeVisible(intended, subject) && !mayBeVisible(real, subject), intended.camera};
}

Finding yFlippedFinding(const Pipeline& intended) {
    const Api runsOn = intended.convention.api;
    const bool onVulkan = runsOn == Api::Vulkan;
    const auto message =
        fmt::format("The projection sends up to {} in NDC, and {}'s y runs {}. The picture is upside down, "
                    "and back-face culling removes the front faces.",
                    onVulkan ? "+y" : "-y", choiceOf(runsOn).label, onVulkan ? "down" : "up");
    const char* fix = onVulkan ? "Negate the projection's second row."
                               : "Do not negate the projection's second row: only Vulkan needs that.";
    return {YFlipped, message, fix, false, intended.camera};
}

std::vector<Finding> diagnose(const Pipeline& p, const Subject& subject, DepthFormat depthFormat) {
    std::vector<Finding> findings;
    if (placementFault(p.camera.placement)) {
        findings.push_back(placementFinding(p, subject));
    }
    if (lensFault(p.camera.lens, p.lensContext) || !isFinite(p.clipFromEye)) {
        findings.push_back(lensFinding(p, subject));
    }
    if (findings.empty() && p.drawable) {
        checkConvention(p, subject, findings);
        const bool explained = std::ranges::any_of(findings, &Finding::emptiesPicture);
        if (!subject.worldBounds.empty() && !explained) {
            if (mayBeVisible(p, subject)) {
                checkPrecision(p, subject, depthFormat, findings);
            } else {
                findings.push_back(emptyPictureFinding(p, subject));
            }
        }
        checkAspect(p, findings);
    }
    std::ranges::stable_sort(findings, std::greater{}, &Finding::emptiesPicture);
    return findings;
}

std::vector<Finding> diagnose(const Frame& frame) {
    return diagnose(frame.pipeline, {frame.document.objects, frame.places, dmat4(1.0), frame.worldBounds},
                    frame.document.display.depthFormat);
}

} // namespace viewlab
