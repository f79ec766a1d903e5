#include "base/text.h"
#include "camera/formulas.h"
#include "derive/figures.h"
#include "views/camera_marks.h"

#include <fmt/format.h>

namespace viewlab::derive {
namespace {

enum LookAtStep : std::size_t { FromAngles, BackAxis, RightAxis, UpAxisStep, LastColumn };

constexpr std::array kAxisTints{Tint::X, Tint::Y, Tint::Z};
constexpr std::array kAxisLetters{"R", "U", "B"};

struct CameraAxes {
    LookAt look;
    dvec3 sideways; ///< up × B, before it is normalised
    std::array<dvec3, 3> axes;
};

CameraAxes cameraAxesOf(const LookAt& look) {
    const dvec3 back = glm::normalize(look.eye - look.target);
    const dvec3 sideways = glm::cross(look.up, back);
    const dvec3 right = glm::normalize(sideways);
    return {look, sideways, {right, glm::cross(back, right), back}};
}

Math axisName(int axis) {
    return math::symbol(kAxisLetters[axis], kAxisTints[axis]);
}

std::vector<DerivedCell> axisCells(const CameraAxes& camera, int axis) {
    const dvec3& v = camera.axes[axis];
    const Tint tint = kAxisTints[axis];
    return {{MatrixName::View, axis, 0, v.x, tint},
            {MatrixName::View, axis, 1, v.y, tint},
            {MatrixName::View, axis, 2, v.z, tint}};
}

Step eyeFromAnglesStep(const Frame& frame) {
    const Placement& placement = frame.pipeline.camera.placement;
    const Notation& names = frame.notation;
    const Spherical orbit = toSpherical(placement);
    const Term distance = Term::symbol("D", orbit.distance).tinted(Tint::First);
    std::vector<Math> symbols;
    std::vector<Math> numbers;
    dvec3 eye = orbit.target;
    for (const Term& term : orbitTerms(orbit, placement.upAxis)) {
        eye[static_cast<int>(symbols.size())] += orbit.distance * term.value();
        symbols.push_back(term.inSymbols());
        numbers.push_back(term.inNumbers());
    }
    const auto sum = [](const Math& start, const Math& length, const std::vector<Math>& direction) {
        return math::row({start, math::sign("+"), length, math::matrix(direction, 1).tinted(Tint::First)});
    };
    return {"The eye",
            fmt::format("D is the distance from the target. φ is measured from the {} axis, and θ around it.",
                        choiceOf(placement.upAxis).label),
            {workedVector({math::symbol(names[Symbol::Eye]),
                           sum(math::symbol(names[Symbol::Target]), distance.inSymbols(), symbols),
                           sum(math::tuple(orbit.target), distance.inNumbers(), numbers)},
                          eye)}};
}

Step lastColumnStep(const CameraAxes& camera, const Notation& names) {
    Step step{"The last column",
              "VM must send the eye to the origin. So each row takes away how far the eye lies from the "
              "world's origin along that row's axis."};
    for (int axis = 0; axis < 3; ++axis) {
        const double shift = -glm::dot(camera.axes[axis], camera.look.eye);
        const double shown = withoutNoise({shift, glm::length(camera.look.eye), 0.0, 0.0}).x;
        step.lines.push_back(
            {{math::row({math::sign("−"), axisName(axis), math::sign("·"), math::symbol(names[Symbol::Eye])}),
              math::row({math::sign("−"), math::tuple(camera.axes[axis]), math::sign("·"),
                         math::tuple(camera.look.eye)}),
              math::number(shown).tinted(kAxisTints[axis])},
             {shift}});
        step.cells.push_back({MatrixName::View, axis, 3, shift, kAxisTints[axis]});
    }
    for (const DerivedCell& cell : derivedRow(MatrixName::View, 3, {0, 0, 0, 1}, Tint::None)) {
        step.cells.push_back(cell);
    }
    step.words += " The last row leaves w at 1.";
    return step;
}

std::vector<Step> lookAtSteps(const Frame& frame, const CameraAxes& camera) {
    const Notation& names = frame.notation;
    const LookAt& look = camera.look;
    const Math away =
        math::row({math::symbol(names[Symbol::Eye]), math::sign("−"), math::symbol(names[Symbol::Target])});
    const auto cross = [](const Math& a, const Math& b) { return math::row({a, math::sign("×"), b}); };
    const Math sideways = cross(math::symbol(names[Symbol::Up], Tint::Second), axisName(2));
    const auto normalised = [](int axis, const Math& formula, const dvec3& vector) {
        return workedVector({axisName(axis), math::fraction(formula, math::length(formula)),
                             math::fraction(math::tuple(vector), math::number(glm::length(vector)))},
                            glm::normalize(vector));
    };
    return {
        eyeFromAnglesStep(frame),
        {"Back",
         "Eye space has the target on its −z axis. So its z axis B points back, from the target to the "
         "eye. It is VM's third row: a dot product with B measures how far along B a point lies.",
         {normalised(2, away, look.eye - look.target)},
         axisCells(camera, 2)},
        {"Right",
         fmt::format("A cross product is at right angles to both its vectors. So {} × B points out of their "
                     "plane, to the camera's right. It is VM's first row.",
                     names.text(Symbol::Up)),
         {workedVector({sideways, cross(math::tuple(look.up), math::tuple(camera.axes[2]))}, camera.sideways),
          normalised(0, sideways, camera.sideways)},
         axisCells(camera, 0)},
        {"The true up",
         fmt::format("The given {} need not be at right angles to B. A second cross product gives the "
                     "direction in their plane that is. It has length 1 already, and is VM's second row.",
                     names.text(Symbol::Up)),
         {workedVector({axisName(1), cross(axisName(2), axisName(0)),
                        cross(math::tuple(camera.axes[2]), math::tuple(camera.axes[0]))},
                       camera.axes[1])},
         axisCells(camera, 1)},
        lastColumnStep(camera, names)};
}

class LookAtDrawing {
public:
    LookAtDrawing(Sheet& sheet, const Frame& frame, const CameraAxes& camera, std::size_t step)
        : sheet_(sheet), frame_(frame), camera_(camera), look_(camera.look), step_(step),
          length_(0.55 * glm::distance(look_.eye, look_.target)),
          upTip_(look_.eye + 1.15 * length_ * glm::normalize(look_.up)) {
        // From ahead and to one side, the three axes and the line of sight all point different ways.
        const Placement& placement = frame.pipeline.camera.placement;
        const double wantedDeg = toSpherical(placement).azimuthDeg + 118.0;
        const dvec2 wanted(cosDeg(wantedDeg), sinDeg(wantedDeg));
        const dvec2 heading = sheet.steady({wanted - 1.0, wanted + 1.0}).centre();
        turn_ = eyeFromWorld(
            {Spherical{.polarDeg = 70.0, .azimuthDeg = glm::degrees(std::atan2(heading.y, heading.x))},
             placement.upAxis});
        Area shown;
        for (const dvec3& point :
             {look_.eye, look_.target, upTip_, step == LastColumn ? dvec3(0.0) : look_.eye}) {
            shown.add(turn_ * point);
        }
        for (const dvec3& axis : camera.axes) {
            shown.add(turn_ * (look_.eye + length_ * axis));
        }
        shown.add(dvec2(turn_ * look_.target) + 0.4 * length_);
        shown.add(dvec2(turn_ * look_.target) - 0.4 * length_);
        chart_ = fitChart(sheet.steady(shown), sheet.whole().inset({60.0, 28.0}), Scales::Equal);
    }

