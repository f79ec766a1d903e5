#include "base/subscripts.h"
#include "base/text.h"
#include "derive/figures.h"

#include <fmt/format.h>

namespace viewlab::derive {
namespace {

enum HomogeneousStep : std::size_t { SameLine, SlideToOne, IntoW, ZeroW, NegativeW };

/// (x, w) of the traced point, and of a second one at the same x and y but twice as far from the eye.
struct WPlane {
    dvec2 point;
    dvec2 further;
    double multiple = 1.0;

    // The last two steps need a point that is off both axes.
    double xOffAxis() const { return point.x != 0.0 ? point.x : 1.0; }
    dvec2 negative() const { return {xOffAxis(), point.y != 0.0 ? -std::abs(point.y) : -1.0}; }
};

WPlane wPlaneOf(const Frame& frame) {
    const dvec4 eye = frame.trace.value_or(Trace{}).eye;
    const dvec4 clip = withoutNoise(frame.pipeline.clipFromEye * eye);
    const dvec4 further = withoutNoise(frame.pipeline.clipFromEye * (eye * dvec4(1, 1, 2, 1)));
    return {{clip.x, clip.w}, {further.x, further.w}, frame.document.why.multiple};
}

Step intoWStep(const Frame& frame, const WPlane& plane) {
    const Pipeline& p = frame.pipeline;
    const dvec4 row = rowOf(p.clipFromEye, 3);
    const dvec4 eye = withoutNoise(frame.trace.value_or(Trace{}).eye);
    Term w = Term(row.w * eye.w);
    for (int axis = 2; axis >= 0; --axis) {
        w = Term(row[axis]) * frame.notation.term(eyeSymbol(axis), eye[axis]) + w;
    }
    Step step{"PM's last row"};
    step.lines = {worked(math::symbol("w", Tint::First), w),
                  worked(math::word("Q in NDC").tinted(Tint::Second),
                         Term::symbol("x_c", plane.further.x) / Term::symbol("w", plane.further.y))};
    step.cells = derivedRow(MatrixName::Projection, 3, row, Tint::First);
    if (p.leavesWAtOne()) {
        step.words =
            "This last row leaves w at 1, so the divide changes nothing. Q, which is twice as far from "
            "the eye as P, is divided by no more than P is.";
        step.suggestion = switchTo(LensKind::Perspective, p);
    } else {
        step.words =
            fmt::format("No matrix can divide, but its last row can choose what w is. {} Q has P's x and y, "
                        "but is twice as far from the eye.",
                        row == dvec4(0, 0, -1, 0) ? "Putting the distance there is the whole of perspective."
                                                  : "This one was given cell by cell.");
    }
    return step;
}

std::vector<Step> homogeneousSteps(const Frame& frame, const WPlane& plane) {
    const Term x = Term::symbol("x_c", plane.point.x).tinted(Tint::First);
    const Term w = Term::symbol("w", plane.point.y).tinted(Tint::First);
    const Term k = Term::symbol("k", plane.multiple).tinted(Tint::Second);
    const Math ndc = math::symbol("x_ndc", Tint::Third);
    std::vector<Line> shrinking;
    for (const double small : {0.1, 0.01, 0.001}) {
        const Term offAxis = Term::symbol("x_c", plane.xOffAxis()).tinted(Tint::Second);
        const Term ratio = offAxis / Term(small);
        shrinking.push_back({{ratio.inNumbers(), math::number(ratio.value())}, {ratio.value()}});
    }
    const Term negative = Term::symbol("w", plane.negative().y).tinted(Tint::Bad);
    return {
        {"A point is a line",
         "In clip space a point has four numbers, and only their ratios count. Scaling all four by k moves "
         "it "
         "along a line through the origin, and it stays the same point. Here are x and w.",
         {worked((k * x / (k * w)).inSymbols(), k * x / (k * w)), worked((x / w).inSymbols(), x / w)}},
        {"Divide by w",
         fmt::format("Dividing by w slides the point along its line to w = 1, where NDC lies. It is between "
                     "the picture's sides if its line is inside the wedge −w ≤ x ≤ w.{}",
                     w.value() > 0.0 ? "" : " This w is not positive, so the point is clipped first."),
         {worked(ndc, x / w)}},
        intoWStep(frame, plane),
        {"w = 0",
         "As w shrinks, the line tips over and meets w = 1 further and further out. At w = 0 it never does: "
         "the four numbers name a direction, and no place.",
         shrinking},
        {"w < 0",
         "With a negative w, the line goes on through the origin and meets w = 1 on the other side. No x "
         "passes "
         "−w ≤ x ≤ w then, which is why clipping comes before the divide.",
         {worked(math::symbol("x_ndc", Tint::Bad),
                 Term::symbol("x_c", plane.xOffAxis()).tinted(Tint::Bad) / negative)}}};
}

/// The point in eye space that has this clip x and w. Where PM fixes w, the point keeps its distance.
dvec3 eyePointWith(const Pipeline& p, const dvec3& start, const dvec2& change) {
    const dmat4& m = p.clipFromEye;
    const glm::dmat2 clipFromXz(m[0].x, m[0].w, m[2].x, m[2].w);
    const dvec2 moved = glm::determinant(clipFromXz) != 0.0 ? glm::inverse(clipFromXz) * change
                                                            : dvec2(change.x / m[0].x, 0.0);
    return start + dvec3(moved.x, 0.0, moved.y);
}

class WPlaneDrawing {
public:
    WPlaneDrawing(Sheet& sheet, const Frame& frame, const WPlane& plane, std::size_t step)
        : sheet_(sheet), frame_(frame), plane_(plane), step_(step) {
        // A large w would squeeze w = 1 against the axis.
        const double size = std::max({std::abs(plane.point.x), std::abs(plane.point.y), 1.0});
        shrink_ = std::min(1.0, 8.0 / sheet.steady({dvec2(0.0), dvec2(size)}).max.x);
        Area shown{{-2.0, -0.15}, {2.0, 1.5}};
        for (const dvec2& point : {step == NegativeW ? plane.negative() : plane.point, plane.point,
                                   step == IntoW ? plane.further : plane.point,
                                   step == SameLine ? plane.multiple * plane.point : plane.point}) {
            shown.add(shrink_ * point);
            shown.add(shrink_ * point * dvec2(-1.0, 1.0));
            shown.add({0.6 * shrink_ * point.y, 0.0});
            shown.add({-0.6 * shrink_ * point.y, 0.0});
        }
        chart_ = fitChart(sheet.steady(shown), sheet.whole().inset({70.0, 40.0}), Scales::Free);
    }

