#include "camera/formulas.h"

#include "base/text.h"
#include "camera/term.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab {
namespace {

using TermRow = std::array<Term, 4>;
using TermRows = std::array<TermRow, 4>;
using TermVector = std::array<Term, 3>;

MatrixFormula writtenOut(const TermRows& rows, std::string legend) {
    MatrixFormula formula;
    formula.legend = std::move(legend);
    for (std::size_t row = 0; row < 4; ++row) {
        for (std::size_t column = 0; column < 4; ++column) {
            const Term& term = rows[row][column];
            formula.rows[row][column] = {term.symbolic(), term.filled(), term.value()};
        }
    }
    return formula;
}

TermRows plainNumbers(const dmat4& matrix) {
    TermRows rows;
    for (int row = 0; row < 4; ++row) {
        rows[row] = {matrix[0][row], matrix[1][row], matrix[2][row], matrix[3][row]};
    }
    return rows;
}

Term sine(const Term& angleDeg) {
    return Term::call("sin", angleDeg, sinDeg(angleDeg.value()));
}

Term cosine(const Term& angleDeg) {
    return Term::call("cos", angleDeg, cosDeg(angleDeg.value()));
}

/// The dot product with a point, under one name.
Term dotNamed(std::string name, const TermVector& axis, const dvec3& point) {
    Term sum;
    for (int i = 0; i < 3; ++i) {
        sum = sum + Term::symbol("a", axis[i].value()) * Term::symbol("p", point[i]);
    }
    return sum.named(std::move(name));
}

MatrixFormula sphericalFormula(const Spherical& s, UpAxis upAxis) {
    const Term polar = Term::symbol("φ", s.polarDeg, "°");
    const Term azimuth = Term::symbol("θ", s.azimuthDeg, "°");
    // With z up. The back axis is the direction to the eye, and up is its derivative by −φ.
    std::array<TermVector, 3> axes{
        {{-sine(azimuth), cosine(azimuth), 0.0},
         {-cosine(polar) * cosine(azimuth), -cosine(polar) * sine(azimuth), sine(polar)},
         {sine(polar) * cosine(azimuth), sine(polar) * sine(azimuth), cosine(polar)}}};
    const bool atOrigin = s.target == dvec3(0.0);
    TermRows rows = plainNumbers(dmat4(1.0));
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const TermVector& z = axes[i];
        const TermVector axis = upAxis == UpAxis::Z ? z : TermVector{z[1], z[2], z[0]};
        const Term shift = atOrigin ? Term() : -dotNamed(fmt::format("{}·target", "RUB"[i]), axis, s.target);
        rows[i] = {axis[0], axis[1], axis[2], shift};
    }
    rows[2][3] = rows[2][3] - Term::symbol("D", s.distance);
    return writtenOut(
        rows,
        atOrigin
            ? "The rows are the camera's right, up and back axes; D steps back from the target"
            : "The rows are the camera's right (R), up (U) and back (B) axes; D steps back from the target");
}

MatrixFormula lookAtFormula(const Pipeline& p) {
    const dmat4 view = literalEyeFromWorld(p.camera.placement);
    TermRows rows = plainNumbers(dmat4(1.0));
    for (int i = 0; i < 3; ++i) {
        const dvec4 numbers = withoutNoise(dvec4(dvec3(rowOf(view, i)), 0.0));
        TermVector axis;
        for (int j = 0; j < 3; ++j) {
            axis[j] = Term::symbol(fmt::format("{}.{}", "RUB"[i], "xyz"[j]), numbers[j]);
        }
        rows[i] = {axis[0], axis[1], axis[2], -dotNamed(fmt::format("{}·eye", "RUB"[i]), axis, p.lookAt.eye)};
    }
    return writtenOut(rows, "Back B = normalize(eye − target), right R = normalize(up × B), up U = B × R");
}

TermRow perspectiveDepthTerms(const Term& n, const Term& f, const Convention& convention) {
    const bool gl = convention.api == Api::OpenGl;
    if (std::isinf(f.value())) {
        if (convention.reversedZ) {
            return gl ? TermRow{0.0, 0.0, 1.0, 2.0 * n} : TermRow{0.0, 0.0, 0.0, n};
        }
        return {0.0, 0.0, -1.0, gl ? -2.0 * n : -n};
    }
    const Term depth = convention.reversedZ ? f - n : n - f;
    if (gl) {
        return {0.0, 0.0, (f + n) / depth, 2.0 * f * n / depth};
    }
    return {0.0, 0.0, (convention.reversedZ ? n : f) / depth, f * n / depth};
}

TermRow parallelDepthTerms(const Term& n, const Term& f, const Convention& convention) {
    const Term sign = convention.reversedZ ? 1.0 : -1.0;
    if (convention.api == Api::OpenGl) {
        return {0.0, 0.0, sign * 2.0 / (f - n), sign * (f + n) / (f - n)};
    }
    return {0.0, 0.0, sign / (f - n), (convention.reversedZ ? f : -n) / (f - n)};
}

/// The first two rows of PM in OpenGL's convention.
struct SideTerms {
    TermRow x;
    TermRow y;
    std::string legend;
};

SideTerms fovTerms(const Pipeline& p) {
    const Term half = Term::symbol("γ", p.camera.lens.fovyDeg, "°") / 2.0;
    const Term slope = Term::call("tan", half, std::tan(glm::radians(half.value())));
    const Term aspect = Term::symbol("a", lensAspect(p.camera.lens, p.lensContext));
    return {{1.0 / (aspect * slope)}, {0.0, 1.0 / slope}, "γ FOV, a aspect"};
}

