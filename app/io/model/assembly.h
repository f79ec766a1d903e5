#pragma once

#include "io/model/geometry.h"

// The steps from a Geometry to a model of one mesh. A reader adds its materials between the two.

namespace viewlab::reader {

/// Leaves out what has no position, cuts the polygons into triangles, and makes the normals that are missing.
void buildShape(Geometry& geometry, Warnings& warnings, const Stage& stage);

/// Gives the model its mesh and its groups.
void finishModel(Geometry& geometry, Model& model, const Stage& stage);

/// Both steps.
Model modelOf(Geometry& geometry, Warnings& warnings, const Stage& stage);

} // namespace viewlab::reader
