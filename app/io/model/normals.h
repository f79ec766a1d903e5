#pragma once

#include "io/model/geometry.h"

namespace viewlab::reader {

/// Gives a normal to each corner that the file gave none: by its face's smoothing group, else by smoothing
/// over edges that bend less than 40°. Corners of flat faces stay without. Needs the mesh's positions.
void completeNormals(Geometry& geometry, const Stage& stage);

} // namespace viewlab::reader
