#include "ui/panes/pane_input.h"

#include "scene/comparison.h"
#include "views/observer_shot.h"
#include "views/picking.h"

#include <fmt/format.h>
#include <utility>

namespace viewlab {
namespace {

const char* handleHint(HandleKind kind) {
    switch (kind) {
    case HandleKind::Eye: return "Drag to move the eye.";
    case HandleKind::Target: return "Drag to move the target.";
    case HandleKind::Near: return "Drag to move the near plane.";
    case HandleKind::Far: return "Drag to move the far plane.";
    case HandleKind::Move: break;
    }
    return "Drag to move the object along this axis.";
}

std::string paneHint(PaneKind kind, LensKind lens) {
    if (isCameraPane(kind)) {
        return fmt::format("Drag to orbit the camera · Shift+drag to pan · wheel to {} · click a vertex to "
                           "trace it · double-click to select",
                           hasPlanes(lens) ? "zoom" : "change D");
    }
    return kind == PaneKind::Observer
               ? "Drag to walk around · 1, 3 and 7 look square on · drag a ring to move the eye, the target "
                 "or a plane"
               : "Drag to pan · wheel to zoom · drag a ring to move the eye, the target or a plane";
}

void moveEyeOrTarget(Placement& placement, const Pipeline& start, dvec3 LookAt::*point, const dvec3& travel) {
    LookAt lookAt{start.lookAt.eye, start.lookAt.target, upVector(placement.upAxis)};
    lookAt.*point += travel;
    if (placementFault({lookAt}) != PlacementFault::EyeAtTarget) {
        Spherical spherical = toSpherical({lookAt, placement.upAxis});
        spherical.rollDeg = toSpherical(start.camera.placement).rollDeg;
        placement.form = spherical;
    }
}

void moveHandle(Desk& desk, const Handle& handle, const Frame& start, const dvec3& travel) {
    Document& document = desk.document();
    if (handle.kind == HandleKind::Eye || handle.kind == HandleKind::Target) {
        moveEyeOrTarget(document.camera.placement, start.pipeline,
                        handle.kind == HandleKind::Eye ? &LookAt::eye : &LookAt::target, travel);
    } else if (handle.kind != HandleKind::Move) {
        dragPlane(document.camera, start.pipeline,
                  handle.kind == HandleKind::Far ? ClipPlane::Far : ClipPlane::Near,
                  -transformPoint(start.pipeline.eyeFromWorld, handle.world + travel).z);
    } else if (const auto index = desk.bench.selected;
               index && *index < std::min(document.objects.size(), start.document.objects.size())) {
        document.objects[*index].transform = shiftedInWorld(start.document.objects, *index, travel);
    }
}

void steer(Camera& camera, const Pipeline& pipeline, const dvec2& orbitDeg, const dvec2& panPixels) {
    if (orbitDeg != dvec2(0.0)) {
        orbit(camera, orbitDeg);
    }
    if (panPixels != dvec2(0.0)) {
        pan(camera, pipeline, panPixels);
    }
}

} // namespace

void PaneInput::navigate(Desk& desk, const Shot& shot, const dvec2& orbitPixels, const dvec2& panPixels,
                         double magnification) const {
    const dvec2 orbitDeg = 0.4 * orbitPixels / kit().scale;
    const PixelSize size = shot.look.size;
    if (isCameraPane(kind_)) {
        const Pipeline pipeline = paneFrame(desk, kind_, size).pipeline;
        steer(desk.document().camera, pipeline, orbitDeg, panPixels * pipeline.picture.vec() / size.vec());
        if (magnification != 1.0) {
            zoomBothHalves(desk.document(), magnification, desk.bench.settings.zoomBy);
        }
    } else if (kind_ == PaneKind::Observer) {
        Spherical& orbit = desk.document().observer.orbit;
        Camera camera = observerCamera(orbit, size);
        steer(camera, makePipeline(camera, size), orbitDeg, panPixels);
        zoom(camera, magnification, ZoomBy::Distance);
        orbit = toSpherical(camera.placement);
        orbit.distance = std::clamp(orbit.distance, 0.01, 100.0);
    } else {
        Camera camera = panePlanCamera(desk, kind_, size);
        pan(camera, makePipeline(camera, size), orbitPixels + panPixels);
        const Sphere& all = desk.framing.plan;
        desk.planFocus = {(toSpherical(camera.placement).target - all.centre) / all.radius,
                          std::clamp(desk.planFocus.radius / magnification, 1e-3, 1e2)};
    }
}

void PaneInput::scroll(Desk& desk, const Shot& shot, const dvec2& notches) const {
    // The picture goes the way that a page would.
    const dvec2 pixels = 20.0 * kit().scale * notches;
    if (ImGui::GetIO().KeyShift) {
        navigate(desk, shot, dvec2(0.0), pixels, 1.0);
    } else if (ImGui::GetIO().KeyAlt) {
        navigate(desk, shot, pixels, dvec2(0.0), 1.0);
    } else if (notches.y != 0.0) {
        navigate(desk, shot, dvec2(0.0), dvec2(0.0), std::pow(1.12, notches.y));
    }
}

void PaneInput::click(Desk& desk, const Shot& shot, const dvec2& pixel) const {
    if (kind_ == PaneKind::Camera) {
        const Pipeline& p = desk.pipeline();
        const dvec2 centre = glm::floor(pixel * p.picture.vec() / shot.look.size.vec()) + 0.5;
        const auto exact = pickAt(shot, centre * shot.look.size.vec() / p.picture.vec(), desk.aids);
        const auto landed =
            exact && exact->worldPoint ? tracePoint(p, *exact->worldPoint).window : std::nullopt;
        const double emptyDepth = (p.windowFromNdc * dvec4(0.0, 0.0, p.convention.farNdcDepth(), 1.0)).z;
        desk.clickedWindow = dvec3(p.fromTopLeft(centre), landed ? landed->z : emptyDepth);
        if (desk.showsWhy()) {
            const dvec2 ndc(glm::inverse(p.windowFromNdc) * dvec4(p.fromTopLeft(centre), 0.0, 1.0));
            const dvec2 upright(glFromConvention(p.convention) * dvec4(ndc, 0.0, 1.0));
            desk.document().why.pixelShare = glm::clamp((upright + 1.0) / 2.0, 0.0, 1.0);
        }
        if (desk.showsTrace(TraceMode::Pixel)) {
            if (const auto point = unproject(p, *desk.clickedWindow)) {
                desk.document().traced = TracedPoint{point->world};
            }
            return;
        }
    }
    const auto pick = pickAt(shot, pixel, desk.aids);
    const std::optional<std::size_t> object = pick ? pick->vertex.object : std::nullopt;
    desk.bench.selected = doubleClick_ || desk.bench.selected == object ? object : std::nullopt;
    if (pick) {
        desk.tab = desk.tab == Tab::Matrices ? Tab::Trace : desk.tab;
        TracedPoint traced = desk.clickedVertex.emplace(pick->vertex);
        if (!desk.showsTrace(TraceMode::Triangle) &&
            !(desk.showsWhy() && derive::followsTriangle(desk.document().why.figure))) {
            traced.triangle.reset();
        }
        desk.document().traced = traced;
    }
}

void PaneInput::handle(Desk& desk, const Rect& area, const Shot& shot, const dvec2& origin) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(toIm(area.min));
    ImGui::InvisibleButton("picture", toIm(area.size()),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    landmark(choiceOf(kind_).label);
    const bool active = ImGui::IsItemActive();
    const bool hovered = ImGui::IsItemHovered();
    const dvec2 pixel = ImGui::IsMousePosValid() ? fromIm(io.MousePos) - origin : lastPixel_;
    const auto under = hovered && !active ? handleAt(shot, pixel)
                       : handleDrag_      ? std::optional(handleDrag_->handle)
                                          : std::nullopt;
    if (hovered || active) {
        desk.pointsAtObserver = kind_ == PaneKind::Observer;
        kit().hint = under ? handleHint(under->kind) : paneHint(kind_, desk.document().camera.lens.kind);
        ImGui::SetMouseCursor(under ? ImGuiMouseCursor_Hand : ImGuiMouseCursor_Arrow);
    }
    if (ImGui::IsItemActivated()) {
        dragging_ = false;
        doubleClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        lastPixel_ = pixel;
        if (const auto handle = handleAt(shot, pixel); handle && io.MouseDown[ImGuiMouseButton_Left]) {
            handleDrag_ = {*handle, shot, desk.frame, pixel};
        }
    }
    dragging_ |= active && glm::distance(pixel, lastPixel_) > px(3);
    if (active && dragging_ && pixel != lastPixel_) {
        const dvec2 moved = pixel - std::exchange(lastPixel_, pixel);
        if (handleDrag_) {
            desk.framingHeld = true;
            if (const auto travel =
                    handleTravel(handleDrag_->shot, handleDrag_->handle, handleDrag_->startPixel, pixel)) {
                moveHandle(desk, handleDrag_->handle, handleDrag_->frame, *travel);
            }
        } else if (io.MouseDown[ImGuiMouseButton_Right]) {
            navigate(desk, shot, dvec2(0.0), dvec2(0.0), std::exp(-0.006 * moved.y / kit().scale));
        } else if (io.MouseDown[ImGuiMouseButton_Middle] || io.KeyShift) {
            navigate(desk, shot, dvec2(0.0), moved, 1.0);
        } else {
            navigate(desk, shot, moved, dvec2(0.0), 1.0);
        }
    }
    if (const dvec2 notches(io.MouseWheelH, io.MouseWheel); hovered && notches != dvec2(0.0)) {
        scroll(desk, shot, notches);
    }
    if (const std::optional<Pinch>& pinch = kit().pinch; hovered && pinch) {
        navigate(desk, shot, dvec2(0.0), pinch->panPixels, pinch->magnification);
    }
    if (ImGui::IsItemDeactivated() && !dragging_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left)) {
        click(desk, shot, pixel);
    }
    if (!active) {
        handleDrag_.reset();
    }
}

} // namespace viewlab
