#include "base/subscripts.h"
#include "camera/volume.h"
#include "derive/clipping.h"
#include "derive/figures.h"

#include <algorithm>

namespace viewlab::derive {
namespace {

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
        const auto drag = [=, start = frame_.document.objects[object].transform,
                           parentFromEye = glm::inverse(dmat3(
                               p_.eyeFromWorld * worldFromSpaceOf(frame_.document.objects,
                                                                  frame_.document.objects[object].parent)))](
                              Document& document, const dvec2& to) {
            if (object < document.objects.size()) {
                Transform& transform = document.objects[object].transform = start;
                transform.shift(parentFromEye *
                                dvec3(eyeFromClip * (middle.w * chart.back(to) - dvec2(middle)), 0.0));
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

void drawClipping(Sheet& sheet, const Frame& frame, const ClipShowing& showing) {
    ClipDrawing(sheet, frame, showing).draw();
}

} // namespace viewlab::derive