    void draw() {
        drawPlane();
        const dvec2 point = plane_.point;
        const Color first = sheet_.color(Tint::First);
        drawPoint(point, "P", first, step_ == SlideToOne || step_ == IntoW ? Tint::Third : Tint::None);
        if (step_ == SameLine) {
            drawMultiple();
        } else if (step_ == IntoW) {
            drawPoint(plane_.further, "Q", sheet_.color(Tint::Second), Tint::Second);
        } else if (step_ == ZeroW) {
            drawTipping();
        } else if (step_ == NegativeW) {
            drawPoint(plane_.negative(), "", sheet_.color(Tint::Bad), Tint::Bad);
        }
        sheet_.grip(pointGrip(frame_.pipeline, at(point),
                              [p = frame_.pipeline, eye = tracedInEye(frame_), chart = chart_,
                               shrink = shrink_, point](const dvec2& to) {
                                  return eyePointWith(p, eye, chart.back(to) / shrink - point);
                              }),
                    first);
        const Area whole = sheet_.whole();
        sheet_.label("w = 1", {whole.min.x + 36.0, chart_(0.0, 1.0).y}, kAbove, sheet_.palette().ink);
        for (const double side : {-1.0, 1.0}) {
            sheet_.label(labelNumber(side), chart_(side, 1.0), {side, 1.0}, sheet_.faint());
        }
        sheet_.label(subscripted("x_c"), {whole.max.x - 18.0, chart_(0.0, 0.0).y}, kBelow, sheet_.faint());
        sheet_.label("w", {chart_(0.0, 0.0).x, 16.0}, kLeftOf, sheet_.faint());
        if (shrink_ < 1.0) {
            sheet_.text(
                fmt::format("the points are {} times as far out as drawn", labelNumber(1.0 / shrink_)),
                {12.0, whole.max.y - 14.0}, Align::Left, sheet_.faint(0.8));
        }
    }

private:
    dvec2 at(const dvec2& point) const { return chart_(shrink_ * point); }

