#include "base/subscripts.h"
#include "camera/formulas.h"
#include "derive/figures.h"

#include <fmt/format.h>

namespace viewlab::derive {
namespace {

enum DepthStep : std::size_t { TheForm, Conditions, Solved, WherePlanesLand, Stored };

struct DepthRow {
    bool perspective = true;
    Term alphaFormula;
    Term betaFormula;
    Term alpha; ///< by name
    Term beta;
    Term zNear;
    Term zFar;
    dvec2 ends; ///< the NDC depths of near and far

    bool endless() const { return std::isinf(zFar.value()); }
    Term ndcAt(const Term& z) const {
        return perspective ? -alpha - beta / z : alpha * z.withOwnSign() + beta;
    }
    double ndcAtDistance(double distance) const {
        return perspective ? -alpha.value() + beta.value() / distance
                           : beta.value() - alpha.value() * distance;
    }
    /// The distance that gets the middle one of the depths.
    Term halfway() const {
        return !perspective ? (zFar + zNear) / 2.0
               : endless()  ? 2.0 * zNear
                            : 2.0 * zFar * zNear / (zFar + zNear);
    }
};

DepthRow depthRowOf(const Frame& frame) {
    const Camera& camera = frame.pipeline.camera;
    const Notation& names = frame.notation;
    const TermRow row = projectionFormula(frame.pipeline, names).rows[2];
    return {isPerspective(camera.lens.kind),
            row[2],
            row[3],
            names.term(Symbol::DepthScale, row[2].value()).tinted(Tint::First),
            names.term(Symbol::DepthShift, row[3].value()).tinted(Tint::Second),
            names.term(Symbol::Near, camera.lens.zNear),
            names.term(Symbol::Far, camera.lens.zFar),
            {camera.convention.nearNdcDepth(), camera.convention.farNdcDepth()}};
}

std::vector<Step> depthSteps(const Frame& frame, const DepthRow& row) {
    const Notation& names = frame.notation;
    const std::string alpha = names.text(Symbol::DepthScale);
    const std::string beta = names.text(Symbol::DepthShift);
    const Term z = names.term(Symbol::EyeZ, tracedInEye(frame).z);
    const Math ndc = math::symbol("z_ndc", Tint::Third);
    Line form = worked(ndc, row.ndcAt(z));
    if (row.perspective) {
        form.sides.insert(form.sides.begin() + 1,
                          ((row.alpha * z + row.beta) / (-z).withOwnSign()).inSymbols());
    }
    std::vector<DerivedCell> cells =
        derivedRow(MatrixName::Projection, 2, {0.0, 0.0, row.alpha.value(), row.beta.value()}, Tint::First);
    cells[2].tint = Tint::First;
    cells[3].tint = Tint::Second;
    return {
        {"Two unknowns",
         fmt::format("Depth must not depend on x or y, so PM's third row is (0, 0, {}, {}). {}", alpha, beta,
                     row.perspective ? "The divide by w then bends it into this curve."
                                     : "Here w is 1, so the depth is a straight line."),
         {form}},
        {"Two conditions",
         fmt::format("The near plane, at z = −{}, must get the depth {}. {}", names.text(Symbol::Near),
                     labelNumber(row.ends.x),
                     row.endless() ? fmt::format("There is no far plane, so the depth must tend to {}.",
                                                 labelNumber(row.ends.y))
                                   : fmt::format("The far plane, at z = −{}, must get {}.",
                                                 names.text(Symbol::Far), labelNumber(row.ends.y))),
         {condition(row.ndcAt(-row.zNear), row.ends.x, Tint::Third),
          condition(row.endless() ? -row.alpha : row.ndcAt(-row.zFar), row.ends.y, Tint::Third)}},
        {"Solve them",
         fmt::format("Taking one equation from the other leaves {} alone. Either one then gives {}.",
                     row.perspective ? beta : alpha, row.perspective ? alpha : beta),
         {worked(row.alpha.inSymbols(), row.alphaFormula), worked(row.beta.inSymbols(), row.betaFormula)},
         cells},
        {"Where planes land",
         row.perspective
             ? "Evenly spaced planes crowd together towards the far end. Half of the depth range is used up "
               "at the distance h, which is never more than twice near."
             : "Evenly spaced planes stay evenly spaced. Half of the depth range is used up at the "
               "distance h, midway between the planes.",
         {worked(math::symbol("h", Tint::Second), row.halfway())},
         {},
         row.perspective ? std::nullopt : std::optional(switchTo(LensKind::Perspective, frame.pipeline))},
        viewportStep(frame, 2)};
}

class DepthDrawing {
public:
    DepthDrawing(Sheet& sheet, const Frame& frame, const DepthRow& row, std::size_t step)
        : sheet_(sheet), frame_(frame), row_(row), step_(step), near_(row.zNear.value()),
          far_(row.endless() ? std::max(10.0 * near_, 2.0 * frame.pipeline.lensContext.targetDistance)
                             : row.zFar.value()),
          room_{{96.0, 44.0}, sheet.whole().max - dvec2(step == Stored ? 110.0 : 60.0, 56.0)} {
        Area shown;
        for (const dvec2& point :
             {dvec2(0.0, row.ends.x), dvec2(near_, row.ends.x), dvec2(far_, row.ends.y)}) {
            shown.add(point);
        }
        // The level that the curve tends to, or the one at which the line passes the eye.
        if (step == Solved) {
            shown.add({0.0, std::clamp(row.perspective ? -row.alpha.value() : row.beta.value(), -5.0, 5.0)});
        }
        chart_ = fitChart(sheet.steady(shown), room_, Scales::Free);
        floor_ = room_.max.y + 14.0;
        wall_ = room_.min.x - 14.0;
    }

