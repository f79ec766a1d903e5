#pragma once

#include "scene/mesh.h"

namespace viewlab {

/// Whether two triangles face opposite ways at one corner's position, as the two sides of a sheet do. In a
/// large mesh, one of the two must be among some thousands of evenly spaced samples.
bool findsBackToBackFaces(const Mesh& mesh);

} // namespace viewlab
