#include "base/subscripts.h"
#include "base/text.h"
#include "camera/navigation.h"
#include "camera/volume.h"
#include "derive/cuts.h"
#include "derive/figures.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

enum class ClipTopic { Corners, OneCut, SidesAfterDivide, DivideFirst };

/// What a step is about.
struct ClipShowing {
    ClipTopic topic;
    Cut cut;
};

constexpr std::array kCrossingTints{Tint::Second, Tint::Third};

bool isBehindEye(const Corner& corner) {
    return !(corner.clip.w > 0.0);
}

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
              fmt::format("A corner is inside the {} plane if h = {}, in clip space, is not negative.  ",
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

/// Eye space from the side on the left, and the picture on the right.
class ClipDrawing {
public:
    ClipDrawing(Sheet& sheet, const Frame& frame, const ClipShowing& showing)
        : sheet_(sheet), frame_(frame), p_(frame.pipeline), showing_(showing),
          corners_(tracedCorners(frame)) {}

    void draw() {
        const Area whole = sheet_.whole();
        const double split = 0.52 * whole.max.x;
        drawFromSide({dvec2(0.0, 34.0), {split, whole.max.y}});
        drawPicture({{split, 34.0}, whole.max});
        sheet_.clipTo(whole);
        sheet_.line({split, 12.0}, {split, whole.max.y - 12.0}, {sheet_.faint(0.25), 1.0});
        sheet_.text("from the side", {14.0, 18.0}, Align::Left, sheet_.faint());
        sheet_.text("after the divide", {split + 14.0, 18.0}, Align::Left, sheet_.faint());
    }

private:
    using Placing = std::function<dvec2(const Corner&)>;

    static std::vector<dvec2> placed(const std::vector<Corner>& corners, const Placing& place) {
        std::vector<dvec2> points(corners.size());
        std::ranges::transform(corners, points.begin(), place);
        return points;
    }

    /// Around a polygon that is being cut, so that the new corners stand apart however small it is.
    std::optional<Area> closeUp(const Placing& place) const {
        Area area;
        for (const Corner& corner : showing_.cut.before) {
            area.add(place(corner));
        }
        if (showing_.cut.crossings.empty() || !(area.size().x + area.size().y > 0.0)) {
            return std::nullopt;
        }
        return area.inset(dvec2(-0.15 * glm::length(area.size())));
    }

    bool cutsWith(ClipPlane plane) const {
        return showing_.cut.plane == plane &&
               (showing_.topic == ClipTopic::OneCut ||
                (showing_.topic == ClipTopic::SidesAfterDivide && !showing_.cut.crossings.empty()));
    }

    Ink planeInk(ClipPlane plane) const {
        return cutsWith(plane) ? Ink{sheet_.palette().ink, 2.2}
                               : Ink{faded(sheet_.palette().volume, 0.55), 1.0};
    }

    /// `divided` leaves out what has no place after the divide.
    void drawPolygons(const Placing& place, bool divided) {
        const Cut& cut = showing_.cut;
        const auto drawable = [&](const std::vector<Corner>& corners) {
            return !divided || std::ranges::none_of(corners, isBehindEye);
        };
        const Color kept = sheet_.color(Tint::First);
        if (drawable(cut.before)) {
            sheet_.outline(placed(cut.before, place), {sheet_.faint(), 1.0, true});
        }
        if (drawable(cut.after)) {
            sheet_.fill(placed(cut.after, place), faded(kept, 0.25));
            sheet_.outline(placed(cut.after, place), {kept, 1.8});
        }
        const dvec2 middle = (place(corners_[0]) + place(corners_[1]) + place(corners_[2])) / 3.0;
        const auto mark = [&](const Corner& corner, const Color& color, double size) {
            if (!divided || !isBehindEye(corner)) {
                sheet_.dot(place(corner), color, size);
                sheet_.label(subscripted(corner.name), place(corner), place(corner) - middle, color);
            }
        };
        const std::size_t most = showing_.topic == ClipTopic::OneCut ? 2 : 1;
        for (std::size_t i = 0; i < std::min(cut.crossings.size(), most); ++i) {
            mark(cut.crossings[i].made, sheet_.color(kCrossingTints[i]), 8.0);
        }
        for (const Corner& corner : cut.before) {
            const bool stays = std::ranges::count(cut.after, corner.name, &Corner::name) > 0;
            mark(corner, stays ? kept : sheet_.faint(), 5.0);
        }
    }

    void drawFromSide(const Area& room) {
        const auto flat = [](const dvec3& eye) { return dvec2(-eye.z, eye.y); };
        Area shown;
        shown.add(dvec2(0.0));
        for (const Corner& corner : corners_) {
            shown.add(flat(corner.eye));
        }
        shown.add({1.2 * shown.max.x, 0.0});
        shown = closeUp([&](const Corner& corner) { return flat(corner.eye); }).value_or(shown);
        const Chart chart = fitChart(sheet_.steady(shown), room.inset({36.0, 36.0}), Scales::Equal);
        sheet_.clipTo(room.inset({8.0, 6.0}));
        const double reach = 3.0 * (glm::length(room.size() / chart.scale) + glm::length(corners_[0].eye));
        for (const VolumeFace& face : viewVolume(p_, reach)) {
            if (face.plane && face.plane != ClipPlane::Left && face.plane != ClipPlane::Right) {
                std::vector<dvec2> outline;
                for (const dvec3& corner : face.corners) {
                    outline.push_back(chart(flat(corner)));
                }
                sheet_.outline(outline, planeInk(*face.plane));
            }
        }
        drawPolygons([&](const Corner& corner) { return chart(flat(corner.eye)); }, false);
        for (const Corner& corner : corners_) {
            if (showing_.topic == ClipTopic::DivideFirst && corner.clip.w < 0.0) {
                sheet_.line(chart(flat(corner.eye)), chart(-2.0 * flat(corner.eye)),
                            {sheet_.color(Tint::Bad), 1.2, true});
            }
        }
        sheet_.dot(chart(0.0, 0.0), sheet_.palette().ink);
        sheet_.label(frame_.notation.text(Symbol::Eye), chart(0.0, 0.0), kBelow, sheet_.palette().ink);
        const Lens& lens = p_.camera.lens;
        for (const auto& [plane, distance] :
             {std::pair(ClipPlane::Near, lens.zNear), {ClipPlane::Far, lens.zFar}}) {
            if (hasPlanes(lens.kind)) {
                // On the line of sight, or at the edge of a close-up that leaves it out.
                const dvec2 at(chart(distance, 0.0).x,
                               std::clamp(chart(distance, 0.0).y, room.min.y + 30.0,
                                          std::max(room.max.y - 20.0, room.min.y + 30.0)));
                sheet_.grip(planeGrip(p_, plane, at, chart), sheet_.palette().volume);
                sheet_.label(frame_.notation.textOr(plane == ClipPlane::Near ? Symbol::Near : Symbol::Far,
                                                    choiceOf(plane).label),
                             at, {-1.0, -1.0}, sheet_.faint());
            }
        }
    }

    void drawPicture(const Area& room) {
        constexpr double kWidest = 4.0;
        const dvec2 stretch =
            glm::normalize(p_.viewport.size()) * dvec2(1.0, p_.convention.api == Api::Vulkan ? -1.0 : 1.0);
        const bool wrongly =
            showing_.topic == ClipTopic::DivideFirst && std::ranges::any_of(corners_, isBehindEye);
        Area shown{-glm::abs(stretch), glm::abs(stretch)};
        for (const Corner& corner : wrongly ? corners_ : showing_.cut.before) {
            if (wrongly || !isBehindEye(corner)) {
                shown.add(stretch * glm::clamp(dvec2(corner.ndc()), -kWidest, kWidest));
            }
        }
        if (std::ranges::none_of(showing_.cut.before, isBehindEye)) {
            const auto close = closeUp([&](const Corner& corner) { return stretch * dvec2(corner.ndc()); });
            shown = close && glm::length(close->size()) < glm::length(shown.size()) ? *close : shown;
        }
        Chart chart = fitChart(sheet_.steady(shown), room.inset({26.0, 30.0}), Scales::Equal);
        sheet_.clipTo(room.inset({8.0, 6.0}));
        const dvec2 half = glm::abs(stretch);
        const std::vector<dvec2> frame{chart(-half.x, half.y), chart(-half), chart(half.x, -half.y),
                                       chart(half)};
        sheet_.fill(frame, faded(sheet_.palette().volume, 0.07));
        const std::array sides{ClipPlane::Left, ClipPlane::Bottom, ClipPlane::Right, ClipPlane::Top};
        for (std::size_t i = 0; i < sides.size(); ++i) {
            sheet_.line(frame[i], frame[(i + 1) % 4], planeInk(sides[i]));
        }
        chart.scale *= stretch;
        const Placing place = [&](const Corner& corner) { return chart(corner.ndc()); };
        if (wrongly) {
            const Color bad = sheet_.color(Tint::Bad);
            sheet_.fill(placed(corners_, place), faded(bad, 0.12));
            sheet_.outline(placed(corners_, place), {bad, 1.5, true});
            for (const Corner& corner : corners_) {
                if (isBehindEye(corner)) {
                    sheet_.dot(place(corner), bad);
                    sheet_.label(corner.name + " ÷ w", place(corner), place(corner) - chart(0.0, 0.0), bad);
                }
            }
        }
        drawPolygons(place, true);
        addMoveGrip(chart);
    }

    /// It moves the object across the line of sight.
    void addMoveGrip(const Chart& chart) {
        const std::size_t object = frame_.document.traced.value_or(TracedPoint{}).object.value_or(0);
        const dvec4 middle = (corners_[0].clip + corners_[1].clip + corners_[2].clip) / 3.0;
        const glm::dmat2 eyeFromClip = glm::inverse(glm::dmat2(p_.clipFromEye));
        const auto drag = [=, start = frame_.document.objects[object].transform.translate,
                           worldFromEye = glm::inverse(dmat3(p_.eyeFromWorld))](Document& document,
                                                                                const dvec2& to) {
            const dvec3 moved =
                start + worldFromEye * dvec3(eyeFromClip * (middle.w * chart.back(to) - dvec2(middle)), 0.0);
            if (isFinite(dvec4(moved, 0.0)) && object < document.objects.size()) {
                document.objects[object].transform.translate = moved;
            }
        };
        if (std::ranges::none_of(corners_, isBehindEye)) {
            sheet_.grip({"object", "Drag to move the object across the picture.",
                         chart(dvec2(middle) / middle.w), drag},
                        sheet_.color(Tint::First));
        }
    }

    Sheet& sheet_;
    const Frame& frame_;
    const Pipeline& p_;
    const ClipShowing& showing_;
    std::vector<Corner> corners_;
};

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
            [frame, showings](Sheet& sheet, std::size_t step) {
                ClipDrawing(sheet, frame, showings[step]).draw();
            },
            lastCut};
}

} // namespace viewlab::derive
