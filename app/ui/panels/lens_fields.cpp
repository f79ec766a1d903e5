#include "ui/panels/lens_fields.h"

#include "camera/captions.h"
#include "ui/desk/edit.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

Lens& lensOf(Document& document, WhichLens which) {
    return which == WhichLens::Own ? document.camera.lens : document.comparison.lens;
}

/// The lens, with planes that no longer follow the scene.
Lens& manualLensOf(Document& document, WhichLens which, const Pipeline& pipeline) {
    if (which == WhichLens::Own) {
        holdPlanes(document.camera, pipeline);
    }
    return lensOf(document, which);
}

void drawWindowBounds(Desk& desk, WhichLens which, const Pipeline& p) {
    const LensWindow w = lensWindow(p.camera.lens, p.lensContext);
    const double perPixel = 0.005 * std::abs(w.height());
    const auto lens = [&](Document& document) -> Lens& {
        return isParallel(p.camera.lens.kind) ? lensOf(document, which) : manualLensOf(document, which, p);
    };
    editPair(desk, "l, r", {quantity::kLeft, quantity::kRight}, {w.left, w.right}, perPixel,
             [&](Document& document, const dvec2& v) {
                 lens(document).window = {v.x, v.y, w.bottom, w.top};
             });
    editPair(desk, "b, t", {quantity::kBottom, quantity::kTop}, {w.bottom, w.top}, perPixel,
             [&](Document& document, const dvec2& v) {
                 lens(document).window = {w.left, w.right, v.x, v.y};
             });
}

void drawParallelSize(Desk& desk, WhichLens which, const Pipeline& p) {
    const double radius = desk.frame.worldBounds.sphere().radius;
    const LensWindow window = lensWindow(p.camera.lens, p.lensContext);
    const double size = std::abs(window.height());
    editNumber(desk, quantity::kParallelSize, size, Track{{0.2 * radius, 20.0 * radius}, true},
               [&](Document& document, double value) {
                   Lens& lens = lensOf(document, which);
                   if (lens.window && size > 0.0) {
                       lens.window = window.scaled(value / size);
                   } else {
                       lens.window.reset();
                       lens.height = value;
                   }
               });
}

void drawIntrinsics(Desk& desk, WhichLens which) {
    using quantity::kFocalLength;
    using quantity::kPrincipalPoint;
    const Intrinsics k = lensOf(desk.document(), which).intrinsics;
    editPair(desk, kFocalLength.label, {kFocalLength, kFocalLength}, {k.fx, k.fy}, 1.0,
             [&](Document& document, const dvec2& v) {
                 lensOf(document, which).intrinsics = {v.x, v.y, k.cx, k.cy};
             });
    editPair(desk, kPrincipalPoint.label, {kPrincipalPoint, kPrincipalPoint}, {k.cx, k.cy}, 0.5,
             [&](Document& document, const dvec2& v) {
                 lensOf(document, which).intrinsics = {k.fx, k.fy, v.x, v.y};
             });
}

void drawCustomMatrix(Desk& desk, WhichLens which) {
    const float width = std::floor((restOfLine() - 3.0F * px(4)) / 4.0F);
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column) {
            if (column > 0) {
                ImGui::SameLine(0.0F, px(4));
            }
            double cell = lensOf(desk.document(), which).custom[column][row] + 0.0;
            const FieldState state = numberField(fmt::format("Cell {} {}", row + 1, column + 1),
                                                 quantity::kMatrixCell, cell, {width, 0.01});
            applyField(desk, state, cell, [&](Document& document, double value) {
                lensOf(document, which).custom[column][row] = value;
            });
        }
    }
}

} // namespace

void drawShearFields(Desk& desk, WhichLens which) {
    const ObliqueShear shear = lensOf(desk.document(), which).shear;
    editNumber(
        desk, quantity::kObliqueAngle, shear.angleDeg, Track{{-180.0, 180.0}},
        [&](Document& document, double value) { lensOf(document, which).shear.angleDeg = value; }, 0.5);
    editNumber(
        desk, quantity::kObliqueRatio, shear.ratio, Track{{0.0, 1.5}},
        [&](Document& document, double value) { lensOf(document, which).shear.ratio = value; }, 0.01);
}

