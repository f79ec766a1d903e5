#include "io/model/vertices.h"

#include "base/text.h"
#include "io/model/vertex_colors.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace viewlab::reader {
namespace {

Box boundsInUse(const Geometry& geometry) {
    std::vector<std::uint8_t> used(geometry.positions.size(), 0);
    std::uint8_t* const mark = used.data();
    for (const glm::uvec3& triangle : geometry.mesh.triangles) {
        mark[triangle.x] = mark[triangle.y] = mark[triangle.z] = 1;
    }
    for (const glm::uvec2& line : geometry.mesh.lines) {
        mark[line.x] = mark[line.y] = 1;
    }
    for (const VertexIndex point : geometry.mesh.points) {
        mark[point] = 1;
    }
    Box box;
    for (std::size_t vertex = 0; vertex < used.size(); ++vertex) {
        if (mark[vertex] != 0) {
            box.add(geometry.positions[vertex]);
        }
    }
    return box;
}

/// Parsing leaves noise in the sixteenth digit, which would show 0.3 as 0.30000000000000004.
dvec3 withFifteenDigits(dvec3 point) {
    for (int axis = 0; axis < 3; ++axis) {
        point[axis] = parseNumber(fmt::format("{:.15g}", point[axis])).value_or(point[axis]);
    }
    return point;
}

double largestComponent(const dvec3& vector) {
    return std::max({std::abs(vector.x), std::abs(vector.y), std::abs(vector.z)});
}

/// Zero, unless that would cost more than three of a float's 24 bits; else a round point near the middle.
dvec3 originFor(const Box& bounds) {
    const double size = largestComponent(bounds.size());
    if (largestComponent(bounds.centre()) <= 4.0 * size) {
        return dvec3(0.0);
    }
    if (size < 1e-100) {
        return bounds.centre();
    }
    const double step = std::ldexp(1.0, std::ilogb(size) - 2);
    return glm::round(bounds.centre() / step) * step;
}

/// Finds or makes the vertex that has a given source, normal, texture coordinate and colour.
class VertexCopier {
public:
    explicit VertexCopier(Mesh& mesh) : mesh_(mesh), nextCopy_(mesh.positions.size(), kUnclaimed) {}

    VertexIndex vertexWith(VertexIndex source, const glm::vec3& normal, const glm::vec2& uv,
                           glm::u8vec4 color) {
        if (nextCopy_[source] == kUnclaimed) {
            nextCopy_[source] = kNoIndex;
            store(mesh_.normals, source, normal);
            store(mesh_.uvs, source, uv);
            store(mesh_.colors, source, color);
            return source;
        }
        // A copy too many does no harm, and searching them all would be quadratic at the hub of a fan.
        constexpr int kMostTries = 16;
        VertexIndex vertex = source;
        for (int tries = 0; vertex != kNoIndex && tries < kMostTries; ++tries, vertex = nextCopy_[vertex]) {
            if ((mesh_.normals.empty() || mesh_.normals[vertex] == normal) &&
                (mesh_.uvs.empty() || mesh_.uvs[vertex] == uv) &&
                (mesh_.colors.empty() || mesh_.colors[vertex] == color)) {
                return vertex;
            }
        }
        return addCopy(source, normal, uv, color);
    }

private:
    static constexpr VertexIndex kUnclaimed = kNoIndex - 1;

    template <class Value>
    static void store(std::vector<Value>& values, VertexIndex vertex, Value value) {
        if (vertex < values.size()) {
            values[vertex] = value;
        } else if (!values.empty()) {
            values.push_back(value);
        }
    }

    VertexIndex addCopy(VertexIndex source, const glm::vec3& normal, const glm::vec2& uv, glm::u8vec4 color) {
        const auto copy = static_cast<VertexIndex>(mesh_.positions.size());
        store(mesh_.positions, copy, mesh_.positions[source]);
        store(mesh_.normals, copy, normal);
        store(mesh_.uvs, copy, uv);
        store(mesh_.colors, copy, color);
        mesh_.copiedFrom.push_back(source);
        store(nextCopy_, copy, nextCopy_[source]);
        nextCopy_[source] = copy;
        return copy;
    }

