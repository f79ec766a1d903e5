#include "gltf/builder.h"
#include "scene/looks.h"
#include "support/near.h"

namespace viewlab::test {
namespace {

using glm::u8vec4;
using glm::vec2;

/// The triangle with a picture of one column: red of alpha 100 above green of alpha 200.
GlbBuilder textured(const char* material) {
    const std::string tga = bytesFor(std::array<std::uint8_t, 26>{
        0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 32, 0x28, 0, 0, 255, 100, 0, 255, 0, 200});
    GlbBuilder glb;
    glb.attribute("TEXCOORD_0", "VEC2", 3, bytesFor(vec2(0.5, 0.25), vec2(0.5, 0.75), vec2(1, 0)));
    glb.file["images"][0]["bufferView"] = glb.view(tga);
    glb.set("/textures/0/source", "0");
    glb.set("/materials/0", material);
    glb.set("/materials/0/pbrMetallicRoughness/baseColorTexture/index", "0");
    glb.primitive()["material"] = 0;
    return glb;
}

u8vec4 texelOf(const Mesh& mesh, VertexIndex vertex) {
    return glm::round(255.0F * texelsAt(mesh.materials.at(0), mesh.uvs.at(vertex)).diffuse);
}

TEST(GltfLooks, VRunsDownThePictureAndAlphaFollowsItsMode) {
    const Mesh opaque = textured("{}").mesh();
    EXPECT_EQ(texelOf(opaque, 0), u8vec4(255, 0, 0, 255));
    EXPECT_FALSE(opaque.materials[0].textureHasAlpha);
    EXPECT_EQ(texelOf(textured(R"({"alphaMode": "BLEND"})").mesh(), 1), u8vec4(0, 255, 0, 200));
    const Mesh mask = textured(R"({"alphaMode": "MASK"})").mesh();
    EXPECT_EQ(texelOf(mask, 0).a, 0);
    EXPECT_EQ(texelOf(mask, 1).a, 255);
    EXPECT_EQ(texelOf(textured(R"({"alphaMode": "MASK", "alphaCutoff": 0.9})").mesh(), 1).a, 0);
}

TEST(GltfLooks, ATextureIsScaledTurnedAndMovedInThatOrder) {
    GlbBuilder glb = textured("{}");
    glb.set("/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform",
            R"({"scale": [2, 1], "rotation": 1.5707963267948966, "offset": [0.25, 3]})");
    // (1, 0) becomes (2, 0), then (0, −2), then (0.25, 1), which is the picture's lower edge.
    EXPECT_TRUE(isNear(dvec3(glb.mesh().uvs.at(2), 0), {0.25, 0, 0}, 1e-6));
    glb.set("/samplers/0", R"({"wrapS": 33648, "wrapT": 33071, "magFilter": 9728})");
    glb.set("/textures/0/sampler", "0");
    EXPECT_EQ(glb.mesh().materials[0].sampling, (Sampling{Wrap::Mirror, Wrap::Clamp, true}));
}

TEST(GltfLooks, ColorsAreLightAndVertexColorsMultiplyTheBase) {
    GlbBuilder glb;
    glb.set("/materials/0/pbrMetallicRoughness/baseColorFactor", "[0.5, 1, 0, 0.25]");
    glb.primitive()["material"] = 0;
    EXPECT_TRUE(isNear(glb.mesh().materials[0].diffuse, {0.735357, 1, 0}, 1e-6));
    EXPECT_EQ(glb.mesh().materials[0].opacity, 1.0F);
    EXPECT_EQ(glb.model().statedMaterials.at(0).diffuse, glm::vec3(0.5, 1, 0));
    glb.set("/materials/0/alphaMode", "\"BLEND\"");
    EXPECT_EQ(glb.mesh().materials[0].opacity, 0.25F);
    const glm::vec4 color(0.5, 0.5, 1, 0.2);
    glb.attribute("COLOR_0", "VEC4", 3, bytesFor(color, color, color));
    EXPECT_EQ(glb.mesh().colors.at(0), u8vec4(137, 188, 0, 51)); // sRGB of 0.25, 0.5 and 0
    EXPECT_FALSE(glb.mesh().colorsAreFiller);
}

TEST(GltfLooks, AStrongGlowKeepsItsHue) {
    GlbBuilder glb;
    glb.set(
        "/materials/0",
        R"({"emissiveFactor": [1, 0.5, 0], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 10}}})");
    glb.primitive()["material"] = 0;
    EXPECT_TRUE(isNear(glb.mesh().materials[0].emission, {1, 0.735357, 0}, 1e-6));
}

TEST(GltfLooks, LinesHaveTheirMaterialsColor) {
    GlbBuilder glb;
    glb.set("/materials/0/pbrMetallicRoughness/baseColorFactor", "[0, 1, 0, 1]");
    glb.primitive().update({{"material", 0}, {"mode", 2}});
    EXPECT_EQ(glb.mesh().colors.at(0), u8vec4(0, 255, 0, 255));
    EXPECT_FALSE(glb.model().statesVertexColors);
}

TEST(GltfLooks, ATextureThatCannotBeHadLeavesTheShape) {
    const std::vector<std::array<const char*, 3>> faults{
        {"/images/0", R"({"uri": "https://example.org/a.png"})", "viewlab fetches nothing"},
        {"/images/0", R"({"uri": "data:image/png;base64,AAAA"})", "this is not a PNG"},
        {"/textures/0", R"({"extensions": {"EXT_texture_webp": {"source": 0}}})", "does not read WebP"},
        {"/materials/0/pbrMetallicRoughness/baseColorTexture/texCoord", "1", "have no TEXCOORD_1"}};
    for (const auto& [pointer, value, cause] : faults) {
        GlbBuilder glb = textured("{}");
        glb.set(pointer, value);
        EXPECT_THAT(glb.model().warnings, ElementsAre(HasSubstr(cause)));
        EXPECT_FALSE(glb.mesh().materials.at(0).isTextured());
    }
}

} // namespace
} // namespace viewlab::test
