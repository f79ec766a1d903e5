#include "render/painted_vertices.h"

#include <utility>

namespace viewlab {

bool isOnlyAColor(const Mesh& mesh, std::int32_t material) {
    const Material* const own = material != kNoMaterial ? &mesh.materials[material] : nullptr;
    return own != nullptr && own->opacity >= 1.0F && !own->isTextured() && own->emission == glm::vec3(0.0F);
}

std::optional<PaintedVertices> paintVertices(const Mesh& mesh) {
    constexpr std::size_t kLeastMaterials = 256;
    if (mesh.materials.size() < kLeastMaterials || !mesh.colors.empty()) {
        return std::nullopt;
    }
    PaintedVertices painted{.colors = std::vector(mesh.positions.size(), glm::vec3(0.0F)),
                            .triangles = mesh.triangles};
    // One material is finished before the next, so only the latest copy of a vertex can serve again.
    std::vector<std::int32_t> latestMaterial(mesh.positions.size(), kNoMaterial);
    std::vector<VertexIndex> latestCopy(mesh.positions.size());
    for (const MaterialRun& run : runsInDrawingOrder(mesh)) {
        if (!isOnlyAColor(mesh, run.material)) {
            continue;
        }
        for (glm::uvec3& triangle :
             std::span(painted.triangles).subspan(run.firstTriangle, run.triangleCount)) {
            for (VertexIndex* corner : {&triangle.x, &triangle.y, &triangle.z}) {
                const VertexIndex vertex = *corner;
                if (const std::int32_t before = std::exchange(latestMaterial[vertex], run.material);
                    before == kNoMaterial) {
                    latestCopy[vertex] = vertex;
                    painted.colors[vertex] = mesh.materials[run.material].diffuse;
                } else if (before != run.material) {
                    latestCopy[vertex] = static_cast<VertexIndex>(painted.colors.size());
                    painted.colors.push_back(mesh.materials[run.material].diffuse);
                    painted.copiedFrom.push_back(vertex);
                }
                *corner = latestCopy[vertex];
            }
        }
    }
    return painted;
}

} // namespace viewlab