    void drawPlane() {
        const Area whole = sheet_.whole();
        const dvec2 origin = chart_(0.0, 0.0);
        const double top = chart_.back(whole.min).y;
        sheet_.fill({origin, chart_(top, top), chart_(-top, top)}, faded(sheet_.palette().volume, 0.07));
        sheet_.arrow({10.0, origin.y}, {whole.max.x - 10.0, origin.y}, {sheet_.faint(0.7), 1.0});
        sheet_.arrow({origin.x, whole.max.y - 28.0}, {origin.x, 10.0}, {sheet_.faint(0.7), 1.0});
        sheet_.line({10.0, chart_(0.0, 1.0).y}, {whole.max.x - 10.0, chart_(0.0, 1.0).y},
                    {sheet_.faint(), 1.0});
        sheet_.line(chart_(-1.0, 1.0), chart_(1.0, 1.0), {sheet_.palette().ink, 3.0});
    }

    void drawLineThrough(const dvec2& point, const Ink& ink) {
        const dvec2 origin = chart_(0.0, 0.0);
        const dvec2 reach = 4000.0 * glm::normalize(at(point) - origin);
        sheet_.line(origin, origin + reach, ink);
        sheet_.line(origin, origin - reach, {faded(ink.color, point.y < 0.0 ? 1.0 : 0.3), 1.0, true});
    }

    void drawPoint(const dvec2& point, const std::string& name, const Color& color, Tint landing) {
        drawLineThrough(point, {color, 1.4});
        sheet_.dot(at(point), color, 8.0);
        const double side = point.x < 0.0 ? -1.0 : 1.0;
        sheet_.label(fmt::format("{} ({}, {})", name, labelNumber(point.x), labelNumber(point.y)),
                     at(point) + dvec2(4.0 * side, 0.0), {side, point.y == 1.0 ? -1.0 : 0.3}, color);
        if (landing != Tint::None) {
            const dvec2 landed = chart_(point.x / point.y, 1.0);
            sheet_.dot(landed, sheet_.color(landing), 9.0);
            sheet_.label(labelNumber(point.x / point.y), landed,
                         landing == Tint::Third ? dvec2(side, 1.0) : dvec2(-side, -1.0),
                         sheet_.color(landing));
        }
    }

    void drawMultiple() {
        const Color color = sheet_.color(Tint::Second);
        const dvec2 scaled = plane_.multiple * plane_.point;
        sheet_.dot(at(scaled), color, 8.0);
        sheet_.label(fmt::format("k·P ({}, {})", labelNumber(scaled.x), labelNumber(scaled.y)),
                     at(scaled) + dvec2(scaled.x < 0.0 ? -4.0 : 4.0, 0.0), {scaled.x < 0.0 ? -1.0 : 1.0, 0.5},
                     color);
        sheet_.grip(
            {"multiple", "Drag along the line: all four numbers change, and the point does not.", at(scaled),
             [origin = at(dvec2(0.0)), along = at(plane_.point) - at(dvec2(0.0))](Document& document,
                                                                                  const dvec2& to) {
                 const double k = glm::dot(to - origin, along) / std::max(glm::dot(along, along), 1.0);
                 document.why.multiple = std::clamp(k, 0.05, quantity::kMultiple.legal.most);
             }},
            color);
    }

    void drawTipping() {
        const double x = plane_.xOffAxis();
        const Color color = sheet_.color(Tint::Second);
        for (const double share : {0.5, 0.25, 0.12}) {
            const dvec2 point(x, -share * plane_.negative().y);
            sheet_.line(at(dvec2(0.0)), at(1000.0 * point), {faded(color, 0.55), 1.0});
            sheet_.dot(at(point), color, 5.0);
            sheet_.dot(chart_(point.x / point.y, 1.0), color, 7.0);
        }
        drawPoint({x, 0.0}, "", color, Tint::None);
    }

    Sheet& sheet_;
    const Frame& frame_;
    const WPlane& plane_;
    std::size_t step_;
    double shrink_ = 1.0;
    Chart chart_;
};

} // namespace

Derivation deriveHomogeneous(const Frame& frame) {
    const WPlane plane = wPlaneOf(frame);
    return {
        homogeneousSteps(frame, plane),
        [frame, plane](Sheet& sheet, std::size_t step) { WPlaneDrawing(sheet, frame, plane, step).draw(); },
        SlideToOne, MatrixName::Projection};
}

} // namespace viewlab::derive
