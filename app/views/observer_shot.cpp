#include "views/observer_shot.h"

#include "base/text.h"
#include "views/camera_marks.h"
#include "views/guides.h"
#include "views/hidden_labels.h"
#include "views/parent_spaces.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

/// Keeps `fovDeg` across whichever side of the picture is the tighter one for a scene this much wider than
/// high.
double fittingFovy(double fovDeg, PixelSize size, double sceneAspect) {
    const double squeeze = std::max(1.0, sceneAspect * size.height / std::max(size.width, 1));
    return glm::degrees(2.0 * std::atan(squeeze * std::tan(glm::radians(fovDeg) / 2.0)));
}

Shot beginOutsideShot(const Frame& frame, const Look& look, const Pipeline& viewer) {
    Shot shot = beginShot(frame, look);
    shot.clipFromView = viewer.clipFromEye;
    shot.viewFromWorld = viewer.eyeFromWorld;
    shot.lightFromWorld = dmat3(viewer.eyeFromWorld);
    // These belong to the studied camera's own picture.
    shot.display.depthTest = true;
    shot.display.cullBackFaces = false;
    shot.display.checker = std::min(shot.display.checker, Checker::PerspectiveCorrect);
    return shot;
}

Ghosting ghostingAt(const Pipeline& p, double stage) {
    // With no usable volume, a matrix that fails every test makes everything a ghost.
    const dmat4 nowhere = fromRows({}, {}, {}, {0, 0, 0, -1});
    const bool hasVolume = p.drawable && !(isPerspective(p.camera.lens.kind) && p.camera.lens.zNear == 0.0);
    return {hasVolume ? glFromConvention(p.convention) * p.clipFromWorld() : nowhere,
            static_cast<float>(0.2 * presence(stage, 4.0, 4.5)),
            static_cast<float>(presence(stage, 3.0, 2.7))};
}

std::optional<Inset> nearPlaneInset(const Pipeline& p, const dmat4& clipFromEye, double opacity) {
    if (!p.drawable || opacity <= 0.0) {
        return std::nullopt;
    }
    const dvec2 size = p.picture.vec();
    const Viewport& v = p.viewport;
    const double bottom = p.convention.api == Api::OpenGl ? v.y : size.y - v.y - v.height;
    Inset inset{{}, dvec4(dvec2(v.x, bottom) / size, v.size() / size), static_cast<float>(0.9 * opacity)};
    const double up = p.convention.api == Api::Vulkan ? -1.0 : 1.0;
    for (unsigned i = 0; i < inset.corners.size(); ++i) {
        const auto corner =
            pointOnPlane(p, {(i & 1U) != 0 ? 1.0 : -1.0, (i & 2U) != 0 ? up : -up}, ClipPlane::Near);
        if (!corner) {
            return std::nullopt;
        }
        inset.corners[i] = clipFromEye * dvec4(*corner, 1.0);
    }
    return inset;
}

/// For labels to keep off: the marks but for the faint grid, and far more so, lines that fill the picture on
/// the near plane and the box of each of the first few objects.
std::vector<Segment> linesToAvoid(const Shot& shot) {
    constexpr std::size_t kMostObjects = 8;
    Shot scratch{.look = shot.look, .viewport = shot.viewport};
    const auto join = [&](const dmat4& clipFromSpace, std::span<const dvec3> corners) {
        const Painter space(scratch, clipFromSpace);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                space.line(corners[i], corners[j], {Color(1.0F), 2.0});
            }
        }
    };
    for (const Surface& surface :
         std::span(shot.surfaces).first(std::min(shot.surfaces.size(), kMostObjects))) {
        join(shot.clipFromWorld() * surface.worldFromObject, surface.mesh->bounds.corners());
    }
    if (shot.inset) {
        const auto& [origin, right, up, opposite] = shot.inset->corners;
        join(dmat4(right - origin, up - origin, dvec4(0.0), origin),
             std::array<dvec3, 4>{{{0.3, 0.3, 0}, {0.7, 0.3, 0}, {0.3, 0.7, 0}, {0.7, 0.7, 0}}});
    }
    std::ranges::copy_if(shot.diagram.segments, std::back_inserter(scratch.diagram.segments),
                         [](const Segment& segment) { return segment.fromColor.a > 0.4F; });
    return std::move(scratch.diagram.segments);
}

void paintPictureFrame(Shot& shot, const Pipeline& p, const dmat4& clipFromClip, double opacity) {
    const Painter window(shot, clipFromClip * glm::inverse(p.windowFromNdc), opacity);
    const dvec3 size(p.picture.vec(), 0.5);
    const std::array<dvec3, 4> corners{{{0, 0, size.z}, {size.x, 0, size.z}, size, {0, size.y, size.z}}};
    const Color color = shot.palette().faintInk;
    window.outline(corners, {color, 1.0, Behind::Shown});
    window.label("(0, 0)", corners[0], corners[3], color);
    window.label(fmt::format("({}, {})", p.picture.width, p.picture.height), corners[2], corners[1], color);
}

} // namespace

Camera observerCamera(const Spherical& orbit, PixelSize size) {
    return {{orbit, UpAxis::Y},
            {.fovyDeg = fittingFovy(kObserverFovyDeg, size, kObserverAspect),
             .zNear = 0.05 * orbit.distance,
             .zFar = 20.0 + 20.0 * orbit.distance}};
}

