#pragma once

#include "base/limits.h"
#include "io/model/problems.h"
#include "io/model/progress.h"
#include "scene/mesh.h"

namespace viewlab::reader {

constexpr std::uint32_t kNoIndex = 0xFFFFFFFF;

/// For each triangle, the normals or the texture coordinates of its corners. Most large files have none, or
/// number them as the vertices; neither case takes any memory.
struct CornerIndices {
    enum class Form { Absent, AsVertices, Listed };

    Form form = Form::Absent;
    std::vector<glm::uvec3> listed;

    glm::uvec3 at(std::size_t triangle, const glm::uvec3& vertices) const {
        return form == Form::Listed       ? listed[triangle]
               : form == Form::AsVertices ? vertices
                                          : glm::uvec3(kNoIndex);
    }
    /// Changes to the listed form, in which single indices can be set.
    void spellOut(const std::vector<glm::uvec3>& triangles);
};

constexpr std::uint32_t kFlatGroup = 0;
constexpr std::uint32_t kUngrouped = kNoIndex; ///< smoothed where its edges bend little

struct SmoothingRun {
    std::uint32_t firstTriangle = 0;
    std::uint32_t group = kUngrouped;
};

/// A component of a vertex colour that the file does not give.
constexpr float kUnwritten = -1.0F;

/// Of a vertex that has none, among others that have.
constexpr glm::u8vec4 kPlainVertexColor(204, 204, 204, 255);

/// A mesh as a file gives it. Indices count from 0 and are in range, or kNoIndex.
struct Geometry {
    std::vector<dvec3> positions; ///< NaN where the file has no finite number
    std::optional<Fault> firstUndefinedVertex;
    std::vector<glm::vec4> colors; ///< as written; ends at the last vertex that has one
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;

    Mesh mesh; ///< has the elements only, and its polygons are fans
    CornerIndices cornerUvs;
    CornerIndices cornerNormals;
    std::vector<SmoothingRun> smoothing{{}};
    std::vector<glm::u8vec4> triangleColors; ///< empty, or one for each triangle
    std::vector<MeshGroup> groups;

    /// Takes it for undefined, and remembers the first such, unless it is within the limit.
    void addPosition(const dvec3& position, LineNumber line = 0) {
        positions.push_back(position);
        if (!(std::abs(position.x) + std::abs(position.y) + std::abs(position.z) <=
              limits::kModelCoordinate)) {
            undefineLastPosition(line);
        }
    }
    /// Of three corners or more.
    void addFace(std::span<const VertexIndex> corners);

private:
    void undefineLastPosition(LineNumber line);
};

/// Starts after the elements that the mesh has so far.
MeshGroup groupFromHere(std::string_view name, const Mesh& mesh);

/// Lists the corners of the faces so far, which are all triangles, so that a polygon can follow.
void startListingFaces(Mesh& mesh);

/// Throws Fault for more vertices, triangles, corners or lines than a model may have.
void checkItemCount(std::uintmax_t count);

} // namespace viewlab::reader
