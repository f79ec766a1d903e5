#include "camera/formulas.h"

#include "base/subscripts.h"
#include "base/text.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab {
namespace {

using TermVector = std::array<Term, 3>;

/// The dot product of an axis with a point, under their two names.
Term dotNamed(int axisIndex, const TermVector& axis, const std::string& pointName, const dvec3& point) {
    Term sum;
    for (int i = 0; i < 3; ++i) {
        sum = sum + Term::symbol("a", axis[i].value()) * Term::symbol("p", point[i]);
    }
    return sum.named(math::row({math::symbol({"RUB"[axisIndex]}), math::sign("·"), math::symbol(pointName)}));
}

/// Right, up and back. Back is the direction to the eye, and up is its derivative by −φ.
std::array<TermVector, 3> orbitAxes(const Spherical& s, UpAxis upAxis) {
    const Term polar = Term::symbol("φ", s.polarDeg, "°");
    const Term azimuth = Term::symbol("θ", s.azimuthDeg, "°");
    std::array<TermVector, 3> axes{
        {{-sine(azimuth), cosine(azimuth), 0.0},
         {-cosine(polar) * cosine(azimuth), -cosine(polar) * sine(azimuth), sine(polar)},
         {sine(polar) * cosine(azimuth), sine(polar) * sine(azimuth), cosine(polar)}}};
    for (TermVector& axis : axes) {
        axis = upAxis == UpAxis::Z ? axis : TermVector{axis[1], axis[2], axis[0]};
    }
    return axes;
}

MatrixFormula sphericalFormula(const Spherical& s, UpAxis upAxis, const Notation& names) {
    const std::array<TermVector, 3> axes = orbitAxes(s, upAxis);
    const bool atOrigin = s.target == dvec3(0.0);
    TermRows rows = plainNumbers(dmat4(1.0));
    for (int i = 0; i < 3; ++i) {
        const TermVector& axis = axes[i];
        rows[i] = {axis[0], axis[1], axis[2],
                   atOrigin ? Term() : -dotNamed(i, axis, names[Symbol::Target], s.target)};
    }
    rows[2][3] = rows[2][3] - Term::symbol("D", s.distance);
    return {rows, fmt::format("The rows are the camera's {} axes; D steps back from the target",
                              atOrigin ? "right, up and back" : "right (R), up (U) and back (B)")};
}

MatrixFormula lookAtFormula(const Pipeline& p, const Notation& names) {
    const dmat4 view = literalEyeFromWorld(p.camera.placement);
    TermRows rows = plainNumbers(dmat4(1.0));
    for (int i = 0; i < 3; ++i) {
        const dvec4 numbers = withoutNoise(dvec4(dvec3(rowOf(view, i)), 0.0));
        TermVector axis;
        for (int j = 0; j < 3; ++j) {
            axis[j] = Term::symbol(fmt::format("{}_{}", "RUB"[i], "xyz"[j]), numbers[j]);
        }
        rows[i] = {axis[0], axis[1], axis[2], -dotNamed(i, axis, names[Symbol::Eye], p.lookAt.eye)};
    }
    return {rows, fmt::format("Back B = normalize({} − {}), right R = normalize({} × B), up U = B × R",
                              names.text(Symbol::Eye), names.text(Symbol::Target), names.text(Symbol::Up))};
}

/// "n near, f far". A symbol that is its own name needs no entry.
std::string legendOf(const Notation& names, std::initializer_list<Symbol> symbols) {
    std::string legend;
    for (const Symbol symbol : symbols) {
        const char* meaning = symbol == Symbol::Fov ? "field of view" : choiceOf(symbol).key;
        if (names[symbol] != meaning) {
            legend += fmt::format("{}{} {}", legend.empty() ? "" : ", ", names.text(symbol), meaning);
        }
    }
    return legend;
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

SideTerms fovTerms(const Pipeline& p, const Notation& names) {
    const Term slope = tangent(names.term(Symbol::Fov, p.camera.lens.fovyDeg) / 2.0);
    const Term aspect = names.term(Symbol::Aspect, lensAspect(p.camera.lens, p.lensContext));
    return {{1.0 / (aspect * slope)}, {0.0, 1.0 / slope}, legendOf(names, {Symbol::Fov, Symbol::Aspect})};
}

SideTerms intrinsicsTerms(const Pipeline& p) {
    const Intrinsics& k = p.camera.lens.intrinsics;
    const Term width = Term::symbol("W", p.viewport.width);
    const Term height = Term::symbol("H", p.viewport.height);
    return {{2.0 * Term::symbol("f_x", k.fx) / width, 0.0,
             (width - 2.0 * Term::symbol("c_x", k.cx) - 1.0) / width},
            {0.0, 2.0 * Term::symbol("f_y", k.fy) / height,
             (2.0 * Term::symbol("c_y", k.cy) + 1.0 - height) / height},
            fmt::format("{}, {} focal lengths, {}, {} principal point, W, H viewport size",
                        subscripted("f_x"), subscripted("f_y"), subscripted("c_x"), subscripted("c_y"))};
}

SideTerms windowTerms(const Pipeline& p, const Term& n, const Notation& names) {
    const Lens& lens = p.camera.lens;
    const LensWindow window = lensWindow(lens, p.lensContext);
    const Term l = names.term(Symbol::Left, window.left);
    const Term r = names.term(Symbol::Right, window.right);
    const Term b = names.term(Symbol::Bottom, window.bottom);
    const Term t = names.term(Symbol::Top, window.top);
    std::string legend = legendOf(names, {Symbol::Left, Symbol::Right, Symbol::Bottom, Symbol::Top});
    if (lens.kind == LensKind::Frustum) {
        return {
            {2.0 * n / (r - l), 0.0, (r + l) / (r - l)}, {0.0, 2.0 * n / (t - b), (t + b) / (t - b)}, legend};
    }
    if (lens.kind == LensKind::Orthographic) {
        return {{2.0 / (r - l), 0.0, 0.0, -(r + l) / (r - l)},
                {0.0, 2.0 / (t - b), 0.0, -(t + b) / (t - b)},
                legend};
    }
    const Term u = shearTerm(lens.shear, 0).named(math::symbol("u"));
    const Term v = shearTerm(lens.shear, 1).named(math::symbol("v"));
    const Term distance = Term::symbol("D", p.lensContext.targetDistance);
    return {{2.0 / (r - l), 0.0, -2.0 * u / (r - l), -(r + l + 2.0 * u * distance) / (r - l)},
            {0.0, 2.0 / (t - b), -2.0 * v / (t - b), -(t + b + 2.0 * v * distance) / (t - b)},
            "u = ratio·cos(angle), v = ratio·sin(angle), " + legend};
}

} // namespace

TermRows plainNumbers(const dmat4& matrix) {
    TermRows rows;
    for (int row = 0; row < 4; ++row) {
        rows[row] = {matrix[0][row], matrix[1][row], matrix[2][row], matrix[3][row]};
    }
    return rows;
}

std::array<Term, 3> orbitTerms(const Spherical& orbit, UpAxis upAxis) {
    return orbitAxes(orbit, upAxis)[2];
}

Term shearTerm(const ObliqueShear& shear, int axis) {
    const Term angle = Term::symbol("angle", shear.angleDeg, "°");
    return Term::symbol("ratio", shear.ratio) * (axis == 0 ? cosine(angle) : sine(angle));
}

MatrixFormula viewFormula(const Pipeline& pipeline, const Notation& notation) {
    const Placement& placement = pipeline.camera.placement;
    if (std::holds_alternative<ViewMatrix>(placement.form)) {
        return {plainNumbers(pipeline.eyeFromWorld), "The matrix is used as it was given"};
    }
    const auto* spherical = std::get_if<Spherical>(&placement.form);
    return spherical != nullptr && spherical->rollDeg == 0.0
               ? sphericalFormula(*spherical, placement.upAxis, notation)
               : lookAtFormula(pipeline, notation);
}

MatrixFormula projectionFormula(const Pipeline& pipeline, const Notation& notation) {
    const Lens& lens = pipeline.camera.lens;
    const Convention& convention = pipeline.camera.convention;
    if (!hasPlanes(lens.kind)) {
        return {plainNumbers(pipeline.clipFromEye), lens.kind == LensKind::Identity
                                                        ? "Clip coordinates equal eye coordinates"
                                                        : "The matrix is used as it was given"};
    }
    const Term n = notation.term(Symbol::Near, lens.zNear);
    const Term f = notation.term(Symbol::Far, lens.zFar);
    SideTerms sides = lens.kind == LensKind::Perspective  ? fovTerms(pipeline, notation)
                      : lens.kind == LensKind::Intrinsics ? intrinsicsTerms(pipeline)
                                                          : windowTerms(pipeline, n, notation);
    if (convention.api == Api::Vulkan) {
        for (Term& term : sides.y) {
            term = -term;
        }
    }
    const bool endless = isPerspective(lens.kind) && std::isinf(lens.zFar);
    const std::string legend = sides.legend + ", " +
                               (endless ? legendOf(notation, {Symbol::Near}) + "; far is infinite"
                                        : legendOf(notation, {Symbol::Near, Symbol::Far}));
    if (isParallel(lens.kind)) {
        return {{sides.x, sides.y, parallelDepthTerms(n, f, convention), {0.0, 0.0, 0.0, 1.0}}, legend};
    }
    return {{sides.x, sides.y, perspectiveDepthTerms(n, f, convention), {0.0, 0.0, -1.0, 0.0}}, legend};
}

MatrixFormula viewportFormula(const Pipeline& pipeline) {
    const Viewport& viewport = pipeline.viewport;
    const Api api = pipeline.convention.api;
    const Term halfWidth = Term::symbol("W", viewport.width) / 2.0;
    const Term halfHeight = Term::symbol("H", viewport.height) / 2.0;
    const Term a = Term::symbol("d_0", pipeline.camera.depthRange.low);
    const Term b = Term::symbol("d_1", pipeline.camera.depthRange.high);
    return {
        {TermRow{halfWidth, 0.0, 0.0, Term::symbol("x_0", viewport.x) + halfWidth},
         TermRow{0.0, api == Api::Direct3d ? -halfHeight : halfHeight, 0.0,
                 Term::symbol("y_0", viewport.y) + halfHeight},
         api == Api::OpenGl ? TermRow{0.0, 0.0, (b - a) / 2.0, (a + b) / 2.0} : TermRow{0.0, 0.0, b - a, a},
         TermRow{0.0, 0.0, 0.0, 1.0}},
        fmt::format("{}, {} viewport corner, W, H its size, {} to {} depth range", subscripted("x_0"),
                    subscripted("y_0"), subscripted("d_0"), subscripted("d_1"))};
}

} // namespace viewlab
