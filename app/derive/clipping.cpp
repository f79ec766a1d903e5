#include "derive/clipping.h"

#include "base/text.h"
#include "camera/navigation.h"
#include "derive/figures.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

Term shareOf(const Crossing& crossing) {
    // "h_N1", since a subscript has none of its own.
    const auto height = [](std::string name, double value) {
        std::erase(name, '_');
        return Term::symbol("h_" + name, value);
    };
    const Term from = height(crossing.from.name, crossing.heights.x);
    return from / (from - height(crossing.to.name, crossing.heights.y));
}

/// "z + w"
std::string heightFormula(ClipPlane plane, const Convention& convention) {
    const dvec4 equation = clipPlaneEquation(plane, convention);
    const int axis = static_cast<int>(plane) / 2;
    return equation.w == 0.0 ? "z" : fmt::format("w {} {}", equation[axis] > 0.0 ? "+" : "−", "xyz"[axis]);
}

std::pair<Corner, Corner> nearestAndFurthest(const std::vector<Corner>& corners) {
    const auto [nearest, furthest] =
        std::ranges::minmax(corners, {}, [](const Corner& c) { return -c.eye.z; });
    return {nearest, furthest};
}

std::optional<Suggestion> nearIntoTriangle(const Pipeline& p, const std::vector<Corner>& corners) {
    const auto [nearest, furthest] = nearestAndFurthest(corners);
    const double distance = -glm::mix(nearest.eye.z, furthest.eye.z, 0.3);
    if (!hasPlanes(p.camera.lens.kind) || nearest.eye.z == furthest.eye.z || distance <= 0.0 ||
        distance >= p.camera.lens.zFar) {
        return std::nullopt;
    }
    return Suggestion{"Move near into the triangle",
                      [p, distance](Document& d) { dragPlane(d.camera, p, ClipPlane::Near, distance); }};
}

std::optional<Suggestion> zoomPastSides(const Pipeline& p, const std::vector<Corner>& corners) {
    double reach = 0.0;
    double least = kInfinity;
    for (const Corner& corner : corners) {
        const double own = std::max(std::abs(corner.ndc().x), std::abs(corner.ndc().y));
        reach = std::max(reach, own);
        least = std::min(least, own);
    }
    // The nearest corner to the middle stays inside, unless all are as far out.
    const double magnification =
        reach - least > 1e-3 * reach ? std::min(1.4 / reach, 2.0 / (least + reach)) : 1.2 / reach;
    if (!hasPlanes(p.camera.lens.kind) || !(reach > 0.0 && reach <= 1.0)) {
        return std::nullopt;
    }
    return Suggestion{"Zoom in until a side cuts it",
                      [magnification](Document& d) { zoom(d.camera, magnification, ZoomBy::Fov); }};
}

/// The camera keeps its direction, and its line of sight goes through the triangle.
std::optional<Suggestion> walkPastCorner(const Pipeline& p, const std::vector<Corner>& corners) {
    const auto [nearest, furthest] = nearestAndFurthest(corners);
    const double depth = nearest.eye.z - furthest.eye.z;
    if (!isPerspective(p.camera.lens.kind) || !(depth > 1e-3 * glm::distance(nearest.eye, furthest.eye))) {
        return std::nullopt;
    }
    const dvec3 aim = glm::mix((corners[0].eye + corners[1].eye + corners[2].eye) / 3.0, furthest.eye, 0.5);
    const double distance = nearest.eye.z - 0.3 * depth - aim.z;
    Spherical orbit = toSpherical(p.camera.placement);
    orbit.target = transformPoint(glm::inverse(p.eyeFromWorld), aim);
    orbit.distance = std::max(distance, quantity::kDistance.legal.least);
    return Suggestion{"Walk past a corner", [p, orbit](Document& document) {
                          Lens& lens = document.camera.lens;
                          holdPlanes(document.camera, p);
                          const double zNear = 0.4 * orbit.distance;
                          if (lens.kind == LensKind::Frustum && lens.window) {
                              lens.window = lens.window->scaled(zNear / lens.zNear); // the same pyramid
                          }
                          lens.zNear = zNear;
                          lens.zFar = std::max(lens.zFar, 10.0 * zNear);
                          document.camera.placement.form = orbit;
                      }};
}

Step cornersStep(const std::vector<Corner>& corners, const Convention& convention) {
    Step step{"Three corners",
              fmt::format(
                  "Clipping works on clip coordinates, before the divide. It keeps what has x and y between "
                  "−w and w, and z between {} and w. The six planes cut one after another.",
                  convention.lowestNdcDepth() < 0.0 ? "−w" : "0")};
    for (const Corner& corner : corners) {
        step.lines.push_back(workedVector({math::symbol(corner.name, Tint::First)}, corner.clip));
    }
    return step;
}

