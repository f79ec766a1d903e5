#pragma once

#include "scene/mesh.h"

namespace viewlab {

inline void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

inline void checkMesh(const Mesh& mesh) {
    const std::size_t count = mesh.positions.size();
    for (const std::size_t size : {mesh.normals.size(), mesh.uvs.size(), mesh.colors.size()}) {
        require(size == 0 || size == count);
    }
    for (const glm::vec3& vector : mesh.positions) {
        require(isFinite(dvec4(vector, 0.0)));
    }
    for (const glm::vec3& vector : mesh.normals) {
        require(isFinite(dvec4(vector, 0.0)));
    }
    for (const glm::vec2& uv : mesh.uvs) {
        require(isFinite(dvec4(uv, 0.0, 0.0)));
    }
    require(mesh.firstTriangleOfFace(mesh.faceCount()) == mesh.triangles.size());
    for (std::size_t face = 0; face < mesh.faceCount(); ++face) {
        const std::vector<VertexIndex> corners = mesh.face(face);
        for (std::size_t i = mesh.firstTriangleOfFace(face); i < mesh.firstTriangleOfFace(face + 1); ++i) {
            for (const VertexIndex vertex : {mesh.triangles[i].x, mesh.triangles[i].y, mesh.triangles[i].z}) {
                require(vertex < count && std::ranges::count(corners, mesh.sourceVertex(vertex)) > 0);
            }
        }
    }
    require(std::ranges::all_of(mesh.lines, [&](const glm::uvec2& l) { return l.x < count && l.y < count; }));
    require(std::ranges::all_of(mesh.points, [&](VertexIndex point) { return point < count; }));
    std::size_t covered = 0;
    for (const MaterialRun& run : mesh.runs) {
        require(run.firstTriangle == covered &&
                run.material < static_cast<std::int32_t>(mesh.materials.size()));
        covered += run.triangleCount;
    }
    require(covered == mesh.triangles.size() && !mesh.bounds.empty());
}

} // namespace viewlab
