#include "views/camera_shot.h"

#include "base/text.h"
#include "views/depth_picture.h"
#include "views/guides.h"
#include "views/hidden_labels.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

Viewport lowerLeftViewport(const Pipeline& p, PixelSize size) {
    const dvec2 k = size.vec() / p.picture.vec();
    const Viewport& v = p.viewport;
    const double y = p.convention.api == Api::OpenGl ? v.y : p.picture.height - v.y - v.height;
    const dvec2 corner = glm::round(k * dvec2(v.x, y));
    const dvec2 extent = glm::max(glm::round(k * v.size()), 1.0);
    return {corner.x, corner.y, extent.x, extent.y};
}

/// A model's back faces are marked only while a plane cuts it: many files have some faces wound backwards.
void markCutSurfaces(Shot& shot, const Pipeline& p) {
    for (Surface& surface : shot.surfaces) {
        for (const dvec3& corner : surface.mesh->bounds.corners()) {
            const dvec4 clip = p.clipFromWorld() * surface.worldFromObject * dvec4(corner, 1.0);
            const bool solid = glm::all(glm::greaterThan(surface.mesh->bounds.size(), dvec3(0.0)));
            surface.markInside |= solid && !p.camera.automaticPlanes &&
                                  glm::dot(clipPlaneEquation(ClipPlane::Near, p.convention), clip) < 0.0;
        }
    }
}

void paintTracedLetters(const Painter& world, const Frame& frame, const Trace& trace) {
    const Color color = world.palette().ink;
    const std::vector<dvec3>& corners = frame.tracedTriangle;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        world.label({"ABC"[i]}, corners[i], (corners[0] + corners[1] + corners[2]) / 3.0, color);
    }
    if (corners.empty() || frame.document.why.figure == WhyFigure::Buffers) {
        world.dot(trace.world, color, 6.0);
    }
    if (corners.empty()) {
        world.label("P", trace.world, frame.worldBounds.sphere().centre + dvec3(1e-9), color);
    }
}

void paintTracedPixel(Shot& shot, const Frame& frame, const Trace& trace) {
    const Painter world(shot, shot.clipFromWorld());
    paintTracedTriangle(world, frame);
    if (shot.look.lettersTraced) {
        paintTracedLetters(world, frame, trace);
        return;
    }
    if (!trace.window) {
        return;
    }
    const dvec3 point(trace.world);
    const bool kept = trace.clippedBy.empty();
    const Color color = kept ? shot.palette().accent : shot.palette().bad;
    const dvec2 pixel = pixelAt(frame.pipeline, trace.window.value_or(dvec3(0.0)));
    // An enlarged picture says which pixels it counts.
    const PixelSize picture = frame.pipeline.picture;
    const std::string of =
        picture == shot.look.size ? "" : fmt::format(" of {} × {}", picture.width, picture.height);
    world.dot(point, color, 8.0);
    world.label(kept ? fmt::format("pixel {:.0f}, {:.0f}{}", pixel.x, pixel.y, of)
                     : fmt::format("clipped by {}", choiceOf(trace.clippedBy.front()).key),
                point, frame.worldBounds.sphere().centre + dvec3(1e-9), color);
}

void paintViewportEdge(Shot& shot) {
    const Viewport& v = shot.viewport;
    const double top = shot.look.size.height - v.y - v.height;
    const std::array<dvec3, 4> corners{{{v.x, top, 0},
                                        {v.x + v.width, top, 0},
                                        {v.x + v.width, top + v.height, 0},
                                        {v.x, top + v.height, 0}}};
    Painter::inPixels(shot).outline(corners, {shot.palette().faintInk, 1.0, Behind::Shown, true});
}

} // namespace

Shot cameraShot(const Frame& frame, const Look& look) {
    const Pipeline& p = frame.pipeline;
    Shot shot = beginShot(frame, look);
    const Display& display = shot.display;
    shot.viewport = lowerLeftViewport(p, look.size);
    shot.depth = depthSetupOf(p, display.depthFormat);
    if (!p.drawable) {
        shot.surfaces.clear();
        return shot;
    }
    shot.viewFromWorld = p.eyeFromWorld;
    // Only the API's layout is undone here. Reversed depth stays reversed, since the buffer is real.
    shot.clipFromView = glFromConvention({p.convention.api, false}) * p.clipFromEye;
    const dvec2 flips(shot.clipFromView[0][0] < 0.0 ? -1.0 : 1.0, shot.clipFromView[1][1] < 0.0 ? -1.0 : 1.0);
    const double facing = showsMirrored(shot.clipFromView, shot.depth.reversed) ? -1.0 : 1.0;
    shot.lightFromWorld = dmat3(scaling({flips, facing * flips.x * flips.y}) * p.eyeFromWorld);
    markCutSurfaces(shot, p);

    const Painter world(shot, shot.clipFromWorld());
    if (frame.trace) {
        paintTracedPixel(shot, frame, *frame.trace);
    }
    if (display.vanishingPoints) {
        paintVanishingPoints(shot, frame.worldBounds);
    }
    const bool inColor = display.depthPicture == DepthPicture::Off;
    if (display.grid && inColor) {
        paintGrid(world, frame.worldBounds, p.camera.placement.upAxis);
    }
    if (display.axes && inColor) {
        paintWorldAxes(world, frame.worldBounds);
        paintCompass(shot);
    }
    if (look.handles && p.camera.viewport) {
        paintViewportEdge(shot);
    }
    paintPlaceholders(world, frame);
    paintSelection(shot, frame);
    showDepthPicture(shot, frame);
    dropHiddenLabels(shot);
    placeLabels(shot.diagram, look.size);
    return shot;
}

DepthSetup depthSetupOf(const Pipeline& p, DepthFormat format) {
    return {format, p.camera.depthRange, p.convention.reversedZ,
            p.convention.reversedZ || p.convention.api != Api::OpenGl};
}

PixelSize fitPicture(PixelSize picture, PixelSize room) {
    const dvec2 ratios = room.vec() / picture.vec();
    const glm::ivec2 size(glm::max(glm::round(picture.vec() * std::min(ratios.x, ratios.y)), 1.0));
    return {size.x, size.y};
}

} // namespace viewlab
