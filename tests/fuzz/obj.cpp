// The input is an OBJ file and, after the first byte 0xFF that follows a line feed, the MTL file beside it.

#include "base/error.h"
#include "base/text.h"
#include "fuzz/check_mesh.h"
#include "io/obj/read_obj.h"
#include "support/scratch_folder.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace {

using namespace viewlab;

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