    void draw() {
        drawFrame();
        drawCurve();
        if (step_ == WherePlanesLand) {
            drawPlanes();
        } else if (step_ == Solved) {
            drawCells();
        } else if (step_ != Conditions) {
            drawPoint();
        }
        for (int end = 0; end < (row_.endless() ? 1 : 2); ++end) {
            const double distance = end == 0 ? near_ : far_;
            const bool lit = step_ == Conditions;
            const Color color = lit ? sheet_.color(Tint::Third) : sheet_.palette().volume;
            drawReading(distance, {faded(color, lit ? 1.0 : 0.5), lit ? 1.5 : 1.0, true});
            sheet_.dot(onCurve(distance), color, lit ? 9.0 : 6.0);
            const dvec2 foot(chart_(distance, 0.0).x, floor_);
            sheet_.label(fmt::format("−{} = {}", frame_.notation.text(end == 0 ? Symbol::Near : Symbol::Far),
                                     labelNumber(-distance)),
                         foot + dvec2(0.0, 3.0), kBelow, color);
            sheet_.grip(planeGrip(frame_.pipeline, end == 0 ? ClipPlane::Near : ClipPlane::Far, foot, chart_),
                        color);
        }
    }

private:
    dvec2 onCurve(double distance) const { return chart_(distance, row_.ndcAtDistance(distance)); }

    /// From the distance up to the curve, and across to its depth.
    void drawReading(double distance, const Ink& ink) {
        const dvec2 at = onCurve(distance);
        sheet_.path({{at.x, floor_}, at, {wall_, at.y}}, ink);
    }

    void drawFrame() {
        const double right = room_.max.x + 30.0;
        sheet_.line({wall_, floor_}, {right, floor_}, {sheet_.faint(0.8), 1.0});
        sheet_.arrow({wall_, floor_}, {wall_, 14.0}, {sheet_.faint(0.8), 1.0});
        sheet_.text(subscripted("z_ndc"), {wall_ + 10.0, 18.0}, Align::Left, sheet_.faint());
        sheet_.text(frame_.notation.text(Symbol::EyeZ), {right, floor_ - 13.0}, Align::Right, sheet_.faint());
        for (int end = 0; end < 2; ++end) {
            const double y = chart_(0.0, row_.ends[end]).y;
            sheet_.line({wall_ - 4.0, y}, {wall_, y}, {sheet_.faint(), 1.0});
            sheet_.text(labelNumber(row_.ends[end]), {wall_ - 9.0, y}, Align::Right,
                        step_ == Conditions ? sheet_.color(Tint::Third) : sheet_.palette().ink);
        }
        if (step_ == Stored) {
            const auto at = [&](double ndc) { return dvec2(right + 14.0, chart_(0.0, ndc).y); };
            const auto stored = [&](double ndc) {
                return (frame_.pipeline.windowFromNdc * dvec4(0.0, 0.0, ndc, 1.0)).z;
            };
            sheet_.line(at(row_.ends.x), at(row_.ends.y), {sheet_.color(Tint::First), 3.0});
            sheet_.text("stored", {right + 14.0, 18.0}, Align::Centre, sheet_.color(Tint::First));
            for (const double ndc : {row_.ends.x, row_.ends.y}) {
                sheet_.label(labelNumber(stored(ndc)), at(ndc), kRightOf, sheet_.color(Tint::First));
            }
            sheet_.dot(at(0.0), sheet_.color(Tint::Second));
            const double ndc = row_.ndcAtDistance(-tracedInEye(frame_).z);
            sheet_.line(onCurve(-tracedInEye(frame_).z), at(ndc), {sheet_.color(Tint::Third), 1.2, true});
            sheet_.label(labelNumber(stored(ndc), 4), at(ndc), kRightOf, sheet_.color(Tint::Third));
        }
    }