SideTerms intrinsicsTerms(const Pipeline& p) {
    const Intrinsics& k = p.camera.lens.intrinsics;
    const Term width = Term::symbol("W", p.viewport.width);
    const Term height = Term::symbol("H", p.viewport.height);
    return {
        {2.0 * Term::symbol("fx", k.fx) / width, 0.0, (width - 2.0 * Term::symbol("cx", k.cx) - 1.0) / width},
        {0.0, 2.0 * Term::symbol("fy", k.fy) / height,
         (2.0 * Term::symbol("cy", k.cy) + 1.0 - height) / height},
        "fx, fy focal lengths, cx, cy principal point, W, H viewport size"};
}

SideTerms windowTerms(const Pipeline& p, const Term& n) {
    const Lens& lens = p.camera.lens;
    const LensWindow window = lensWindow(lens, p.lensContext);
    const Term l = Term::symbol("l", window.left);
    const Term r = Term::symbol("r", window.right);
    const Term b = Term::symbol("b", window.bottom);
    const Term t = Term::symbol("t", window.top);
    std::string legend = "l left, r right, b bottom, t top";
    if (lens.kind == LensKind::Frustum) {
        return {
            {2.0 * n / (r - l), 0.0, (r + l) / (r - l)}, {0.0, 2.0 * n / (t - b), (t + b) / (t - b)}, legend};
    }
    if (lens.kind == LensKind::Orthographic) {
        return {{2.0 / (r - l), 0.0, 0.0, -(r + l) / (r - l)},
                {0.0, 2.0 / (t - b), 0.0, -(t + b) / (t - b)},
                legend};
    }
    const Term ratio = Term::symbol("ratio", lens.shear.ratio);
    const Term angle = Term::symbol("angle", lens.shear.angleDeg, "°");
    const Term u = (ratio * cosine(angle)).named("u");
    const Term v = (ratio * sine(angle)).named("v");
    const Term distance = Term::symbol("D", p.lensContext.targetDistance);
    return {{2.0 / (r - l), 0.0, -2.0 * u / (r - l), -(r + l + 2.0 * u * distance) / (r - l)},
            {0.0, 2.0 / (t - b), -2.0 * v / (t - b), -(t + b + 2.0 * v * distance) / (t - b)},
            "u = ratio·cos(angle), v = ratio·sin(angle), " + legend};
}

} // namespace

MatrixFormula viewFormula(const Pipeline& pipeline) {
    const Placement& placement = pipeline.camera.placement;
    if (std::holds_alternative<ViewMatrix>(placement.form)) {
        return writtenOut(plainNumbers(pipeline.eyeFromWorld), "The matrix is used as it was given");
    }
    const auto* spherical = std::get_if<Spherical>(&placement.form);
    return spherical != nullptr && spherical->rollDeg == 0.0 ? sphericalFormula(*spherical, placement.upAxis)
                                                             : lookAtFormula(pipeline);
}

MatrixFormula projectionFormula(const Pipeline& pipeline) {
    const Lens& lens = pipeline.camera.lens;
    const Convention& convention = pipeline.camera.convention;
    if (!hasPlanes(lens.kind)) {
        return writtenOut(plainNumbers(pipeline.clipFromEye), lens.kind == LensKind::Identity
                                                                  ? "Clip coordinates equal eye coordinates"
                                                                  : "The matrix is used as it was given");
    }
    const Term n = Term::symbol("n", lens.zNear);
    const Term f = Term::symbol("f", lens.zFar);
    SideTerms sides = lens.kind == LensKind::Perspective  ? fovTerms(pipeline)
                      : lens.kind == LensKind::Intrinsics ? intrinsicsTerms(pipeline)
                                                          : windowTerms(pipeline, n);
    if (convention.api == Api::Vulkan) {
        for (Term& term : sides.y) {
            term = -term;
        }
    }
    if (isParallel(lens.kind)) {
        return writtenOut({sides.x, sides.y, parallelDepthTerms(n, f, convention), {0.0, 0.0, 0.0, 1.0}},
                          sides.legend + ", n near, f far");
    }
    return writtenOut({sides.x, sides.y, perspectiveDepthTerms(n, f, convention), {0.0, 0.0, -1.0, 0.0}},
                      sides.legend +
                          (std::isinf(lens.zFar) ? ", n near; far is infinite" : ", n near, f far"));
}

MatrixFormula viewportFormula(const Pipeline& pipeline) {
    const Viewport& viewport = pipeline.viewport;
    const Api api = pipeline.convention.api;
    const Term halfWidth = Term::symbol("W", viewport.width) / 2.0;
    const Term halfHeight = Term::symbol("H", viewport.height) / 2.0;
    const Term a = Term::symbol("d0", pipeline.camera.depthRange.low);
    const Term b = Term::symbol("d1", pipeline.camera.depthRange.high);
    return writtenOut(
        {TermRow{halfWidth, 0.0, 0.0, Term::symbol("x", viewport.x) + halfWidth},
         TermRow{0.0, api == Api::Direct3d ? -halfHeight : halfHeight, 0.0,
                 Term::symbol("y", viewport.y) + halfHeight},
         api == Api::OpenGl ? TermRow{0.0, 0.0, (b - a) / 2.0, (a + b) / 2.0} : TermRow{0.0, 0.0, b - a, a},
         TermRow{0.0, 0.0, 0.0, 1.0}},
        "x, y viewport corner, W, H its size, d0 to d1 depth range");
}

} // namespace viewlab
