#pragma once

#include "base/color.h"
#include "scene/mesh.h"

/// A mesh's colours as the CPU sees them.
namespace viewlab {

/// What a material's textures multiply its colours by.
struct Texels {
    Color diffuse{1.0F};
    glm::vec3 emission{1.0F};
};

/// The nearest ones.
Texels texelsAt(const Material& material, const dvec2& uv);

/// Fills in what a renderer needs to know about a mesh that is otherwise complete.
void surveyLooks(Mesh& mesh);

} // namespace viewlab
