#include "base/subscripts.h"
#include "camera/formulas.h"
#include "camera/navigation.h"
#include "derive/figures.h"

#include <fmt/format.h>

namespace viewlab::derive {
namespace {

enum NormaliseStep : std::size_t { TwoEquations, TheScale, TheShift, AsMatrices, OnToWindow };

/// An interval of eye space, and the map that takes it onto NDC.
struct IntervalMap {
    int axis = 0;
    std::array<Term, 2> ends;
    std::array<std::string, 2> endNames; ///< for labels
    dvec2 targets;
    Term scale;
    Term shift;
    std::optional<Term> point; ///< absent where it has no image on the near plane
};

IntervalMap intervalMapOf(const Frame& frame, int axis) {
    const Pipeline& p = frame.pipeline;
    const Lens& lens = p.camera.lens;
    const Notation& names = frame.notation;
    const dvec3 eye = tracedInEye(frame);
    IntervalMap map{axis};
    map.point = names.term(eyeSymbol(axis), eye[axis]);
    if (axis == 2) {
        const TermRow row = projectionFormula(p, names).rows[2];
        map.ends = {-names.term(Symbol::Near, lens.zNear), -names.term(Symbol::Far, lens.zFar)};
        map.endNames = {"−" + names.text(Symbol::Near), "−" + names.text(Symbol::Far)};
        map.targets = {p.camera.convention.nearNdcDepth(), p.camera.convention.farNdcDepth()};
        map.scale = row[2];
        map.shift = row[3];
        return map;
    }
    const auto [low, high] = windowEdges(frame, axis);
    const Term sign = ndcSign(p, axis);
    map.ends = {low, high};
    map.endNames = {names.text(axis == 0 ? Symbol::Left : Symbol::Bottom),
                    names.text(axis == 0 ? Symbol::Right : Symbol::Top)};
    map.targets = sign.value() * dvec2(-1.0, 1.0);
    map.scale = sign * 2.0 / (high - low);
    map.shift = -sign * (high + low) / (high - low);
    if (isPerspective(lens.kind)) {
        map.point = eye.z < 0.0
                        ? std::optional(Term::symbol(coordinate(axis, "p"), lens.zNear * eye[axis] / -eye.z))
                        : std::nullopt;
    } else if (lens.kind == LensKind::Oblique) {
        map.point = Term::symbol(
            coordinate(axis, "s"),
            transformPoint(obliqueShearMatrix(lens.shear, p.lensContext.targetDistance), eye)[axis]);
    }
    return map;
}

Step asMatricesStep(const Frame& frame, const IntervalMap& map) {
    const Pipeline& p = frame.pipeline;
    const Notation& names = frame.notation;
    const int axis = map.axis;
    if (isPerspective(p.camera.lens.kind)) {
        const Term cell = names.term(Symbol::Near, p.camera.lens.zNear) *
                          Term::symbol("scale", map.scale.value()).tinted(Tint::First);
        const Term offset = -Term::symbol("shift", map.shift.value()).tinted(Tint::Second);
        Step step{"Into PM",
                  fmt::format(
                      "By similar triangles, {0} is {1}·{2} divided by w = −{3}. PM gives the numbers before "
                      "that divide, so the scale gains a factor {1}, and the shift a factor −{3}.",
                      subscripted(coordinate(axis, "p")), names.text(Symbol::Near),
                      names.text(eyeSymbol(axis)), names.text(Symbol::EyeZ)),
                  {worked(math::symbol(fmt::format("PM_{0}{0}", axis + 1), Tint::First), cell),
                   worked(math::symbol(fmt::format("PM_{}3", axis + 1), Tint::Second), offset)}};
        step.cells = {{MatrixName::Projection, axis, axis, cell.value(), Tint::First},
                      {MatrixName::Projection, axis, 2, offset.value(), Tint::Second}};
        return step;
    }
    dvec3 scales(1.0);
    dvec3 moves(0.0);
    for (int each = 0; each < 3; ++each) {
        const IntervalMap other = intervalMapOf(frame, each);
        scales[each] = other.scale.value();
        moves[each] = other.shift.value() / other.scale.value();
    }
    const bool sheared = p.camera.lens.kind == LensKind::Oblique;
    const Math product =
        math::row({math::symbol("S", Tint::First), math::sign("·"), math::symbol("T", Tint::Second)});
    Step step{
        "Move, then scale",
        fmt::format("Or do it in the other order: T moves by shift ÷ scale, and then S scales. With all "
                    "three axes at once, that is {}.",
                    sheared ? "the orthographic matrix, which follows the shear" : "PM"),
        {{{math::word(sheared ? "ortho" : "PM"), product,
           math::row({math::matrix(scaling(scales)).tinted(Tint::First),
                      math::matrix(translation(moves)).tinted(Tint::Second)})}}}};
    const dmat4 shear =
        sheared ? obliqueShearMatrix(p.camera.lens.shear, p.lensContext.targetDistance) : dmat4(1.0);
    step.cells = derivedRow(MatrixName::Projection, axis,
                            rowOf(scaling(scales) * translation(moves) * shear, axis), Tint::None);
    step.cells[axis].tint = Tint::First;
    step.cells[3].tint = Tint::Second;
    return step;
}

std::vector<Step> normaliseSteps(const Frame& frame, const IntervalMap& map) {
    const LensKind kind = frame.pipeline.camera.lens.kind;
    const int axis = map.axis;
    const Term scale = Term::symbol("scale", map.scale.value()).tinted(Tint::First);
    const Term shift = Term::symbol("shift", map.shift.value()).tinted(Tint::Second);
    const char* where = axis == 2 ? "A plane's z is minus its distance."
                        : isPerspective(kind)
                            ? "The window lies on the near plane, where the point has been projected."
                        : kind == LensKind::Oblique ? "The shear has turned the projectors straight."
                                                    : "The lens keeps a box.";
    std::vector<Step> steps{
        {"Two equations",
         fmt::format("{} The end {} must land on {}, and {} on {}. A scale and a shift can do that: two "
                     "unknowns, and two "
                     "equations.",
                     where, map.endNames[0], labelNumber(map.targets.x), map.endNames[1],
                     labelNumber(map.targets.y)),
         {condition(scale * map.ends[0].withOwnSign() + shift, map.targets.x, Tint::None),
          condition(scale * map.ends[1].withOwnSign() + shift, map.targets.y, Tint::None)}},
        {"The scale",
         fmt::format(
             "Take one equation from the other, and the shift drops out. The scale is the new length over "
             "the old one.{}",
             map.scale.value() < 0.0 ? " It is negative here, so the axis is turned round." : ""),
         {worked(math::word("scale").tinted(Tint::First), map.scale)}},
        {"The shift",
         "Put the scale into either equation. The shift is what brings the scaled interval to its place.",
         {worked(math::word("shift").tinted(Tint::Second), map.shift)}},
        asMatricesStep(frame, map),
        viewportStep(frame, axis)};
    if (map.point) {
        steps[TheShift].lines.push_back(
            worked(math::symbol(coordinate(axis, "ndc")), scale * *map.point + shift));
    }
    if (!isPerspective(kind)) {
        steps[TheScale].cells = {{MatrixName::Projection, axis, axis, scale.value(), Tint::First}};
    }
    if (kind == LensKind::Orthographic || axis == 2) {
        steps[TheShift].cells = {{MatrixName::Projection, axis, 3, shift.value(), Tint::Second}};
    }
    return steps;
}

/// One number line: the interval and the point, as scale·value + shift of the first line's.
struct NumberLine {
    std::string name;
    double scale = 1.0;
    double shift = 0.0;
    Tint tint = Tint::None; ///< of the way to it from the line above
    std::string way;
};

std::vector<NumberLine> numberLines(const Frame& frame, const IntervalMap& map, std::size_t step) {
    const double scale = map.scale.value();
    const double shift = map.shift.value();
    const std::string times = "× " + labelNumber(scale);
    const auto plus = [](double value) { return (value < 0.0 ? "− " : "+ ") + labelNumber(std::abs(value)); };
    const bool perspective = isPerspective(frame.pipeline.camera.lens.kind);
    const NumberLine source{perspective                                            ? "near plane"
                            : frame.pipeline.camera.lens.kind == LensKind::Oblique ? "sheared"
                                                                                   : "eye space"};
    if (step == OnToWindow) {
        const dmat4& m = frame.pipeline.windowFromNdc;
        const double k = m[map.axis][map.axis];
        return {{"NDC", scale, shift},
                {"", k * scale, k * shift, Tint::First, "× " + labelNumber(k)},
                {"window", k * scale, k * shift + m[3][map.axis], Tint::Second, plus(m[3][map.axis])}};
    }
    if (step == AsMatrices && !perspective) {
        return {source,
                {"", 1.0, shift / scale, Tint::Second, "T: " + plus(shift / scale)},
                {"NDC", scale, shift, Tint::First, "S: " + times}};
    }
    return {source, {"", scale, 0.0, Tint::First, times}, {"NDC", scale, shift, Tint::Second, plus(shift)}};
}

Grip endGrip(const Frame& frame, const IntervalMap& map, int end, const Chart& chart) {
    const Pipeline& p = frame.pipeline;
    const dvec2 at = chart(map.ends[end].value(), 0.0);
    if (map.axis == 2) {
        return planeGrip(p, end == 0 ? ClipPlane::Near : ClipPlane::Far, at,
                         {chart.scale * dvec2(-1.0, 1.0), chart.offset});
    }
    const auto drag = [p, camera = frame.document.camera, side = 2 * map.axis + end, chart,
                       start = map.ends[end].value(),
                       other = map.ends[1 - end].value()](Document& document, const dvec2& to) {
        const double value = chart.back(to).x;
        document.camera = camera;
        Lens& lens = document.camera.lens;
        if (lens.kind == LensKind::Perspective || lens.kind == LensKind::Intrinsics) {
            zoom(document.camera, 1.0 / (value / start > 0.02 ? value / start : 0.02), ZoomBy::Fov);
            return;
        }
        if (lens.kind == LensKind::Frustum) {
            holdPlanes(document.camera, p);
        }
        LensWindow window = lensWindow(p.camera.lens, p.lensContext);
        // The ends do not cross.
        window.*
            std::array{&LensWindow::left, &LensWindow::right, &LensWindow::bottom, &LensWindow::top}[side] =
            other + (start - other) * std::max((value - other) / (start - other), 0.02);
        lens.window = window;
    };
    return {end == 0 ? "low end" : "high end", "Drag to move this edge of the lens's window.", at, drag};
}

void addIntervalGrips(Sheet& sheet, const Frame& frame, const IntervalMap& map, const Chart& chart) {
    for (int end = 0; end < 2; ++end) {
        sheet.grip(endGrip(frame, map, end, chart), sheet.palette().ink);
    }
    if (!map.point) {
        return;
    }
    const Lens& lens = frame.pipeline.camera.lens;
    const dvec3 eye = tracedInEye(frame);
    const double gain = isPerspective(lens.kind) ? -eye.z / lens.zNear : 1.0;
    sheet.grip(pointGrip(frame.pipeline, chart(map.point->value(), 0.0),
                         [=, axis = map.axis, start = map.point->value()](const dvec2& to) {
                             dvec3 moved = eye;
                             moved[axis] += gain * (chart.back(to).x - start);
                             return moved;
                         }),
               sheet.color(Tint::Third));
}

void drawNormalise(Sheet& sheet, const Frame& frame, const IntervalMap& map, std::size_t step) {
    const std::vector<NumberLine> lines = numberLines(frame, map, step);
    const dvec2 ends(map.ends[0].value(), map.ends[1].value());
    Area all{dvec2(0.0), dvec2(0.0, 1.0)};
    for (const NumberLine& line : lines) {
        for (int end = 0; end < 2; ++end) {
            const double value = line.scale * ends[end] + line.shift;
            all.add({value, 0.0});
            all.add({-0.25 * value, 0.0});
        }
    }
    all = sheet.steady(all);
    const Area room{{150.0, 56.0}, sheet.whole().max - dvec2(70.0, 56.0)};
    const Chart common = fitChart(all, room, Scales::Free);
    Chart above;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const NumberLine& line = lines[i];
        const dvec2 values = line.scale * ends + line.shift;
        // An interval that would be a dot is drawn to a scale of its own.
        const double reach =
            sheet.steady({dvec2(0.0), dvec2(std::max(std::abs(values.x), std::abs(values.y)))}).max.x;
        const double y = glm::mix(room.min.y, room.max.y, static_cast<double>(i) / 2.0);
        const double enlarged = reach < 0.04 * all.size().x ? 0.12 * all.size().x / reach : 1.0;
        const Chart own{{enlarged * common.scale.x, 1.0}, {common.offset.x, y}};
        const Chart chart{{own.scale.x * line.scale, 1.0}, own(line.shift, 0.0)};
        sheet.line({room.min.x - 50.0, y}, {room.max.x + 50.0, y}, {sheet.faint(0.45), 1.0});
        sheet.line(own(0.0, -4.0), own(0.0, 4.0), {sheet.faint(), 1.0});
        sheet.text(line.name, {14.0, y}, Align::Left, sheet.faint());
        sheet.line(chart(ends.x, 0.0), chart(ends.y, 0.0), {sheet.palette().ink, 3.0});
        const bool named = i == 0 && step != OnToWindow;
        for (int end = 0; end < 2; ++end) {
            const dvec2 at = chart(ends[end], 0.0);
            const double outwards = at.x < chart(ends[1 - end], 0.0).x ? -1.0 : 1.0;
            const bool bandAbove = i == 2 || (i == 1 && outwards * (above(ends[end], 0.0).x - at.x) > 1.0);
            sheet.dot(at, sheet.palette().ink);
            sheet.label((named ? map.endNames[end] + " = " : "") + labelNumber(values[end]),
                        at + dvec2(4.0 * outwards, 0.0), {0.6 * outwards, bandAbove ? 1.0 : -1.0},
                        sheet.palette().ink);
        }
        if (i > 0) {
            const bool lit = step != TheScale && step != TheShift ? true : step == i;
            const Color color = faded(sheet.color(line.tint), lit ? 1.0 : 0.3);
            // Where the axis is turned round, the band is two triangles.
            const dvec2 a = above(ends.x, 0.0);
            const dvec2 b = above(ends.y, 0.0);
            const dvec2 c = chart(ends.x, 0.0);
            const dvec2 d = chart(ends.y, 0.0);
            if ((b.x - a.x) * (d.x - c.x) < 0.0) {
                const dvec2 crossing = glm::mix(a, c, (b.x - a.x) / (b.x - a.x - (d.x - c.x)));
                sheet.fill({a, b, crossing}, faded(color, 0.16));
                sheet.fill({c, d, crossing}, faded(color, 0.16));
            } else {
                sheet.fill({a, b, d, c}, faded(color, 0.16));
            }
            sheet.line(a, c, {color, 1.2});
            sheet.line(b, d, {color, 1.2});
            sheet.text(line.way, {14.0, (a.y + y) / 2.0}, Align::Left,
                       faded(sheet.color(line.tint), lit ? 1.0 : 0.55));
        }
        if (map.point) {
            const double value = map.point->value();
            if (i > 0) {
                sheet.line(above(value, 0.0), chart(value, 0.0), {sheet.color(Tint::Third), 1.2, true});
            }
            sheet.dot(chart(value, 0.0), sheet.color(Tint::Third), 8.0);
            if (i != 1) {
                sheet.label(i == 0 ? "P" : labelNumber(line.scale * value + line.shift),
                            chart(value, i == 0 ? -3.0 : 3.0), i == 0 ? kAbove : kBelow,
                            sheet.color(Tint::Third));
            }
        }
        if (i != 1 && std::min(std::abs(values.x), std::abs(values.y)) * own.scale.x > 24.0) {
            sheet.label("0", own(0.0, 0.0), i == 2 ? kBelow : kAbove, sheet.faint());
        }
        if (named) {
            addIntervalGrips(sheet, frame, map, chart);
        }
        above = chart;
    }
}

} // namespace

Derivation deriveNormalise(const Frame& frame) {
    const Axis axis = frame.document.why.axis.value_or(Axis::X);
    Derivation derivation;
    if (axis == Axis::Z && isPerspective(frame.pipeline.camera.lens.kind)) {
        derivation =
            doesNotApply("Under a perspective lens z is divided by w too, so no scale and shift can place "
                         "it. The depth curve derives that row.",
                         switchTo(LensKind::Orthographic, frame.pipeline));
    } else {
        const IntervalMap map = intervalMapOf(frame, static_cast<int>(axis));
        derivation = {
            normaliseSteps(frame, map),
            [frame, map](Sheet& sheet, std::size_t step) { drawNormalise(sheet, frame, map, step); },
            AsMatrices, MatrixName::Projection};
    }
    derivation.axis = axis;
    return derivation;
}

} // namespace viewlab::derive
