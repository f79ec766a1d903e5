#include "scene/mesh.h"

namespace viewlab {

std::vector<VertexIndex> Mesh::face(std::size_t index) const {
    if (faceStarts.empty()) {
        const glm::uvec3& corners = triangles[index];
        return {sourceVertex(corners.x), sourceVertex(corners.y), sourceVertex(corners.z)};
    }
    return {faceCorners.begin() + faceStarts[index], faceCorners.begin() + faceStarts[index + 1]};
}

std::size_t Mesh::faceOfTriangle(std::size_t triangle) const {
    std::size_t low = 0;
    std::size_t high = faceCount();
    while (high - low > 1) {
        const std::size_t middle = (low + high) / 2;
        (firstTriangleOfFace(middle) <= triangle ? low : high) = middle;
    }
    return low;
}

std::vector<MaterialRun> runsInDrawingOrder(const Mesh& mesh) {
    std::vector<MaterialRun> runs = mesh.runs;
    std::ranges::stable_sort(runs, {}, &MaterialRun::material);
    return runs;
}

std::optional<std::size_t> triangleAtVertex(const Mesh& mesh, VertexIndex vertex, std::size_t nearTriangle) {
    const std::size_t count = mesh.triangles.size();
    const auto hasVertex = [&](std::size_t index) {
        const glm::uvec3& t = mesh.triangles[index];
        return mesh.sourceVertex(t.x) == vertex || mesh.sourceVertex(t.y) == vertex ||
               mesh.sourceVertex(t.z) == vertex;
    };
    if (nearTriangle >= count) {
        return std::nullopt;
    }
    if (hasVertex(nearTriangle)) {
        return nearTriangle;
    }
    const std::size_t first = mesh.firstTriangleOfFace(mesh.faceOfTriangle(nearTriangle));
    for (std::size_t i = 0; i < count; ++i) {
        if (const std::size_t index = first + i < count ? first + i : first + i - count; hasVertex(index)) {
            return index;
        }
    }
    return std::nullopt;
}

} // namespace viewlab
