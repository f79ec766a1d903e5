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

struct ShownMesh {
    Mesh* mesh = nullptr;
    double areaScale = 1.0; ///< the area that its model shows of it, over its own
};

/// For the meshes of one model, which are toned alike. Their vertex colours always count.
void surveyLooks(std::span<const ShownMesh> parts);

} // namespace viewlab
