#pragma once

#include "camera/pipeline.h"

namespace viewlab {

enum class ZoomBy { Distance, Fov };

constexpr auto choicesOf(ZoomBy /*tag*/) {
    using C = Choice<ZoomBy>;
    return std::array{C{ZoomBy::Distance, "distance", "Distance"}, C{ZoomBy::Fov, "fov", "FOV"}};
}

/// Turns the scene the way the pointer moved: x to the right and y down, in degrees. φ stops at the poles.
Spherical orbited(Spherical from, const dvec2& dragDeg);
void orbit(Camera& camera, const dvec2& dragDeg);

/// Moves eye and target so that what lies at the target shifts by this many picture pixels (y down).
void pan(Camera& camera, const Pipeline& pipeline, const dvec2& dragPixels);

/// Makes what lies at the target `magnification` times as large. A parallel lens always scales its window.
void zoom(Camera& camera, double magnification, ZoomBy method);

/// Centres the box and makes it fill the picture from the present direction, moving planes that would cut it.
void frameBounds(Camera& camera, const Box& worldBounds, PixelSize available);

/// Moves manual near and far planes out as far as needed for the box to lie between them.
void widenPlanes(Camera& camera, const Box& worldBounds);

/// Makes the planes that are in effect the manual ones.
void holdPlanes(Camera& camera, const Pipeline& pipeline);

/// Moves the near or the far plane. A drag stops short of making the volume empty; typing may go further.
void dragPlane(Camera& camera, const Pipeline& start, ClipPlane plane, double distance);

/// Frees a parallel lens's size from D, and leaves its matrix as it is.
void fixParallelSize(Lens& lens, const Placement& placement);

/// Changes the kind of lens, keeping the size of what lies at the target. The eye stays where it is.
void switchLens(Camera& camera, LensKind kind, const Pipeline& pipeline);

/// Half the height of what the picture shows at the target's depth.
double halfHeightAtTarget(const Pipeline& pipeline);

/// Walks the camera and changes the FOV together, so that what lies at the target keeps its size and the
/// planes keep their places in the world. An FOV of 0 is the orthographic lens.
Camera dollyZoomed(const Pipeline& from, double fovyDeg);

} // namespace viewlab
