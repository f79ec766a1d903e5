#pragma once

#include "scene/mesh.h"

namespace viewlab {

/// A mesh's vertices with their materials' colours, so that thousands of materials need not be a draw each.
struct PaintedVertices {
    std::vector<VertexIndex> copiedFrom; ///< for those that are added, where materials meet
    std::vector<glm::vec3> colors;       ///< of the mesh's vertices, and then of those
    std::vector<glm::uvec3> triangles;   ///< in the mesh's order
};

/// Opaque, with no texture and no glow.
bool isOnlyAColor(const Mesh& mesh, std::int32_t material);

/// Absent if the mesh has few materials, or colours of its own.
std::optional<PaintedVertices> paintVertices(const Mesh& mesh);

} // namespace viewlab