    void draw() {
        const Palette& palette = sheet_.palette();
        const Notation& names = frame_.notation;
        const Painter world =
            sheet_.painter(translation({chart_.offset, 0.0}) * scaling({chart_.scale, 1.0}) * dmat4(turn_));
        if (!frame_.worldBounds.empty()) {
            world.box(frame_.worldBounds, {sheet_.faint(0.28), 1.0, Behind::Shown});
        }
        if (step_ == FromAngles) {
            paintOrbit(world, frame_.pipeline);
        } else {
            sheet_.line(at(look_.target), at(look_.eye), {sheet_.faint(0.8), 1.2, true});
        }
        if (step_ == RightAxis || step_ == UpAxisStep) {
            drawUp();
        }
        if (step_ == LastColumn) {
            drawWayFromOrigin();
        }
        for (const auto& [axis, first] : {std::pair(2, BackAxis), {0, RightAxis}, {1, UpAxisStep}}) {
            if (step_ >= first) {
                drawAxis(axis, step_ == first ? 3.0 : 1.6);
            }
        }
        sheet_.dot(at(look_.eye), palette.ink);
        sheet_.dot(at(look_.target), palette.ink);
        sheet_.label(names.text(Symbol::Eye), at(look_.eye) + dvec2(0.0, 4.0), {-0.2, 1.0}, palette.ink);
        sheet_.label(names.text(Symbol::Target), at(look_.target) + dvec2(4.0, 0.0), kRightOf, palette.ink);
        addGrip("eye", "Drag to move the eye.", &LookAt::eye, look_.eye, palette.ink);
        addGrip("target", "Drag to move the target.", &LookAt::target, look_.target, palette.ink);
    }

private:
    dvec2 at(const dvec3& world) const { return chart_(turn_ * world); }
    dvec3 along(int axis, double share) const { return share * length_ * camera_.axes[axis]; }

