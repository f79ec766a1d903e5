#include "gltf/builder.h"
#include "scene/surface_area.h"
#include "support/near.h"

#include <meshoptimizer.h>

namespace viewlab::test {
namespace {

using glm::uvec2;
using glm::uvec3;
using glm::vec3;

TEST(Gltf, EveryModeGivesTheSpecificationsElements) {
    GlbBuilder glb;
    glb.attribute("POSITION", "VEC3", 4,
                  bytesFor(vec3(0, 0, 0), vec3(1, 0, 0), vec3(0, 1, 0), vec3(1, 1, 0)));
    const auto inMode = [&](int mode) {
        glb.primitive()["mode"] = mode;
        return glb.mesh();
    };
    EXPECT_THAT(inMode(0).points, ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(inMode(1).lines, ElementsAre(uvec2(0, 1), uvec2(2, 3)));
    EXPECT_THAT(inMode(2).lines, ElementsAre(uvec2(0, 1), uvec2(1, 2), uvec2(2, 3), uvec2(3, 0)));
    EXPECT_THAT(inMode(3).lines, ElementsAre(uvec2(0, 1), uvec2(1, 2), uvec2(2, 3)));
    EXPECT_THAT(inMode(4).triangles, ElementsAre(uvec3(0, 1, 2)));
    EXPECT_THAT(glb.model().warnings, ElementsAre(HasSubstr("a part of a line or triangle")));
    EXPECT_THAT(inMode(5).triangles, ElementsAre(uvec3(0, 1, 2), uvec3(1, 3, 2)));
    EXPECT_THAT(inMode(6).triangles, ElementsAre(uvec3(1, 2, 0), uvec3(2, 3, 0)));
}

TEST(Gltf, QuantizedAndStridedAccessors) {
    GlbBuilder glb;
    using Row = std::array<std::int16_t, 4>;
    glb.attribute("POSITION", "VEC3", 3,
                  bytesFor(Row{-32768, 0, 0, 9}, Row{32767, 0, 0, 9}, Row{0, 100, 0, 9}), kShort);
    glb.file["bufferViews"].back()["byteStride"] = 8;
    EXPECT_EQ(glb.mesh().bounds, (Box{{-32768, 0, 0}, {32767, 100, 0}}));
    glb.file["accessors"].back()["normalized"] = true;
    EXPECT_EQ(glb.mesh().bounds.min.x, -1.0);
    EXPECT_TRUE(isNear(glb.mesh().bounds.max, {1, 100.0 / 32767, 0}));
}

TEST(Gltf, ASparseAccessorReplacesItemsOfItsViewOrOfZeros) {
    GlbBuilder glb;
    const json sparse{{"count", 2},
                      {"indices", {{"bufferView", glb.view("\1\2")}, {"componentType", kUnsignedByte}}},
                      {"values", {{"bufferView", glb.view(bytesFor(vec3(5, 0, 0), vec3(0, 6, 0)))}}}};
    glb.file["accessors"][0]["sparse"] = sparse;
    EXPECT_EQ(surfaceArea(glb.mesh()), 15.0);
    glb.file["accessors"][0].erase("bufferView");
    EXPECT_EQ(surfaceArea(glb.mesh()), 15.0);
    glb.file["accessors"][0]["count"] = 2;
    EXPECT_THAT(glb.refusal(), HasSubstr("sparse accessor 0 replaces item 2"));
}

TEST(Gltf, PrimitivesTakeOnlyTheirOwnOfALongListOfVertices) {
    GlbBuilder glb;
    std::string many;
    for (int i = 0; i < 100; ++i) {
        many += bytesFor(vec3(i, i % 2, 0));
    }
    glb.attribute("POSITION", "VEC3", 100, many);
    glb.primitive()["indices"] = glb.accessor("SCALAR", 3, "\x09\x07\x08", kUnsignedByte);
    EXPECT_THAT(glb.mesh().positions, ElementsAre(vec3(7, 1, 0), vec3(8, 0, 0), vec3(9, 1, 0)));
    EXPECT_THAT(glb.mesh().triangles, ElementsAre(uvec3(2, 0, 1)));
}

TEST(Gltf, MeshoptBuffersAreDecodedBesideAFallbackThatHasNoBytes) {
    GlbBuilder glb;
    const glm::mat3 positions(0, 0, 0, 6, 0, 0, 0, 4, 0);
    std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 12));
    packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), &positions, 3, 12));
    json own = glb.file["bufferViews"][glb.view({packed.begin(), packed.end()})];
    own.update({{"mode", "ATTRIBUTES"}, {"count", 3}, {"byteStride", 12}});
    glb.file["bufferViews"][0] = {
        {"buffer", 1}, {"byteLength", 36}, {"extensions", {{"EXT_meshopt_compression", own}}}};
    glb.set("/buffers/1",
            R"({"byteLength": 36, "extensions": {"EXT_meshopt_compression": {"fallback": true}}})");
    glb.set("/extensionsRequired", R"(["EXT_meshopt_compression"])");
    EXPECT_EQ(surfaceArea(glb.mesh()), 12.0);
    glb.set("/bufferViews/0/extensions/EXT_meshopt_compression/byteStride", "7");
    EXPECT_THAT(glb.refusal(), HasSubstr("buffer view 0 is damaged"));
}

