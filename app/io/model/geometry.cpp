#include "io/model/geometry.h"
#include "base/encoding.h"
#include "base/text.h"
#include <fmt/format.h>

namespace viewlab::reader {

void CornerIndices::spellOut(const std::vector<glm::uvec3>& triangles) {
    if (form == Form::Listed) {
        return;
    }
    listed.reserve(triangles.capacity());
    for (const glm::uvec3& vertices : triangles) {
        listed.push_back(at(0, vertices));
    }
    form = Form::Listed;
}

void Geometry::undefineLastPosition(LineNumber line) {
    positions.back() = dvec3(std::numeric_limits<double>::quiet_NaN());
    if (!firstUndefinedVertex) {
        firstUndefinedVertex.emplace(
            line, fmt::format("a vertex has a coordinate that is not a finite number within {}",
                              limits::kModelCoordinate));
    }
}

void Geometry::addFace(std::span<const VertexIndex> corners) {
    if (corners.size() > 3 && mesh.faceStarts.empty()) {
        startListingFaces(mesh);
    }
    for (std::size_t i = 2; i < corners.size(); ++i) {
        mesh.triangles.emplace_back(corners[0], corners[i - 1], corners[i]);
    }
    if (!mesh.faceStarts.empty()) {
        mesh.faceCorners.insert(mesh.faceCorners.end(), corners.begin(), corners.end());
        mesh.faceStarts.push_back(static_cast<std::uint32_t>(mesh.faceCorners.size()));
    }
}

MeshGroup groupFromHere(std::string_view name, const Mesh& mesh) {
    return {name.empty() ? "Unnamed" : onOneLine(nameAsUtf8(name)),
            static_cast<std::uint32_t>(mesh.triangles.size()), static_cast<std::uint32_t>(mesh.lines.size()),
            static_cast<std::uint32_t>(mesh.points.size())};
}

void startListingFaces(Mesh& mesh) {
    mesh.faceStarts.push_back(0);
    for (const glm::uvec3& triangle : mesh.triangles) {
        mesh.faceCorners.insert(mesh.faceCorners.end(), {triangle.x, triangle.y, triangle.z});
        mesh.faceStarts.push_back(static_cast<std::uint32_t>(mesh.faceCorners.size()));
    }
}

void checkItemCount(std::uintmax_t count) {
    if (count > limits::kModelItems) {
        throw Fault(
            0, fmt::format("the model is past the limit of {}",
                           formatCount(limits::kModelItems, "", "vertices, triangles, corners or lines")));
    }
}

} // namespace viewlab::reader
