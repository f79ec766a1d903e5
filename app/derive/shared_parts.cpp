#include "base/subscripts.h"
#include "base/text.h"
#include "camera/formulas.h"
#include "camera/navigation.h"
#include "derive/figures.h"

#include <fmt/format.h>

namespace viewlab::derive {

Derivation doesNotApply(std::string reason, std::optional<Suggestion> suggestion) {
    return {{{.title = "Does not apply", .words = std::move(reason), .suggestion = std::move(suggestion)}}};
}

Suggestion switchTo(LensKind kind, const Pipeline& pipeline) {
    return {kind == LensKind::Perspective ? "Switch to perspective" : "Switch to orthographic",
            [kind, pipeline](Document& document) { switchLens(document.camera, kind, pipeline); }};
}

Step viewportStep(const Frame& frame, int axis) {
    const Pipeline& p = frame.pipeline;
    const TermRow row = viewportFormula(p).rows[axis];
    const Term scale = row[axis].tinted(Tint::First);
    const Term shift = row[3].tinted(Tint::Second);
    Step step{axis == 2 ? "The stored depth" : "On to the pixels"};
    step.words = axis == 2
                     ? fmt::format("The viewport matrix scales and shifts NDC depth onto the depth range, "
                                   "from {} to {}.",
                                   subscripted("d_0"), subscripted("d_1"))
                     : fmt::format("The viewport matrix is found in the same way: a scale and a shift fit "
                                   "NDC onto the {} pixels from {} on{}.",
                                   "WH"[axis], subscripted(coordinate(axis, "0")),
                                   scale.value() < 0.0 ? ", which this API counts from the top" : "");
    step.lines = {worked(math::word("scale").tinted(Tint::First), row[axis]),
                  worked(math::word("shift").tinted(Tint::Second), row[3])};
    if (frame.trace && frame.trace->ndc) {
        const Term ndc = Term::symbol(coordinate(axis, "ndc"), (*frame.trace->ndc)[axis]);
        step.lines.push_back(worked(math::symbol(coordinate(axis, "win")),
                                    Term::symbol("scale", scale.value()).tinted(Tint::First) * ndc +
                                        Term::symbol("shift", shift.value()).tinted(Tint::Second)));
    }
    dvec4 values(0.0, 0.0, 0.0, shift.value());
    values[axis] = scale.value();
    step.cells = derivedRow(MatrixName::Viewport, axis, values, Tint::First);
    step.cells[3].tint = Tint::Second;
    return step;
}

dvec3 tracedInEye(const Frame& frame) {
    const dvec4 eye = withoutNoise(frame.trace.value_or(Trace{}).eye);
    return dvec3(eye) / eye.w;
}

Symbol eyeSymbol(int axis) {
    return std::array{Symbol::EyeX, Symbol::EyeY, Symbol::EyeZ}[axis];
}

std::string coordinate(int axis, std::string_view space) {
    return fmt::format("{}_{}", "xyzw"[axis], space);
}

double ndcSign(const Pipeline& pipeline, int axis) {
    return axis == 1 && pipeline.camera.convention.api == Api::Vulkan ? -1.0 : 1.0;
}

std::pair<Term, Term> windowEdges(const Frame& frame, int axis) {
    const LensWindow w = lensWindow(frame.pipeline.camera.lens, frame.pipeline.lensContext);
    const Notation& names = frame.notation;
    return axis == 0 ? std::pair(names.term(Symbol::Left, w.left), names.term(Symbol::Right, w.right))
                     : std::pair(names.term(Symbol::Bottom, w.bottom), names.term(Symbol::Top, w.top));
}

Grip pointGrip(const Pipeline& pipeline, const dvec2& at, std::function<dvec3(const dvec2&)> eyePoint) {
    return {"point", "Drag to move the traced point.", at,
            [worldFromEye = glm::inverse(pipeline.eyeFromWorld),
             eyePoint = std::move(eyePoint)](Document& document, const dvec2& to) {
                const dvec3 world = transformPoint(worldFromEye, eyePoint(to));
                if (isFinite(dvec4(world, 1.0))) {
                    document.traced = TracedPoint{world};
                }
            }};
}

Grip planeGrip(const Pipeline& pipeline, ClipPlane plane, const dvec2& at, const Chart& chart) {
    return {choiceOf(plane).key, fmt::format("Drag to move the {} plane.", choiceOf(plane).key), at,
            [=](Document& document, const dvec2& to) {
                dragPlane(document.camera, pipeline, plane, chart.back(to).x);
            }};
}

} // namespace viewlab::derive