TEST(Gltf, DracoMeshesAreDecoded) {
    std::string text = readFile(Path(VIEWLAB_SOURCE_DIR) / "tests/gltf/cases/draco.gltf", 10'000);
    const Mesh mesh = *modelIn("m.gltf", text).nodes.at(0).mesh;
    EXPECT_NEAR(surfaceArea(mesh), 6.0, 1e-3); // it has 14 bits
    ASSERT_EQ(mesh.colors.size(), 4U);
    for (std::size_t i = 0; i < 4; ++i) {
        EXPECT_EQ(mesh.colors[i],
                  mesh.positions[i].y < 1.0F ? glm::u8vec4(255, 0, 0, 255) : glm::u8vec4(0, 0, 255, 255));
    }
    text[text.find("base64,") + 7] = 'A';
    EXPECT_THAT(refusalOf("m.gltf", text), HasSubstr("the Draco data in buffer view 0 cannot be read"));
}

TEST(Gltf, MorphTargetsHaveTheirDefaultWeights) {
    GlbBuilder glb;
    glb.primitive()["targets"][0]["POSITION"] =
        glb.accessor("VEC3", 3, bytesFor(vec3(0), vec3(4, 0, 0), vec3(0)));
    glb.set("/meshes/0/weights", "[0.5]");
    glb.set("/nodes/1", R"({"mesh": 0, "weights": [1]})");
    EXPECT_EQ(glb.model().nodes[0].mesh->bounds.max.x, 5.0);
    EXPECT_EQ(glb.model().nodes[1].mesh->bounds.max.x, 7.0);
}

TEST(Gltf, ASkinIsPlacedByItsJointsAndNotByItsNode) {
    GlbBuilder glb;
    glb.attribute("JOINTS_0", "VEC4", 3, std::string(12, '\0'), kUnsignedByte);
    const glm::vec4 whole(1, 0, 0, 0);
    glb.attribute("WEIGHTS_0", "VEC4", 3, bytesFor(whole, whole, whole));
    glb.set("/nodes", R"([{"mesh": 0, "skin": 0, "translation": [100, 0, 0]}, {"translation": [0, 0, 7]}])");
    glb.file["skins"][0] = {
        {"joints", {1}},
        {"inverseBindMatrices", glb.accessor("MAT4", 1, bytesFor(glm::mat4(scaling({2, 2, 2}))))}};
    const Model model = glb.model();
    EXPECT_EQ(transformBox(model.nodes[0].parentFromNode, model.nodes[0].mesh->bounds),
              (Box{{0, 0, 7}, {6, 8, 7}}));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("rest pose")));
}

} // namespace
} // namespace viewlab::test