    Mesh& mesh_;
    std::vector<VertexIndex> nextCopy_; ///< from a source vertex through its copies, newest first
};

/// With room for the copies along a few seams, so that the first of them does not move everything.
template <class Value>
void sizeForVertices(std::vector<Value>& values, std::size_t count) {
    values.reserve(count + count / 8);
    values.resize(count, Value(0.0F));
}

} // namespace

void placeVertices(Geometry& geometry, Warnings& warnings) {
    Mesh& mesh = geometry.mesh;
    const std::size_t count = geometry.positions.size();
    if (mesh.triangles.empty() && mesh.lines.empty() && mesh.points.empty()) {
        mesh.points.resize(count);
        std::iota(mesh.points.begin(), mesh.points.end(), 0U);
    }
    const Box bounds = boundsInUse(geometry);
    mesh.bounds = {withFifteenDigits(bounds.min), withFifteenDigits(bounds.max)};
    mesh.origin = originFor(bounds);
    if (const double size = largestComponent(bounds.size()); size > 0.0 && size < 1e-37) {
        warnings.add(Topic::Shape, 0, "the model is too small for the numbers a graphics card uses");
    }
    sizeForVertices(mesh.positions, count);
    for (std::size_t vertex = 0; vertex < count; ++vertex) {
        mesh.positions[vertex] = geometry.positions[vertex] - mesh.origin;
    }
    geometry.positions = std::vector<dvec3>();
    if (!geometry.colors.empty()) {
        mesh.colors = interpretColors(geometry.colors, count);
    }
    geometry.colors = std::vector<glm::vec4>();
}

void attachAttributes(Geometry& geometry, const Stage& stage) {
    using Form = CornerIndices::Form;
    Mesh& mesh = geometry.mesh;
    const std::size_t count = mesh.positions.size();
    const bool anyListed = geometry.cornerNormals.form == Form::Listed ||
                           geometry.cornerUvs.form == Form::Listed || !geometry.triangleColors.empty();
    const auto start = [&](auto& own, auto& written, const CornerIndices& indices) {
        if (indices.form == Form::Absent) {
            return;
        }
        if (!anyListed) {
            own = std::move(written);
        }
        if (own.size() != count) {
            sizeForVertices(own, count);
        }
    };
    start(mesh.normals, geometry.normals, geometry.cornerNormals);
    start(mesh.uvs, geometry.uvs, geometry.cornerUvs);
    if (!anyListed) {
        return;
    }
    if (!geometry.triangleColors.empty()) {
        mesh.colors.resize(count, kPlainVertexColor);
    }
    VertexCopier copier(mesh);
    for (std::size_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
        stage.tick(triangle, mesh.triangles.size());
        const auto vertexFor = [&](VertexIndex source, std::uint32_t normal, std::uint32_t uv) {
            return copier.vertexWith(source, normal == kNoIndex ? glm::vec3(0.0F) : geometry.normals[normal],
                                     uv == kNoIndex ? glm::vec2(0.0F) : geometry.uvs[uv],
                                     mesh.colors.empty()               ? kPlainVertexColor
                                     : geometry.triangleColors.empty() ? mesh.colors[source]
                                                                       : geometry.triangleColors[triangle]);
        };
        glm::uvec3& vertices = mesh.triangles[triangle];
        const glm::uvec3 normals = geometry.cornerNormals.at(triangle, vertices);
        const glm::uvec3 uvs = geometry.cornerUvs.at(triangle, vertices);
        vertices.x = vertexFor(vertices.x, normals.x, uvs.x);
        vertices.y = vertexFor(vertices.y, normals.y, uvs.y);
        vertices.z = vertexFor(vertices.z, normals.z, uvs.z);
    }
}

} // namespace viewlab::reader
