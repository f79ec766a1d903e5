#include "gltf/builder.h"
#include "scene/frame.h"
#include "scene/slides.h"
#include "support/near.h"

namespace viewlab::test {
namespace {

Document documentOf(GlbBuilder& glb) {
    return modelDocument({modelObject("m.glb", std::make_shared<const Model>(glb.model()))},
                         kDefaultPictureSize);
}

Pipeline through(Document document, std::size_t bookmark, PixelSize picture = kDefaultPictureSize) {
    showBookmark(document, Bookmark(document.bookmarks.at(bookmark)));
    return makeFrame(withFixedSizes(document), picture).pipeline;
}

TEST(GltfScene, NodesNestShareTheirMeshAndGetNamesThatDiffer) {
    GlbBuilder glb;
    glb.set("/nodes",
            R"([{"name": "a", "mesh": 0, "matrix": [1,0,0,0, 1,1,0,0, 0,0,1,0, 0,5,0,1]}, {"name": "a 2"},
        {"name": "a", "children": [0, 1], "mesh": 0, "translation": [10, 0, 0], "rotation": [0, 0, 1, 1], "scale": [2, 1, 1]},
        {"name": "in no scene", "mesh": 0}])");
    glb.set("/scenes", R"([{"nodes": [2]}])");
    const Document document = documentOf(glb);
    ASSERT_EQ(document.objects.size(), 4U);
    EXPECT_EQ(document.objects[2].name, "a 3");
    EXPECT_EQ(document.objects[3].name, "a 2");
    EXPECT_EQ(document.objects[1].mesh, document.objects[2].mesh);
    EXPECT_TRUE(isNear(document.objects[1].transform.rotateDeg, {0, 0, 90}));
    // The shear and the move take (0, 4) to (4, 9); then the scale to (8, 9), and the turn to (−9, 8).
    EXPECT_TRUE(isNear(transformPoint(worldFromSpaceOf(document.objects, 2), {0, 4, 0}), {1, 8, 0}));
}

TEST(GltfScene, WhatDrawsNothingSpoilsNothing) {
    GlbBuilder glb;
    glb.file["meshes"][1]["primitives"][0]["attributes"]["POSITION"] =
        glb.accessor("VEC3", 3, std::string(36, '\xFF'));
    glb.set("/nodes/1", R"({"mesh": 1})");
    glb.set("/nodes/2", R"({"mesh": 0, "scale": [0, 0, 0], "translation": [0, -1000, 0]})");
    EXPECT_EQ(worldBounds(documentOf(glb).objects), (Box{{0, 0, 0}, {3, 4, 0}}));
    EXPECT_THAT(glb.model().warnings, ElementsAre(HasSubstr("its positions are not finite")));
}

TEST(GltfScene, InstancesAreChildrenOfTheirNode) {
    GlbBuilder glb;
    glb.file["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] =
        glb.accessor("VEC3", 2, bytesFor(glm::vec3(1, 0, 0), glm::vec3(0, 0, 9)));
    EXPECT_EQ(worldBounds(documentOf(glb).objects), (Box{{0, 0, 0}, {4, 4, 9}}));
    EXPECT_EQ(glb.model().nodes.at(0).mesh, nullptr);
}

TEST(GltfScene, CamerasHaveTheSpecificationsMatrices) {
    GlbBuilder glb;
    glb.set("/cameras",
            R"([{"type": "perspective", "perspective": {"yfov": 1, "aspectRatio": 2, "znear": 0.5}},
        {"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1, "zfar": 3}},
        {"type": "orthographic", "orthographic": {"xmag": 4, "ymag": 2, "znear": 1, "zfar": 9}}])");
    glb.set(
        "/nodes",
        R"([{"name": "wide", "mesh": 0, "children": [1, 2, 3], "translation": [1, 0, 0], "scale": [2, 2, 2]},
        {"name": "wide", "camera": 0, "translation": [0, 0, 3], "rotation": [0, 1, 0, 1]}, {"camera": 1}, {"camera": 2}])");
    const Document document = documentOf(glb);
    EXPECT_EQ(document.bookmarks.at(0).name, "wide");
    const double f = 1.0 / std::tan(0.5);
    EXPECT_TRUE(isNear(through(document, 0).clipFromEye,
                       fromRows({f / 2, 0, 0, 0}, {0, f, 0, 0}, {0, 0, -1, -1}, {0, 0, -1, 0}), 1e-14));
    // The eye is at (1, 0, 6), turned a quarter about y. The scale is left out.
    EXPECT_TRUE(isNear(through(document, 0).eyeFromWorld,
                       fromRows({0, 0, -1, 6}, {0, 1, 0, 0}, {1, 0, 0, -1}, {0, 0, 0, 1}), 1e-14));
    EXPECT_EQ(through(document, 0).picture, (PixelSize{1280, 640}));
    const double g = 1.0 / std::tan(0.25);
    EXPECT_TRUE(isNear(through(document, 1, {300, 100}).clipFromEye,
                       fromRows({g / 3, 0, 0, 0}, {0, g, 0, 0}, {0, 0, -2, -3}, {0, 0, -1, 0}), 1e-14));
    EXPECT_TRUE(isNear(through(document, 2).clipFromEye,
                       fromRows({0.25, 0, 0, 0}, {0, 0.5, 0, 0}, {0, 0, -0.25, -1.25}, {0, 0, 0, 1}), 1e-14));
    glb.set("/cameras/1/perspective/yfov", "45");
    EXPECT_THAT(glb.model().warnings,
                ElementsAre(HasSubstr("the camera \"Camera 2\" is left out: FOV must be")));
}

TEST(GltfScene, FaultsNameTheirCause) {
    const std::vector<std::array<const char*, 3>> faults{
        {"/nodes/0/children", "[0]", "node 0 is its own ancestor"},
        {"/nodes/0/children", "[5]", "there is no node 5: the file has 1"},
        {"/nodes/0/mesh", "3", "there is no mesh 3"},
        {"/nodes/0/scale", "[1, 2]", "the scale of node 0 has 2 numbers"},
        {"/nodes/0/matrix", "[1,0,0,5, 0,1,0,0, 0,0,1,0, 0,0,0,1]", "glTF lists it by columns"},
        {"/accessors/0/count", "4", "accessor 0 reaches past the end of its buffer view"},
        {"/accessors/0/type", "\"VEC2\"", "has 2 of the 3 components"},
        {"/bufferViews/0/byteLength", "40", "buffer 0 is cut short"},
        {"/meshes/0/primitives/0/mode", "7", "the mode 7"},
        {"/meshes/0/primitives/0/indices", "0", "a primitive uses vertex 3, and has 3"},
        {"/meshes/0/primitives/0/material", "0", "there is no material 0"},
        {"/asset/version", "\"1.0\"", "this is glTF 1.0"},
        {"/extensionsRequired", R"(["ACME_voxels"])", "needs the extension \"ACME_voxels\""},
        {"/buffers/0/uri", R"("https://example.org/a.bin")", "is on a network, and viewlab fetches nothing"},
        {"/buffers/0/uri", R"("gone.bin")", "\"gone.bin\" was not found beside the model"}};
    for (const auto& [pointer, value, cause] : faults) {
        GlbBuilder glb;
        glb.set(pointer, value);
        EXPECT_THAT(glb.refusal(), AllOf(HasSubstr("m.glb: "), HasSubstr(cause)));
    }
    const std::string whole = GlbBuilder().bytes();
    EXPECT_THAT(refusalOf("m.glb", whole.substr(0, whole.size() - 1)), HasSubstr("the file is cut short"));
    EXPECT_THAT(refusalOf("m.gltf", "{\n\"asset\": {,}}"), HasSubstr("m.gltf:2: the JSON goes wrong"));
    EXPECT_THAT(refusalOf("m.gltf", "{\"a\": " + std::string(100'000, '[') + std::string(100'000, ']') + "}"),
                HasSubstr("nested more deeply"));
}

TEST(GltfScene, ABufferBesideTheFileIsFoundAndWatched) {
    GlbBuilder glb;
    glb.set("/buffers/0", R"({"byteLength": 36, "uri": "my%20data+1.bin"})");
    const ScratchFolder folder;
    const Path buffer = folder.write("my data+1.bin", glb.binary + "padding");
    const Model model = readModelFile(folder.write("m.gltf", "\xEF\xBB\xBF" + glb.file.dump()));
    EXPECT_EQ(model.nodes.at(0).mesh->bounds.max, dvec3(3, 4, 0));
    EXPECT_THAT(model.companions, ElementsAre(buffer));
}

} // namespace
} // namespace viewlab::test