void drawPlaneField(Desk& desk, WhichLens which, const Pipeline& p, ClipPlane plane) {
    const Sphere scene = desk.frame.worldBounds.sphere();
    const double depth = std::abs(transformPoint(p.eyeFromWorld, scene.centre).z);
    const double most = depth + 3.5 * scene.radius;
    const double least =
        isParallel(p.camera.lens.kind) ? std::min(depth - 2.0 * scene.radius, 0.0) : 0.01 * most;
    Track track{{std::max(least, depth - 8.0 * scene.radius), most}};
    if (const Box seen = transformBox(p.eyeFromWorld, desk.frame.worldBounds); !seen.empty()) {
        track.band = Range{-seen.max.z, -seen.min.z};
    }
    const Lens& lens = p.camera.lens;
    const auto member = plane == ClipPlane::Near ? &Lens::zNear : &Lens::zFar;
    editNumber(desk, plane == ClipPlane::Near ? nearUnder(lens.kind) : farUnder(lens.kind), lens.*member,
               track,
               [&](Document& document, double value) { manualLensOf(document, which, p).*member = value; });
}

void drawBreadthField(Desk& desk, WhichLens which, const Pipeline& pipeline) {
    const Lens& lens = pipeline.camera.lens;
    if (isParallel(lens.kind)) {
        drawParallelSize(desk, which, pipeline);
    } else if (lens.kind == LensKind::Perspective) {
        editNumber(
            desk, quantity::kFov, lens.fovyDeg, Track{{1.0, 150.0}},
            [&](Document& document, double value) { lensOf(document, which).fovyDeg = value; }, 0.25);
    }
}

void drawLensFields(Desk& desk, WhichLens which, const Pipeline& pipeline) {
    const Lens& lens = pipeline.camera.lens;
    if (lens.kind == LensKind::Custom) {
        drawCustomMatrix(desk, which);
    } else if (lens.kind == LensKind::Identity) {
        paragraph(choiceOf(lens.kind).tip, colors().faintInk);
    } else if (lens.kind == LensKind::Intrinsics) {
        drawIntrinsics(desk, which);
    }
    drawBreadthField(desk, which, pipeline);
    if (isParallel(lens.kind) || lens.kind == LensKind::Frustum) {
        drawWindowBounds(desk, which, pipeline);
    }
    if (lens.kind == LensKind::Oblique) {
        drawShearFields(desk, which);
    }
    if (hasPlanes(lens.kind)) {
        drawPlaneField(desk, which, pipeline, ClipPlane::Near);
        drawPlaneField(desk, which, pipeline, ClipPlane::Far);
    }
}

bool aspectFold(LensKind kind) {
    return (kind == LensKind::Perspective || isParallel(kind)) &&
           fold("Aspect ratio", "The shape of the lens's window.", restOfLine() / 2.0F);
}

void drawAspectFields(Desk& desk, WhichLens which, const Pipeline& pipeline) {
    Lens& lens = lensOf(desk.document(), which);
    const bool hasBounds = isParallel(lens.kind) && lens.window;
    const double aspect = lensAspect(lens, pipeline.lensContext);
    if (!hasBounds) {
        editNumber(desk, quantity::kAspect, aspect, Track{{0.25, 4.0}, true},
                   [&](Document& document, double value) { lensOf(document, which).aspect = value; });
    }
    if (bool follows = !lens.aspect && !hasBounds;
        checkbox("Aspect follows the viewport", follows,
                 hasBounds ? "Centres the window, and from then on keeps shapes undistorted however the "
                             "picture is resized."
                           : "Keeps shapes undistorted however the picture is resized.")) {
        lens.aspect = follows ? std::nullopt : std::optional(aspect);
        if (hasBounds) {
            lens.height = std::max(std::abs(lens.window->height()), quantity::kParallelSize.legal.least);
            lens.window.reset();
        }
    }
}

} // namespace viewlab
