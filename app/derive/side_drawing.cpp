#include "base/subscripts.h"
#include "camera/navigation.h"
#include "derive/figures.h"
#include "derive/side.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

class SideDrawing {
public:
    SideDrawing(Sheet& sheet, const Frame& frame, const SideView& view)
        : sheet_(sheet), frame_(frame), lens_(frame.pipeline.camera.lens), v_(view), d_(view.plane.value()),
          point_(view.distance.value(), view.height.value()), image_(d_, view.image.value()) {
        const double furthest = std::max({point_.x, d_, frame.pipeline.lensContext.targetDistance});
        Area shown;
        for (const dvec2& point : {dvec2(0.0), point_, dvec2(lens_.zNear, 0.0),
                                   dvec2(d_, 1.25 * v_.edge(-1.0, d_)), dvec2(d_, 1.25 * v_.edge(1.0, d_)),
                                   dvec2(lens_.zFar < 2.0 * furthest ? lens_.zFar : 1.3 * furthest, 0.0)}) {
            shown.add(point);
        }
        // Seen from above with −z to the right, x runs down the page.
        chart_ = fitChart(sheet.steady(shown), sheet.whole().inset({52.0, 34.0}), Scales::Equal,
                          v_.axis == 1 ? Runs::Up : Runs::Down);
    }

    void draw(std::size_t step) {
        const Color ink = sheet_.palette().ink;
        drawVolume();
        const double reach = 0.15 * std::abs(v_.half.value());
        const auto [low, high] = std::minmax({v_.edge(-1.0, d_), v_.edge(1.0, d_)});
        sheet_.line(chart_(d_, low - reach), chart_(d_, high + reach), {ink, 1.2});
        if (step == Project) {
            drawProjection();
        } else {
            drawWindow(step);
        }
        if (step != HalfHeight) {
            const double start = v_.perspective ? 0.0 : std::min(0.0, point_.x);
            for (const double at : {start, d_}) {
                sheet_.line(chart_(at, v_.projector(image_.y, at)), chart_(point_), {ink, 1.2});
            }
            sheet_.dot(chart_(image_), sheet_.color(Tint::First));
            sheet_.dot(chart_(point_), sheet_.color(Tint::Second));
            sheet_.label("P", chart_(point_) + dvec2(3.0, 0.0), {1.0, -0.6}, sheet_.color(Tint::Second));
            sheet_.grip(
                pointGrip(frame_.pipeline, chart_(point_),
                          [eye = tracedInEye(frame_), axis = v_.axis, chart = chart_](const dvec2& to) {
                              dvec3 moved(eye.x, eye.y, -chart.back(to).x);
                              moved[axis] = chart.back(to).y;
                              return moved;
                          }),
                sheet_.color(Tint::Second));
        }
        sheet_.grip(
            {"plane", "Drag to move the plane. The camera's picture does not depend on it.", chart_(d_, 0.0),
             [chart = chart_](Document& document, const dvec2& to) {
                 const Range legal = quantity::kPlaneDistance.legal;
                 document.why.planeDistance =
                     std::clamp(std::max(chart.back(to).x, 8.0 / chart.scale.x), legal.least, legal.most);
             }},
            sheet_.color(Tint::First));
        drawNames();
    }

private:
    /// The side of the axis, on the sheet, that P is not on.
    dvec2 freeSide() const { return chart_(point_).y < chart_(0.0, 0.0).y ? kBelow : kAbove; }

    void drawVolume() {
        const Color color = sheet_.palette().volume;
        const double end = std::min(lens_.zFar, chart_.back(sheet_.whole().max).x);
        const auto corner = [&](double side, double at) { return chart_(at, v_.edge(side, at)); };
        sheet_.fill({corner(-1, lens_.zNear), corner(-1, end), corner(1, end), corner(1, lens_.zNear)},
                    faded(color, 0.07));
        for (const double side : {-1.0, 1.0}) {
            sheet_.line(corner(side, v_.perspective ? 0.0 : lens_.zNear), corner(side, end),
                        {faded(color, 0.55), 1.0});
        }
        for (const auto& [plane, at] :
             {std::pair(ClipPlane::Near, lens_.zNear), {ClipPlane::Far, lens_.zFar}}) {
            sheet_.line(corner(-1, at), corner(1, at), {faded(color, 0.55), 1.0});
            sheet_.grip(planeGrip(frame_.pipeline, plane, chart_(at, 0.0), chart_), color);
        }
        sheet_.arrow(chart_(0.0, 0.0), {sheet_.whole().max.x - 10.0, chart_(0.0, 0.0).y},
                     {sheet_.faint(0.7), 1.0});
        sheet_.dot(chart_(0.0, 0.0), sheet_.palette().ink);
    }

    void drawNames() {
        const Notation& names = frame_.notation;
        sheet_.label(names.text(Symbol::Eye), chart_(0.0, 0.0), kLeftOf, sheet_.palette().ink);
        sheet_.label("−z", {sheet_.whole().max.x - 16.0, chart_(0.0, 0.0).y}, kBelow, sheet_.faint());
        const auto name = [&](Symbol symbol, const char* plain, double at) {
            const double top = std::min(chart_(at, v_.edge(-1.0, at)).y, chart_(at, v_.edge(1.0, at)).y);
            sheet_.label(names.textOr(symbol, plain), {chart_(at, 0.0).x, std::max(top, 24.0)}, {-1.0, -1.0},
                         sheet_.faint());
        };
        name(Symbol::Near, "near", lens_.zNear);
        name(Symbol::Far, "far", lens_.zFar);
        sheet_.text(v_.axis == 1 ? "from the side: y is up" : "from above: x is down",
                    {12.0, sheet_.whole().max.y - 16.0}, Align::Left, sheet_.faint(0.8));
    }

