#pragma once

#include "views/painter.h"
#include "views/stages.h"

namespace viewlab {

// The studied camera as others see it. `eye` paints in its eye space and `world` in world space.

/// 1 at the stage `full`, falling to 0 at the stage `gone`.
double presence(double stage, double full, double gone);

/// The view volume, with its near and far planes named in the units of the stage.
void paintVolume(const Painter& eye, const Pipeline& pipeline, const Staging& staging, double stage,
                 const Notation& names);

/// The camera's body at the eye, and the lines from it to the near plane.
void paintCameraBody(const Painter& eye, const Pipeline& pipeline, double size);

/// D as a radius, and φ and θ as arcs.
void paintOrbit(const Painter& world, const Pipeline& pipeline);

/// The angle between the top and the bottom of a perspective lens, as an arc at the eye.
void paintFov(const Painter& eye, const Pipeline& pipeline, const Notation& names);

/// The up vector that the camera was given, as an arrow of this length.
void paintUp(const Painter& world, const Pipeline& pipeline, double length, const Notation& names);

/// An arrow along the depth of a camera that looks the other way than its body does.
void paintBackwardSight(const Painter& eye, const Pipeline& pipeline, double length);

/// The traced point with its projector and its image on the near plane.
void paintProjector(const Painter& eye, const Pipeline& pipeline, const Trace& trace, double stage);

/// Where the projector with this NDC x and y meets a clip plane, in eye space.
std::optional<dvec3> pointOnPlane(const Pipeline& pipeline, const dvec2& ndc, ClipPlane plane);

/// Grips on the eye, the target and the middles of the near and far planes.
void addCameraHandles(Shot& shot, const Pipeline& pipeline, double reach);

} // namespace viewlab