Step cutStep(const Cut& cut, const Pipeline& p) {
    const char* plane = choiceOf(cut.plane).label;
    Step step{fmt::format("Cut by {}", plane),
              fmt::format("A corner is inside the {} plane if h = {}, in clip space, is not negative. ",
                          plane, heightFormula(cut.plane, p.convention))};
    if (cut.crossings.empty()) {
        step.words += !cut.changesAnything() ? "All corners are, so this plane cuts nothing."
                      : cut.after.empty()    ? "No corner is inside, so the triangle is dropped."
                                             : "It only touches the plane from outside, so no area is left.";
        for (const Corner& corner : cut.before) {
            const double height = glm::dot(clipPlaneEquation(cut.plane, p.convention), corner.clip);
            step.lines.push_back({{math::row({math::symbol("h"), math::brackets(math::symbol(corner.name))}),
                                   math::number(height)},
                                  {height}});
        }
        step.suggestion = cut.plane == ClipPlane::Near ? nearIntoTriangle(p, cut.before) : std::nullopt;
        return step;
    }
    step.words +=
        "Along an edge h changes evenly, so it is 0 at the share t of the way. A new corner goes there.";
    for (std::size_t i = 0; i < cut.crossings.size(); ++i) {
        const Crossing& crossing = cut.crossings[i];
        const Tint tint = kCrossingTints[i % 2];
        const Math from = math::symbol(crossing.from.name);
        const Math edge = math::brackets(math::row({math::symbol(crossing.to.name), math::sign("−"), from}));
        step.lines.push_back(worked(math::symbol("t", tint), shareOf(crossing), 3));
        step.lines.push_back(workedVector({math::symbol(crossing.made.name, tint),
                                           math::row({from, math::sign("+"), math::symbol("t", tint), edge})},
                                          crossing.made.clip));
    }
    return step;
}

Step sidesAfterDivideStep(const Cut& cut, const std::vector<Corner>& corners, const Pipeline& p) {
    Step step{"Sides after the divide"};
    const std::vector<Cut> late = cutsOf(corners, p.convention, true);
    const auto same = std::ranges::find(late, cut.plane, &Cut::plane);
    if (std::ranges::any_of(cutsOf(corners, p.convention)[1].after, isBehindEye)) {
        step.words =
            "With this PM, near and far leave corners whose w is not positive. So here the sides must be "
            "cut before the divide too.";
        return step;
    }
    step.words =
        "Once near and far have cut, every w is positive. The sides can then be cut after the divide as "
        "well as before it. ";
    if (cut.crossings.empty() || same->crossings.empty()) {
        step.words += "No side passes through what is left of this triangle.";
        step.suggestion = cut.after.empty() ? std::nullopt : zoomPastSides(p, cut.after);
        return step;
    }
    const dvec2 ws(cut.crossings[0].from.clip.w, cut.crossings[0].to.clip.w);
    step.words += std::abs(ws.x - ws.y) < 1e-9 * ws.x
                      ? "Both ends of this edge have one w, so even t is the same."
                      : "The share t depends on which comes first, and the corner does not.";
    for (const auto& [crossing, when] :
         {std::pair(cut.crossings[0], "before"), {same->crossings[0], "after"}}) {
        step.lines.push_back(
            worked(math::symbol(fmt::format("t_{}", when), Tint::Second), shareOf(crossing), 3));
        step.lines.push_back(workedVector(
            {math::row({math::symbol(crossing.made.name), math::word(" in NDC")}).tinted(Tint::Second)},
            crossing.made.ndc()));
    }
    return step;
}

Step divideFirstStep(const std::vector<Corner>& corners, const Pipeline& p) {
    Step step{"Why not divide first?"};
    const auto behind = std::ranges::find_if(corners, isBehindEye);
    if (behind == corners.end()) {
        step.words =
            p.leavesWAtOne()
                ? "Under this lens w is always 1, so dividing first would do no harm."
                : "Every w of this triangle is positive, so dividing first would do no harm. It goes wrong "
                  "when a corner has a negative w, as one behind the eye has in perspective.";
        step.suggestion = p.leavesWAtOne() ? switchTo(LensKind::Perspective, p) : walkPastCorner(p, corners);
        return step;
    }
    const dvec4 clip = withoutNoise(behind->clip);
    step.words =
        clip.w == 0.0
            ? fmt::format("{} has w = 0, so it cannot be divided at all.", behind->name)
            : fmt::format("{} has a negative w. Dividing by that turns it through the eye to the "
                          "opposite side, and the dashed triangle would be drawn in the wrong place.",
                          behind->name);
    for (int axis = 0; axis < 2; ++axis) {
        step.lines.push_back(worked(math::symbol(coordinate(axis, "ndc"), Tint::Bad),
                                    Term::symbol(coordinate(axis, behind->name), clip[axis]) /
                                        Term::symbol(coordinate(3, behind->name), clip.w)));
    }
    return step;
}

} // namespace

Derivation deriveClipping(const Frame& frame) {
    const Pipeline& p = frame.pipeline;
    const std::vector<Corner> corners = tracedCorners(frame);
    const std::vector<Cut> cuts = cutsOf(corners, p.convention);
    std::vector<Step> steps{cornersStep(corners, p.convention)};
    std::vector<ClipShowing> showings{{ClipTopic::Corners, {ClipPlane::Near, corners, corners}}};
    for (const Cut& cut : cuts) {
        if (cut.plane == ClipPlane::Near || cut.changesAnything()) {
            steps.push_back(cutStep(cut, p));
            showings.push_back({ClipTopic::OneCut, cut});
        }
    }
    const std::size_t lastCut = steps.size() - 1;
    const auto side =
        std::find_if(cuts.begin() + 2, cuts.end() - 1, [](const Cut& c) { return !c.crossings.empty(); });
    steps.push_back(sidesAfterDivideStep(*side, corners, p));
    showings.push_back({ClipTopic::SidesAfterDivide, *side});
    steps.push_back(divideFirstStep(corners, p));
    showings.push_back({ClipTopic::DivideFirst, {ClipPlane::Near, corners, cuts.back().after}});
    return {steps,
            [frame, showings](Sheet& sheet, std::size_t step) { drawClipping(sheet, frame, showings[step]); },
            lastCut};
}

} // namespace viewlab::derive
