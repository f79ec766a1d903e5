#include "io/model/undefined_vertices.h"

#include "base/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace viewlab::reader {
namespace {

template <class Item>
void keepMarked(std::vector<Item>& items, const std::vector<std::uint32_t>& keptBefore) {
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (keptBefore[i + 1] > keptBefore[i]) {
            items[keptBefore[i]] = items[i];
        }
    }
    items.resize(items.empty() ? 0 : keptBefore.back());
}

template <class Element, class IsUndefined>
void leaveOut(std::vector<Element>& elements, std::vector<MeshGroup>& groups, std::uint32_t MeshGroup::*first,
              IsUndefined isUndefined) {
    std::vector<std::uint32_t> keptBefore{0};
    for (const Element& element : elements) {
        keptBefore.push_back(keptBefore.back() + (isUndefined(element) ? 0 : 1));
    }
    keepMarked(elements, keptBefore);
    for (MeshGroup& group : groups) {
        group.*first = keptBefore[group.*first];
    }
}

template <class IsUndefined>
void leaveOutFaces(Geometry& geometry, IsUndefined isUndefined) {
    Mesh& mesh = geometry.mesh;
    std::vector<std::uint32_t> keptBefore{0}; // for each triangle, and for the end
    std::vector<std::uint32_t> starts{0};
    std::vector<VertexIndex> corners;
    for (std::size_t index = 0; index < mesh.faceCount(); ++index) {
        const std::array triangle{mesh.triangles[index].x, mesh.triangles[index].y, mesh.triangles[index].z};
        const std::span<const VertexIndex> face =
            mesh.faceStarts.empty()
                ? std::span<const VertexIndex>(triangle.begin(), triangle.end())
                : std::span<const VertexIndex>(mesh.faceCorners)
                      .subspan(mesh.faceStarts[index], mesh.faceStarts[index + 1] - mesh.faceStarts[index]);
        const bool kept = std::ranges::none_of(face, isUndefined);
        for (std::size_t corner = 2; corner < face.size(); ++corner) {
            keptBefore.push_back(keptBefore.back() + (kept ? 1 : 0));
        }
        if (kept && !mesh.faceStarts.empty()) {
            corners.insert(corners.end(), face.begin(), face.end());
            starts.push_back(static_cast<std::uint32_t>(corners.size()));
        }
    }
    const bool allTriangles = corners.size() == 3 * (starts.size() - 1);
    mesh.faceStarts = allTriangles ? std::vector<std::uint32_t>() : std::move(starts);
    mesh.faceCorners = allTriangles ? std::vector<VertexIndex>() : std::move(corners);
    keepMarked(mesh.triangles, keptBefore);
    keepMarked(geometry.cornerUvs.listed, keptBefore);
    keepMarked(geometry.cornerNormals.listed, keptBefore);
    keepMarked(geometry.triangleColors, keptBefore);
    for (MeshGroup& group : geometry.groups) {
        group.firstTriangle = keptBefore[group.firstTriangle];
    }
    for (MaterialRun& run : mesh.runs) {
        const std::uint32_t first = keptBefore[run.firstTriangle];
        run = {first, keptBefore[run.firstTriangle + run.triangleCount] - first, run.material};
    }
    std::erase_if(mesh.runs, [](const MaterialRun& run) { return run.triangleCount == 0; });
    for (SmoothingRun& run : geometry.smoothing) {
        run.firstTriangle = keptBefore[run.firstTriangle];
    }
}

} // namespace

void leaveOutUndefinedVertices(Geometry& geometry, Warnings& warnings) {
    if (!geometry.firstUndefinedVertex) {
        return;
    }
    Mesh& mesh = geometry.mesh;
    std::vector<dvec3>& positions = geometry.positions;
    const auto isUndefined = [&](VertexIndex vertex) { return std::isnan(positions[vertex].x); };
    const auto elements = [&] { return mesh.faceCount() + mesh.lines.size() + mesh.points.size(); };
    if (elements() == 0) {
        mesh.points.resize(positions.size());
        std::iota(mesh.points.begin(), mesh.points.end(), 0U);
    }
    const std::size_t before = elements();
    leaveOutFaces(geometry, isUndefined);
    leaveOut(mesh.lines, geometry.groups, &MeshGroup::firstLine,
             [&](const glm::uvec2& line) { return isUndefined(line.x) || isUndefined(line.y); });
    leaveOut(mesh.points, geometry.groups, &MeshGroup::firstPoint, isUndefined);

    const Fault& first = *geometry.firstUndefinedVertex;
    if (elements() == 0) {
        throw Fault(first.line,
                    fmt::format("{}, and without such vertices nothing is left to draw", first.what()));
    }
    const VertexIndex inUse = !mesh.triangles.empty() ? mesh.triangles[0].x
                              : !mesh.lines.empty()   ? mesh.lines[0].x
                                                      : mesh.points[0];
    for (VertexIndex vertex = 0; vertex < positions.size(); ++vertex) {
        if (isUndefined(vertex)) {
            mesh.undefinedVertices.push_back(vertex);
            positions[vertex] = positions[inUse];
        }
    }
    warnings.add(Topic::Shape, first.line,
                 fmt::format("{}; left out: {} like that, and {}", first.what(),
                             formatCount(mesh.undefinedVertices.size(), "vertex", "vertices"),
                             formatCount(before - elements(), "face, line or point that uses one",
                                         "faces, lines or points that use them")));
}

} // namespace viewlab::reader
