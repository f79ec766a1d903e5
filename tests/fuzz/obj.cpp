// The input is an OBJ file and, after the first byte 0xFF that follows a line feed, the MTL file beside it.

#include "base/error.h"
#include "base/text.h"
#include "io/obj/read_obj.h"
#include "support/scratch_folder.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace {

using namespace viewlab;

void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

void checkMesh(const Mesh& mesh) {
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

/// What must not depend on the tuning.
struct Outcome {
    std::vector<std::string> messages;
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec2> uvs;
    std::vector<glm::uvec3> triangles;

    bool operator==(const Outcome&) const = default;
};

Outcome outcomeOf(const Path& file, const ObjTuning& tuning) {
    try {
        const Model model = readObj(file, nullptr, tuning);
        const Mesh& mesh = *model.mesh;
        checkMesh(mesh);
        return {model.warnings, mesh.positions, mesh.normals, mesh.uvs, mesh.triangles};
    } catch (const InputError& error) {
        return {{error.what()}};
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const test::ScratchFolder folder;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    const std::size_t cut = std::min(bytes.find("\n\xFF"), size);
    const Path file = folder.write("a/b/m.obj", bytes.substr(0, cut));
    folder.write("a/b/m.mtl", bytes.substr(std::min(cut + 2, size)));

    const Outcome whole = outcomeOf(file, {.plainLineShortcut = false});
    require(whole == outcomeOf(file, {.blockBytes = size / 2 + 1}));
    require(std::ranges::all_of(whole.messages, [](const std::string& m) { return printable(m) == m; }));
    return 0;
}
