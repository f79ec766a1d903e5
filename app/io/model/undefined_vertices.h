#pragma once

#include "io/model/geometry.h"

namespace viewlab::reader {

/// Removes the faces, lines and points that use a vertex whose position is NaN, with a warning. The vertices
/// keep their numbers. Throws Fault if nothing is left.
void leaveOutUndefinedVertices(Geometry& geometry, Warnings& warnings);

} // namespace viewlab::reader