    void drawDistance(double distance, double gap, std::string name, Tint tint) {
        const dvec2 shift = gap * freeSide();
        sheet_.line(chart_(distance, 0.0), chart_(distance, 0.0) + shift,
                    {faded(sheet_.color(tint), 0.3), 1.0});
        sheet_.measure(chart_(0.0, 0.0) + shift, chart_(distance, 0.0) + shift, std::move(name), freeSide(),
                       sheet_.color(tint));
    }

    void drawHeight(const dvec2& top, const std::string& name, const dvec2& side, Tint tint) {
        sheet_.line(chart_(top.x, 0.0), chart_(top), {sheet_.color(tint), 3.0});
        sheet_.label(name, chart_(top.x, top.y / 2.0), side, sheet_.color(tint));
    }

    void drawProjection() {
        const Notation& names = frame_.notation;
        if (v_.perspective) {
            sheet_.fill({chart_(0.0, 0.0), chart_(point_.x, 0.0), chart_(point_)},
                        faded(sheet_.color(Tint::Second), 0.2));
            sheet_.fill({chart_(0.0, 0.0), chart_(d_, 0.0), chart_(image_)},
                        faded(sheet_.color(Tint::First), 0.36));
        }
        drawHeight(image_, subscripted(coordinate(v_.axis, "p")), kRightOf, Tint::First);
        drawHeight(point_, names.text(eyeSymbol(v_.axis)), kRightOf, Tint::Second);
        drawDistance(d_, 17.0, names.text(Symbol::PlaneDistance), Tint::First);
        drawDistance(point_.x, 40.0, "−" + names.text(Symbol::EyeZ), Tint::Second);
    }

    void drawFov() {
        const dvec2 eye = chart_(0.0, 0.0);
        const double radius = std::min(0.3 * chart_.scale.x * d_ + 20.0, 64.0);
        const double angle = std::atan(v_.half.value() / d_);
        std::vector<dvec2> arc;
        for (int i = -12; i <= 12; ++i) {
            arc.push_back(eye + radius * dvec2(std::cos(angle * i / 12.0), std::sin(angle * i / 12.0)));
        }
        sheet_.path(arc, {sheet_.color(Tint::Third)});
        if (v_.axis == 1) {
            sheet_.label(fmt::format("{} {}°", frame_.notation.text(Symbol::Fov), labelNumber(lens_.fovyDeg)),
                         arc.front(), {-0.5, -1.0}, sheet_.color(Tint::Third));
        }
    }

    void drawWindow(std::size_t step) {
        const Notation& names = frame_.notation;
        const Color color = sheet_.color(Tint::Third);
        const dvec2 middle(d_, v_.middle.value());
        const dvec2 edge(d_, v_.edge(1.0, d_));
        if (step == HalfHeight && v_.perspective) {
            sheet_.fill({chart_(0.0, 0.0), chart_(middle), chart_(edge)}, faded(color, 0.22));
        }
        if (lens_.kind == LensKind::Perspective) {
            drawFov();
        }
        sheet_.measure(chart_(middle) + 14.0 * kRightOf, chart_(edge) + 14.0 * kRightOf,
                       names.text(Symbol::HalfHeight), kRightOf, color);
        if (step == ToNdc) {
            drawHeight(image_, subscripted(coordinate(v_.axis, "p")), kLeftOf, Tint::First);
            for (const double side : {-1.0, 1.0}) {
                const dvec2 end = chart_(d_, v_.edge(side, d_));
                sheet_.dot(end, color, 5.0);
                sheet_.label(labelNumber(side * ndcSign(frame_.pipeline, v_.axis)), end,
                             {-1.0, end.y < chart_(middle).y ? -1.0 : 1.0}, color);
            }
        }
        if (v_.offCentre()) {
            sheet_.dot(chart_(middle), sheet_.color(Tint::Second));
            sheet_.label("m", chart_(middle) + 18.0 * kRightOf, kRightOf, sheet_.color(Tint::Second));
        }
        drawDistance(d_, 17.0, names.text(Symbol::PlaneDistance), Tint::First);
        // A zoom scales the window about the projector that starts on the axis at the target's distance.
        const double still =
            v_.perspective ? 0.0 : v_.slant.value() * (frame_.pipeline.lensContext.targetDistance - d_);
        sheet_.grip({"edge", "Drag to widen or narrow the lens.", chart_(edge),
                     [camera = frame_.document.camera, edge, still, chart = chart_](Document& document,
                                                                                    const dvec2& to) {
                         const double growth = (chart.back(to).y - still) / (edge.y - still);
                         if (std::isfinite(growth)) {
                             document.camera = camera;
                             zoom(document.camera, 1.0 / std::max(growth, 0.02), ZoomBy::Fov);
                         }
                     }},
                    color);
    }

    Sheet& sheet_;
    const Frame& frame_;
    const Lens& lens_;
    const SideView& v_;
    double d_;
    dvec2 point_;
    dvec2 image_;
    Chart chart_;
};

} // namespace

void drawSide(Sheet& sheet, const Frame& frame, const SideView& view, std::size_t step) {
    SideDrawing(sheet, frame, view).draw(step);
}

} // namespace viewlab::derive
