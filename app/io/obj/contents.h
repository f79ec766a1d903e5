#pragma once

#include "io/obj/problems.h"
#include "io/obj/progress.h"

namespace viewlab::obj {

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

/// The arguments of a statement, and where it is.
struct Mention {
    std::string text;
    LineNumber line = 0;
    /// In a file made by joining models, which of them: each new mtllib after a usemtl starts another.
    std::size_t part = 0;
};

constexpr std::uint32_t kFlatGroup = 0;
constexpr std::uint32_t kUngrouped = kNoIndex; ///< before any s statement

struct SmoothingRun {
    std::uint32_t firstTriangle = 0;
    std::uint32_t group = kUngrouped;
};

/// What an OBJ file says. Indices count from 0 and are in range, or kNoIndex.
struct Contents {
    std::vector<dvec3> positions; ///< NaN where the file has no finite number
    std::optional<Fault> firstUndefinedVertex;
    std::vector<glm::vec4> colors; ///< as written; ends at the last vertex that has one
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;

    /// Has the elements only: its polygons are fans, and its runs refer to `materialNames`.
    Mesh mesh;
    CornerIndices cornerUvs;
    CornerIndices cornerNormals;
    std::vector<SmoothingRun> smoothing{{}};

    std::vector<Mention> libraries;
    std::vector<Mention> materialNames; ///< those that faces use, each once in a part
    bool endsMidLine = false;
};

/// Reads blocks in turn, parses them in parallel and joins them in order. Throws InputError or Fault.
Contents readContents(const Path& path, const ObjTuning& tuning, Warnings& warnings, const Stage& stage);

} // namespace viewlab::obj
