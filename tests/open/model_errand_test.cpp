#include "base/error.h"
#include "io/open/model_errand.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>
#include <set>

namespace viewlab::test {
namespace {

auto geometryOf(const Mesh& m) {
    return std::tie(m.origin, m.positions, m.copiedFrom, m.normals, m.uvs, m.colors, m.triangles,
                    m.faceStarts, m.faceCorners, m.lines, m.points, m.bounds.min, m.bounds.max,
                    m.undefinedVertices);
}

auto looksOf(const Material& m) {
    return std::tuple(m.name, m.diffuse, m.opacity, m.texturePath,
                      m.texture ? m.texture->pixels : Image().pixels);
}

/// Once the errand is done the files are gone, so all that opens has come in its reply.
OpenedFiles openByErrand(const Sources& sources, const Path& folder) {
    const std::string reply = readRequestedModels(modelRequest(sources), [](float /*fraction*/) {});
    std::filesystem::remove_all(folder);
    return openSources(sources, kDefaultPictureSize, readerOfReply(reply));
}

TEST(ModelErrand, EveryCaseComesBackAsItIsRead) {
    const ScratchFolder folder;
    const Path cases = resolvedPath(folder / "cases");
    std::filesystem::copy(Path(VIEWLAB_SOURCE_DIR) / "tests/obj/cases", cases,
                          std::filesystem::copy_options::recursive);
    Sources sources;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(cases)) {
        if (entry.path().extension() == ".obj" && !utf8(entry.path().filename()).starts_with("error")) {
            sources.paths.push_back(entry.path());
        }
    }
    const OpenedFiles direct = openSources(sources, kDefaultPictureSize);
    const OpenedFiles sent = openByErrand(sources, cases);
    ASSERT_GT(direct.models.size(), 15U);
    EXPECT_EQ(sent.warnings, direct.warnings);
    for (const auto& [path, model] : direct.models) {
        const Mesh& mesh = *sent.models.at(path)->mesh;
        EXPECT_TRUE(geometryOf(mesh) == geometryOf(*model->mesh)) << path;
        EXPECT_TRUE(std::ranges::equal(mesh.materials, model->mesh->materials, {}, looksOf, looksOf)) << path;
    }
}

TEST(ModelErrand, NodesAndCamerasComeBackAndMeshesStayShared) {
    const Path folder = Path(VIEWLAB_SOURCE_DIR) / "tests/formats/cases";
    const Sources sources{{folder / "nested.gltf", folder / "cameras.gltf"}};
    const Document direct = openSources(sources, kDefaultPictureSize).document;
    const Document sent = openSources(sources, kDefaultPictureSize,
                                      readerOfReply(readRequestedModels(modelRequest(sources), {})))
                              .document;
    EXPECT_EQ(sent.bookmarks.size(), 2U);
    EXPECT_EQ(sent.bookmarks, direct.bookmarks);
    EXPECT_EQ(worldBounds(sent.objects), worldBounds(direct.objects));
    std::set<const Mesh*> meshes;
    for (const Object& object : sent.objects) {
        meshes.insert(object.mesh.get());
    }
    EXPECT_EQ(meshes.size(), 3U); // one for each file, and null
}

TEST(ModelErrand, ARefusalComesBackInItsOwnWords) {
    const ScratchFolder folder;
    const Sources sources{{folder.write("in/bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n")}};
    EXPECT_THAT([&] { openByErrand(sources, folder / "in"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("bad.obj:4:")));
}

TEST(ModelErrand, IsNeededOnlyForModels) {
    const ScratchFolder folder;
    EXPECT_TRUE(opensAtOnce({.linkedScene = R"({"version": 1, "objects": [{"shape": "cone"}]})"}));
    EXPECT_TRUE(opensAtOnce({.lesson = "snowman"}));
    EXPECT_FALSE(
        opensAtOnce({{folder.write("a.viewlab", R"({"version": 1, "objects": [{"model": "a.obj"}]})")}}));
}

} // namespace
} // namespace viewlab::test
