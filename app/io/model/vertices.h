#pragma once

#include "io/model/geometry.h"

namespace viewlab::reader {

/// Moves the positions and colours into the mesh, and sets its bounds and origin. A file without elements
/// becomes a cloud of points.
void placeVertices(Geometry& geometry, Warnings& warnings);

/// Moves the normals, texture coordinates and triangles' colours into the mesh, copying each vertex whose
/// corners differ in them.
void attachAttributes(Geometry& geometry, const Stage& stage);

} // namespace viewlab::reader
