#include "derive/side.h"

#include "camera/formulas.h"
#include "derive/figures.h"

#include <fmt/format.h>

namespace viewlab::derive {
namespace {

SideView sideViewOf(const Frame& frame) {
    const Pipeline& p = frame.pipeline;
    const Lens& lens = p.camera.lens;
    const Notation& names = frame.notation;
    const dvec3 eye = tracedInEye(frame);
    SideView v{frame.document.why.axis == Axis::X ? 0 : 1, isPerspective(lens.kind)};
    v.height = names.term(eyeSymbol(v.axis), eye[v.axis]).tinted(Tint::Second);
    v.distance = (-names.term(Symbol::EyeZ, eye.z)).withOwnSign().tinted(Tint::Second);
    v.plane = names
                  .term(Symbol::PlaneDistance,
                        frame.document.why.planeDistance.value_or(0.5 * p.lensContext.targetDistance))
                  .tinted(Tint::First);
    const auto [low, high] = windowEdges(frame, v.axis);
    const Term sum = high.value() == -low.value() ? Term() : high + low;
    if (lens.kind == LensKind::Perspective) {
        const Term slope = tangent(names.term(Symbol::Fov, lens.fovyDeg) / 2.0);
        v.half = v.axis == 1 ? v.plane * slope
                             : v.plane * names.term(Symbol::Aspect, lensAspect(lens, p.lensContext)) * slope;
    } else if (v.perspective) {
        const Term ratio = v.plane / names.term(Symbol::Near, lens.zNear);
        v.half = ratio * ((high - low) / 2.0);
        v.middle = sum.symbolic() == "0" ? sum : ratio * (sum / 2.0);
    } else {
        if (lens.kind == LensKind::Oblique) {
            v.slant = Term::symbol({"uv"[v.axis]}, shearTerm(lens.shear, v.axis).value());
        }
        v.half = (high - low) / 2.0;
        v.middle = (sum.symbolic() == "0" ? sum : sum / 2.0) +
                   v.slant * (Term::symbol("D", p.lensContext.targetDistance) - v.plane);
    }
    v.image = v.perspective ? v.plane * (v.height / v.distance) : v.height + v.slant * (v.distance - v.plane);
    return v;
}

Step projectStep(const Frame& frame, const SideView& v) {
    const std::string d = frame.notation.text(Symbol::PlaneDistance);
    const Math name = math::symbol(coordinate(v.axis, "p"), Tint::First);
    const Lens& lens = frame.pipeline.camera.lens;
    if (lens.kind == LensKind::Orthographic) {
        return {
            "The projector",
            fmt::format("The projector from P to a plane at distance {0} runs parallel to the z axis. There "
                        "are no similar triangles: neither {0} nor P's distance matters.",
                        d),
            {worked(name, v.image)},
            {},
            switchTo(LensKind::Perspective, frame.pipeline)};
    }
    if (lens.kind == LensKind::Oblique) {
        return {"The projector",
                fmt::format(
                    "All projectors have one slant. On its way from P to a plane at distance {}, this one "
                    "gains {} for each unit that it travels towards the eye.",
                    d, v.slant.symbolic()),
                {worked(v.slant.inSymbols(), shearTerm(lens.shear, v.axis)), worked(name, v.image)}};
    }
    return {"Similar triangles",
            fmt::format(
                "The projector from P to the eye crosses a plane at distance {}. The small and the large "
                "triangle have the same angles, so their sides have the same ratio.{}",
                d,
                v.distance.value() > 0.0 ? "" : " This P is not in front of the eye, so it will be clipped."),
            {{{math::fraction(name, v.plane.inSymbols()), (v.height / v.distance).inSymbols()}},
             worked(name, v.image)}};
}

Step halfHeightStep(const Frame& frame, const SideView& v) {
    const Notation& names = frame.notation;
    const LensKind kind = frame.pipeline.camera.lens.kind;
    const char* how =
        kind == LensKind::Perspective
            ? (v.axis == 1 ? "It is the far side of a right triangle with half the field of view at the eye."
                           : "The field of view is vertical, so across it is the aspect times as much.")
        : v.perspective ? "The window is given on the near plane, and grows in step with the distance."
                        : "Under a parallel lens it is the same at every distance.";
    Step step{v.axis == 1 ? "The half height" : "The half width",
              fmt::format("On that plane, the picture reaches {} to either side of its middle{}. {}",
                          names.text(Symbol::HalfHeight), v.offCentre() ? " m" : "", how),
              {worked(math::symbol(names[Symbol::HalfHeight], Tint::Third), v.half)}};
    if (v.offCentre()) {
        step.lines.push_back(worked(math::symbol("m", Tint::Second), v.middle));
    }
    return step;
}

Step toNdcStep(const Frame& frame, const SideView& v) {
    const Notation& names = frame.notation;
    const Term sign = ndcSign(frame.pipeline, v.axis);
    const Term s = names.term(Symbol::HalfHeight, v.half.value()).tinted(Tint::Third);
    const Term m = v.offCentre() ? Term::symbol("m", v.middle.value()).tinted(Tint::Second) : Term();
    const Term image =
        Term::symbol(coordinate(v.axis, "p"), std::isfinite(v.image.value()) ? v.image.value() : std::nan(""))
            .tinted(Tint::First);
    const Term d = names.term(Symbol::PlaneDistance, v.plane.value());
    Step step{"Into PM", fmt::format("Dividing by {} puts the picture's edges at −1 and 1{}. ",
                                     names.text(Symbol::HalfHeight),
                                     sign.value() < 0.0 ? ", and Vulkan's y runs down" : "")};
    step.words += v.perspective ? fmt::format("The divide by w = −{} comes later, so PM holds the rest. In "
                                              "it {} cancels, so it does not matter where the plane is.",
                                              names.text(Symbol::EyeZ), names.text(Symbol::PlaneDistance))
                                : "Nothing is divided by the distance, so all of it fits into PM's row.";
    step.lines = {worked(math::symbol(coordinate(v.axis, "ndc")), sign * ((image - m) / s))};
    step.cells = derivedRow(MatrixName::Projection, v.axis, dvec4(0.0), Tint::None);
    const auto addCell = [&](int column, const Term& top, Tint tint) {
        if (top.symbolic() != "0") {
            const Term cell = sign * (top / s);
            step.cells[column] = {MatrixName::Projection, v.axis, column, cell.value(), tint};
            step.lines.push_back(
                worked(math::symbol(fmt::format("PM_{}{}", v.axis + 1, column + 1), tint), cell));
        }
    };
    addCell(v.axis, v.perspective ? d : Term(1.0), Tint::Third);
    addCell(2, v.perspective ? m : -v.slant, v.perspective ? Tint::Second : Tint::First);
    addCell(3, v.perspective ? Term() : -(m + v.slant * d), Tint::Second);
    return step;
}

} // namespace

Derivation deriveSide(const Frame& frame) {
    const SideView view = sideViewOf(frame);
    return {{projectStep(frame, view), halfHeightStep(frame, view), toNdcStep(frame, view)},
            [frame, view](Sheet& sheet, std::size_t step) { drawSide(sheet, frame, view, step); },
            Project,
            MatrixName::Projection,
            static_cast<Axis>(view.axis)};
}

} // namespace viewlab::derive
