#pragma once

#include "scene/mesh.h"

namespace viewlab {

/// The area of all triangles, in object units. It does not depend on how far the mesh is from zero.
double surfaceArea(const Mesh& mesh);

} // namespace viewlab
