#pragma once

#include "scene/frame.h"
#include "views/painter.h"

namespace viewlab {

// Marks that every kind of view shares. `world` paints in world coordinates.

/// A floor under the scene that fades with distance.
void paintGrid(const Painter& world, const Box& worldBounds, UpAxis upAxis);

/// Arrows for x, y and z from one point. A negative length turns an axis round.
void paintAxes(const Painter& space, const dvec3& origin, const dvec3& lengths, std::string_view suffix = "");

/// The world's axes, if the origin is anywhere near the scene.
void paintWorldAxes(const Painter& world, const Box& worldBounds);

/// Small axes that show which way the world is turned. They stand in the lower left corner, or in the lower
/// right if one of the shot's handles is in the way.
void paintCompass(Shot& shot);

/// A named box for each model that could not be read.
void paintPlaceholders(const Painter& world, const Frame& frame);

/// The selected object's box, and the handles that move it.
void paintSelection(Shot& shot, const Frame& frame);

/// The traced triangle, and what clipping leaves of it.
void paintTracedTriangle(const Painter& world, const Frame& frame);

/// Where the edges of the scene's box, carried on for ever, meet.
void paintVanishingPoints(Shot& shot, const Box& worldBounds);

} // namespace viewlab
