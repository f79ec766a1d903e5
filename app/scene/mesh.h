#pragma once

#include "base/color.h"
#include "base/geometry.h"
#include "base/image.h"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace viewlab {

using VertexIndex = std::uint32_t;

enum class Wrap { Repeat, Clamp, Mirror };

/// How a texture is read.
struct Sampling {
    Wrap across = Wrap::Repeat;
    Wrap up = Wrap::Repeat;
    bool blocky = false; ///< enlarged texels stay squares

    bool operator==(const Sampling&) const = default;
};

struct Material {
    std::string name;
    glm::vec3 diffuse{0.8F};
    float opacity = 1.0F;
    std::filesystem::path texturePath;    ///< the file that was found; empty if there is none
    std::shared_ptr<const Image> texture; ///< texture coordinate (0, 0) is its lower left corner
    bool textureHasAlpha = false;
    /// Added after lighting. Its own texture multiplies it, or else the diffuse one.
    glm::vec3 emission{0.0F};
    std::shared_ptr<const Image> emissionTexture;
    Sampling sampling;

    bool isTextured() const { return texture || emissionTexture; }
    /// An emission that its own texture was to mask goes too, or the whole surface would glow.
    Material withoutTextures() const {
        Material plain = *this;
        plain.emission = emissionTexture ? glm::vec3(0.0F) : emission;
        plain.texture = plain.emissionTexture = nullptr;
        plain.textureHasAlpha = false;
        return plain;
    }
};

constexpr std::int32_t kNoMaterial = -1;

/// Consecutive triangles with one material.
struct MaterialRun {
    std::uint32_t firstTriangle = 0;
    std::uint32_t triangleCount = 0;
    std::int32_t material = kNoMaterial;
};

/// What decides whether a mesh stands out against a background.
struct Tones {
    float dark = 0.5F;        ///< a quarter of its area is no brighter than this
    float pale = 0.5F;        ///< and a quarter no darker than this
    float meanOpacity = 1.0F; ///< of the materials that are not invisible
};

/// Geometry and topology, ready to draw. It never changes once built, so objects, undo steps and threads
/// share it.
struct Mesh {
    /// Object coordinates are origin + position. Floats alone would lose survey coordinates. The origin is
    /// zero for a mesh that lies around zero anyway.
    dvec3 origin{0.0};

    /// The source's vertices in the source's order, then copies of those that need a second normal, colour
    /// or texture coordinate.
    std::vector<glm::vec3> positions;
    std::vector<VertexIndex> copiedFrom; ///< for each copy, the source vertex it repeats

    // Each is empty or as long as `positions`.
    std::vector<glm::vec3> normals; ///< need not have unit length; zero means "shade flat"
    std::vector<glm::vec2> uvs;
    std::vector<glm::u8vec4> colors;

    /// In the order of the faces; a face of n corners gives exactly n − 2 triangles, wound as it is.
    std::vector<glm::uvec3> triangles;
    /// Face i has the source vertices faceCorners[faceStarts[i] .. faceStarts[i + 1]). Both are empty when
    /// every face is a triangle.
    std::vector<std::uint32_t> faceStarts;
    std::vector<VertexIndex> faceCorners;

    std::vector<glm::uvec2> lines;
    std::vector<VertexIndex> points;

    std::vector<Material> materials;
    std::vector<MaterialRun> runs; ///< cover all triangles, in order

    Box bounds; ///< of the vertices in use, in object coordinates

    /// Sorted. The source gives these no position, so nothing uses them, and they lie on a vertex that has
    /// one.
    std::vector<VertexIndex> undefinedVertices;

    // What surveyLooks finds.
    bool colorsAreFiller = false; ///< the materials say more
    bool colorsHaveAlpha = false;
    bool hasBackToBackFaces = false;
    Tones tones;

    bool isDefined(VertexIndex vertex) const {
        return !std::ranges::binary_search(undefinedVertices, vertex);
    }
    std::size_t sourceVertexCount() const { return positions.size() - copiedFrom.size(); }
    VertexIndex sourceVertex(VertexIndex vertex) const {
        return vertex < sourceVertexCount() ? vertex : copiedFrom[vertex - sourceVertexCount()];
    }
    dvec3 objectPosition(VertexIndex vertex) const { return origin + dvec3(positions[vertex]); }

    /// Along the triangle's normal, and as long as twice its area.
    dvec3 crossOfSides(const glm::uvec3& triangle) const {
        const dvec3 a(positions[triangle.x]);
        return glm::cross(dvec3(positions[triangle.y]) - a, dvec3(positions[triangle.z]) - a);
    }
    std::size_t primitiveCount() const { return triangles.size() + lines.size() + points.size(); }
    std::size_t faceCount() const { return faceStarts.empty() ? triangles.size() : faceStarts.size() - 1; }
    /// The source vertices around a face.
    std::vector<VertexIndex> face(std::size_t index) const;
    std::size_t firstTriangleOfFace(std::size_t index) const {
        return faceStarts.empty() ? index : faceStarts[index] - 2 * index;
    }
    std::size_t faceOfTriangle(std::size_t triangle) const;
};

/// Visits each vertex index of the triangles, then of the lines, then of the points. `visit` may change the
/// index if the mesh is not const.
template <class MaybeConstMesh, class Visit>
void forEachCorner(MaybeConstMesh& mesh, const Visit& visit) {
    for (auto& triangle : mesh.triangles) {
        visit(triangle.x);
        visit(triangle.y);
        visit(triangle.z);
    }
    for (auto& line : mesh.lines) {
        visit(line.x);
        visit(line.y);
    }
    std::ranges::for_each(mesh.points, visit);
}

/// The runs as they are drawn. Sorted by material, a file that switches material ten thousand times still
/// takes one draw for each.
std::vector<MaterialRun> runsInDrawingOrder(const Mesh& mesh);

/// A triangle that has this source vertex as a corner. The search starts at `nearTriangle`, and then
/// goes on from the start of that one's face.
std::optional<std::size_t> triangleAtVertex(const Mesh& mesh, VertexIndex vertex,
                                            std::size_t nearTriangle = 0);

} // namespace viewlab