    void drawCurve() {
        constexpr int kPieces = 120;
        std::vector<dvec2> points;
        for (int i = 0; i <= kPieces; ++i) {
            // In equal ratios, since a small near has all its bend close to the eye.
            const double share = static_cast<double>(i) / kPieces;
            points.push_back(onCurve(row_.perspective ? near_ * std::pow(far_ / near_, share)
                                                      : glm::mix(near_, far_, share)));
        }
        sheet_.path(points, {sheet_.palette().ink, 2.2});
    }

    void drawPoint() {
        const dvec3 eye = tracedInEye(frame_);
        const Color color = sheet_.color(Tint::Third);
        const dvec2 foot(chart_(-eye.z, 0.0).x, floor_);
        if (-eye.z >= std::min(near_, far_) && -eye.z <= std::max(near_, far_)) {
            drawReading(-eye.z, {color, 1.2});
            sheet_.dot(onCurve(-eye.z), color, 8.0);
            sheet_.label(labelNumber(row_.ndcAtDistance(-eye.z), 4), {wall_, onCurve(-eye.z).y}, kLeftOf,
                         color);
        }
        sheet_.dot(foot, color);
        sheet_.label("P", foot + dvec2(0.0, 3.0), kBelow, color);
        sheet_.grip(pointGrip(frame_.pipeline, foot,
                              [eye, chart = chart_](const dvec2& to) {
                                  return dvec3(eye.x, eye.y, -chart.back(to).x);
                              }),
                    color);
    }

    /// What each of the two numbers is in the picture.
    void drawCells() {
        const std::string alpha = frame_.notation.text(Symbol::DepthScale);
        const std::string beta = frame_.notation.text(Symbol::DepthShift);
        const Color first = sheet_.color(Tint::First);
        const Color second = sheet_.color(Tint::Second);
        const double middle = (near_ + far_) / 2.0;
        if (row_.perspective) {
            const double level = chart_(0.0, -row_.alpha.value()).y;
            sheet_.line({wall_, level}, {room_.max.x + 30.0, level}, {first, 1.5, true});
            sheet_.label(fmt::format("−{} = {}", alpha, labelNumber(-row_.alpha.value())),
                         {chart_(middle, 0.0).x, level}, kAbove, first);
            const dvec2 at = onCurve(row_.halfway().value());
            sheet_.measure({at.x, level}, at, fmt::format("{} ÷ distance", beta), kRightOf, second);
            return;
        }
        const dvec2 from = onCurve(glm::mix(near_, far_, 0.3));
        const dvec2 to = onCurve(middle);
        sheet_.path({from, {to.x, from.y}, to}, {first});
        sheet_.label(fmt::format("−{} = {} for each unit", alpha, labelNumber(-row_.alpha.value())),
                     {to.x, (from.y + to.y) / 2.0}, kRightOf, first);
        sheet_.line(onCurve(near_), onCurve(0.0), {second, 1.5, true});
        sheet_.dot(onCurve(0.0), second, 8.0);
        sheet_.label(fmt::format("{} = {}", beta, labelNumber(row_.beta.value())), onCurve(0.0), {1.0, -1.0},
                     second);
    }

    void drawPlanes() {
        constexpr int kGaps = 10;
        const Color color = sheet_.color(Tint::First);
        for (int i = 0; i <= kGaps; ++i) {
            const double distance = glm::mix(near_, far_, static_cast<double>(i) / kGaps);
            const dvec2 at = onCurve(distance);
            drawReading(distance, {faded(color, 0.3), 1.0});
            sheet_.line({at.x, floor_ - 8.0}, {at.x, floor_}, {color, 2.0});
            sheet_.line({wall_, at.y}, {wall_ + 8.0, at.y}, {color, 2.0});
        }
        const double half = row_.halfway().value();
        drawReading(half, {sheet_.color(Tint::Second)});
        sheet_.dot(onCurve(half), sheet_.color(Tint::Second), 8.0);
        sheet_.label("h = " + labelNumber(half), onCurve(half), {1.0, row_.ends.y > row_.ends.x ? 1.0 : -1.0},
                     sheet_.color(Tint::Second));
    }

    Sheet& sheet_;
    const Frame& frame_;
    const DepthRow& row_;
    std::size_t step_;
    double near_;
    double far_; ///< or where the plot of an endless curve stops
    Area room_;
    Chart chart_;
    double floor_ = 0.0; ///< where the two axes lie on the sheet
    double wall_ = 0.0;
};

} // namespace

Derivation deriveDepthCurve(const Frame& frame) {
    const DepthRow row = depthRowOf(frame);
    return {depthSteps(frame, row),
            [frame, row](Sheet& sheet, std::size_t step) { DepthDrawing(sheet, frame, row, step).draw(); },
            WherePlanesLand, MatrixName::Projection};
}

} // namespace viewlab::derive