Shot observerShot(const Frame& frame, const Framing& framing, const Look& look) {
    const Document& document = frame.document;
    const Pipeline& p = frame.pipeline;
    const double stage = stageOfSurroundings(frame, look, std::min(document.observer.stage, lastStage(p)));
    const Staging staging = stagingAt(frame, framing, stage);
    const Pipeline viewer = makePipeline(observerCamera(document.observer.orbit, look.size), look.size);
    Shot shot = beginOutsideShot(frame, look, viewer);
    shot.lightFromWorld *= staging.turnFromWorld;
    shot.viewFromWorld *= staging.displayFromWorld;
    if (stage < stageOf(Space::World)) {
        shot.viewFromWorld *= stageParentSpaces(shot, frame, framing, document.observer.stage);
    } else {
        shot.ghosting = ghostingAt(p, stage);
    }

    const double placed = presence(stage, 1.0, 0.6);
    const dmat4 clipFromEye = shot.clipFromWorld() * glm::inverse(p.eyeFromWorld);
    const Painter world(shot, shot.clipFromWorld(), placed);
    const Painter eye(shot, clipFromEye, placed);
    const Painter inWorldSpace = world.fadedBy(presence(stage, 1.0, 1.7));
    if (frame.trace) {
        paintTracedTriangle(world, frame);
        paintProjector(eye, p, *frame.trace, stage);
    }
    paintVolume(eye, p, staging, stage, frame.notation);
    if (look.guides && look.orbitMarks && std::holds_alternative<Spherical>(p.camera.placement.form)) {
        paintOrbit(inWorldSpace.ranked(Rank::Camera), p);
    }
    const Painter atTheEye = eye.fadedBy(presence(stage, 2.0, 2.3));
    if (look.guides) {
        paintFov(atTheEye.ranked(Rank::Camera), p, frame.notation);
        paintUp(inWorldSpace.ranked(Rank::Guide), p, 0.15 * framing.sphere.radius, frame.notation);
    }
    paintBackwardSight(atTheEye, p, 0.25 * framing.sphere.radius);
    paintCameraBody(atTheEye, p, 0.055 * framing.sphere.radius);
    if (look.guides) {
        const Painter axes(shot, viewer.clipFromWorld() * staging.displayFromAxes, presence(stage, 1.0, 0.9));
        paintAxes(axes, staging.axes.origin, staging.axes.lengths, stage < 1.5 ? "′" : "");
    }
    if (shot.display.grid) {
        paintGrid(inWorldSpace, frame.worldBounds, p.camera.placement.upAxis);
    }
    if (shot.display.axes) {
        paintWorldAxes(inWorldSpace, frame.worldBounds);
    }
    if (stage > 4.9) {
        paintPictureFrame(shot, p, clipFromEye * glm::inverse(p.clipFromEye), presence(stage, 5.0, 4.9));
    }
    if (stage >= stageOf(Space::World) && stage <= stageOf(Space::Eye)) {
        paintPlaceholders(world, frame);
        if (document.objects.size() > 1) {
            paintSelection(shot, frame);
        }
        if (look.handles && stage == stageOf(Space::World)) {
            addCameraHandles(shot, p, staging.reach);
        }
    }
    shot.inset = nearPlaneInset(p, clipFromEye, placed * presence(stage, 3.0, 3.4));
    dropHiddenLabels(shot);
    placeLabels(shot.diagram, look.size, linesToAvoid(shot));
    return shot;
}

Camera planCamera(StandardView view, UpAxis upAxis, const Sphere& shown, PixelSize size) {
    // At 90°, a parallel lens's half-height equals D.
    Camera camera{
        {Spherical{shown.centre, shown.radius}, upAxis},
        {LensKind::Orthographic, fittingFovy(90.0, size, 1.0), -200.0 * shown.radius, 200.0 * shown.radius}};
    turnTo(camera.placement, view);
    return camera;
}

Shot planShot(const Frame& frame, const Camera& plan, const Look& look) {
    const Pipeline& p = frame.pipeline;
    const double stage = stageOf(Space::World);
    Shot shot = beginOutsideShot(frame, look, makePipeline(plan, look.size));
    shot.ghosting = ghostingAt(p, stage);
    const Painter world(shot, shot.clipFromWorld());
    const Painter eye = world.within(glm::inverse(p.eyeFromWorld));
    const Staging staging{.reach = drawnReach(frame)};
    if (frame.trace) {
        paintTracedTriangle(world, frame);
        paintProjector(eye, p, *frame.trace, stage);
    }
    paintVolume(eye, p, staging, stage, frame.notation);
    paintCameraBody(eye, p, 0.055 * toSpherical(plan.placement).distance);
    if (shot.display.grid) {
        paintGrid(world, frame.worldBounds, p.camera.placement.upAxis);
    }
    paintPlaceholders(world, frame);
    paintSelection(shot, frame);
    if (look.handles) {
        addCameraHandles(shot, p, staging.reach);
    }
    if (shot.display.axes) {
        paintCompass(shot);
    }
    placeLabels(shot.diagram, look.size, linesToAvoid(shot));
    return shot;
}

} // namespace viewlab