    void drawAxis(int axis, double width) {
        const Color color = sheet_.color(kAxisTints[axis]);
        const dvec2 tip = at(look_.eye + along(axis, 1.0));
        sheet_.arrow(at(look_.eye), tip, {color, width});
        sheet_.label(kAxisLetters[axis], tip, tip - at(look_.eye), color);
    }

    void drawRightAngle(const dvec3& a, const dvec3& b, const Color& color) {
        sheet_.path({at(look_.eye + a), at(look_.eye + a + b), at(look_.eye + b)}, {color, 1.0});
    }

    /// With the plane of the two vectors that are crossed.
    void drawUp() {
        const bool first = step_ == RightAxis;
        const Color color = sheet_.color(Tint::Second);
        const dvec3 back = along(2, 1.0);
        const dvec3 other = first ? upTip_ - look_.eye : along(0, 1.0);
        sheet_.fill({at(look_.eye), at(look_.eye + back), at(look_.eye + other)},
                    faded(first ? color : sheet_.faint(), 0.16));
        const int made = first ? 0 : 1;
        for (const dvec3& crossed : {back, other}) {
            drawRightAngle(along(made, 0.16), 0.16 * length_ * glm::normalize(crossed),
                           sheet_.color(kAxisTints[made]));
        }
        const dvec2 run = at(upTip_) - at(look_.eye);
        sheet_.arrow(at(look_.eye), at(upTip_) - 7.0 * run / std::max(glm::length(run), 7.0), {color, 1.6});
        sheet_.label(frame_.notation.text(Symbol::Up), at(upTip_) + dvec2(4.0, 0.0), kRightOf, color);
        addGrip("up", "Drag to tilt the up vector.", &LookAt::up, upTip_, color);
    }

    void drawWayFromOrigin() {
        dvec3 from(0.0);
        for (int axis = 0; axis < 3; ++axis) {
            const double reach = glm::dot(camera_.axes[axis], look_.eye);
            const dvec3 to = from + reach * camera_.axes[axis];
            const Color color = sheet_.color(kAxisTints[axis]);
            if (const dvec2 run = at(to) - at(from); glm::length(run) > 2.0) {
                sheet_.line(at(from), at(to), {color, 3.0});
                sheet_.label(fmt::format("{}·{} = {}", kAxisLetters[axis], frame_.notation.text(Symbol::Eye),
                                         labelNumber(reach)),
                             (at(from) + at(to)) / 2.0, {-run.y, run.x}, color);
            }
            from = to;
        }
        sheet_.dot(at(dvec3(0.0)), sheet_.faint(), 5.0);
        sheet_.label("origin", at(dvec3(0.0)) + dvec2(0.0, 4.0), kBelow, sheet_.faint());
    }

    void addGrip(const char* name, const char* hint, dvec3 LookAt::*member, const dvec3& point,
                 const Color& color) {
        const auto drag = [member, point, look = look_, turn = turn_, chart = chart_](Document& document,
                                                                                      const dvec2& to) {
            const dvec3 moved = point + dvec3(chart.back(to) - dvec2(turn * point), 0.0) * turn;
            LookAt changed = look;
            changed.*member = member == &LookAt::up ? glm::normalize(moved - look.eye) : moved;
            if (isFinite(dvec4(changed.*member, 0.0)) && !placementFault({changed})) {
                document.camera.placement.form = changed;
            }
        };
        sheet_.grip({name, hint, at(point), drag}, color);
    }

    Sheet& sheet_;
    const Frame& frame_;
    const CameraAxes& camera_;
    const LookAt& look_;
    std::size_t step_;
    double length_; ///< that a unit vector is drawn with
    dvec3 upTip_;
    dmat3 turn_{1.0};
    Chart chart_;
};

} // namespace

Derivation deriveLookAt(const Frame& frame) {
    const Placement& placement = frame.pipeline.camera.placement;
    if (std::holds_alternative<ViewMatrix>(placement.form)) {
        return doesNotApply("This VM was given as a matrix, and not built from an eye and a target.",
                            Suggestion{"Switch to a look-at camera", [](Document& document) {
                                           document.camera.placement.form =
                                               toLookAt(document.camera.placement);
                                       }});
    }
    const CameraAxes camera = cameraAxesOf(frame.pipeline.lookAt);
    return {
        lookAtSteps(frame, camera),
        [frame, camera](Sheet& sheet, std::size_t step) { LookAtDrawing(sheet, frame, camera, step).draw(); },
        UpAxisStep, MatrixName::View};
}

} // namespace viewlab::derive
