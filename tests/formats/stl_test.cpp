#include "scene/surface_area.h"
#include "support/bytes.h"
#include "support/read_model.h"

#include <fmt/format.h>

namespace viewlab::test {
namespace {

using glm::u8vec4;
using glm::vec3;

/// A sheet of 3 by 2, in two triangles with these spare bits.
std::string binarySheet(std::string header, std::uint32_t count, std::uint16_t first = 0,
                        std::uint16_t second = 0) {
    header.resize(80, ' ');
    return header + bytesFor(count, vec3(0), vec3(0, 0, 0), vec3(3, 0, 0), vec3(3, 2, 0), first, vec3(0),
                             vec3(-0.0F, 0, 0), vec3(3, 2, 0), vec3(0, 2, 0), second);
}

std::string facet(std::string_view third = "0 4 0") {
    return fmt::format(
        "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 3 0 0\nvertex {}\nendloop\nendfacet\n", third);
}

u8vec4 colorOfTriangle(const Mesh& mesh, std::size_t triangle) {
    const glm::uvec3 corners = mesh.triangles.at(triangle);
    EXPECT_TRUE(mesh.colors.at(corners.x) == mesh.colors.at(corners.y) &&
                mesh.colors.at(corners.x) == mesh.colors.at(corners.z));
    return mesh.colors.at(corners.x);
}

TEST(Stl, CornersAtOnePlaceAreOneVertexAndFacesAreFlat) {
    const Model model = modelIn("m.stl", binarySheet("solid with a facet in its name", 2));
    EXPECT_EQ(model.mesh->positions.size(), 4U);
    EXPECT_EQ(surfaceArea(*model.mesh), 6.0);
    EXPECT_THAT(model.mesh->normals, IsEmpty());
    EXPECT_THAT(model.mesh->colors, IsEmpty());
    EXPECT_THAT(model.warnings, IsEmpty());
}

TEST(Stl, WeldingHoldsAsItsTableGrows) {
    std::string bytes = std::string(80, '\0') + bytesFor(std::uint32_t{6000});
    for (int i = 0; i < 6000; ++i) { // 3,000 separate triangles, and then the same again
        const auto x = static_cast<float>(i % 3000);
        bytes += bytesFor(vec3(0), vec3(x, 0, 0), vec3(x, 1, 0), vec3(x, 0, 1), std::uint16_t{0});
    }
    const Model model = modelIn("m.stl", bytes);
    EXPECT_EQ(model.mesh->positions.size(), 9000U);
    EXPECT_EQ(model.mesh->triangles[5999], glm::uvec3(8997, 8998, 8999));
}

TEST(Stl, AWrongCountIsToldOf) {
    EXPECT_THAT(refusalOf("m.stl", binarySheet("", 3)),
                HasSubstr("m.stl: the file is cut short: its header promises 3 triangles, and it holds 2"));
    EXPECT_THAT(modelIn("m.stl", binarySheet("", 1)).warnings, ElementsAre(HasSubstr("50 bytes after")));
    const Model uncounted = modelIn("m.stl", binarySheet("", 0));
    EXPECT_EQ(uncounted.mesh->triangles.size(), 2U);
    EXPECT_THAT(uncounted.warnings, ElementsAre(HasSubstr("counts no triangles")));
}

TEST(Stl, ColorsAreReadInBothConventions) {
    const Mesh visCam = *modelIn("m.stl", binarySheet("", 2, 0x801F, 0x001F)).mesh;
    EXPECT_EQ(colorOfTriangle(visCam, 0), u8vec4(0, 0, 255, 255));
    EXPECT_EQ(colorOfTriangle(visCam, 1), u8vec4(204, 204, 204, 255));
    EXPECT_EQ(visCam.sourceVertexCount(), 4U);
    const std::string magics = "COLOR=\x01\xC8\x03\xFF";
    const Mesh own = *modelIn("m.stl", binarySheet(magics, 2, 0x001F, 0x801F)).mesh;
    EXPECT_EQ(colorOfTriangle(own, 0), u8vec4(255, 0, 0, 255));
    EXPECT_EQ(colorOfTriangle(own, 1), u8vec4(1, 200, 3, 255));
    EXPECT_EQ(colorOfTriangle(*modelIn("m.stl", binarySheet(magics, 2)).mesh, 0), u8vec4(1, 200, 3, 255));
    const Mesh meshLab =
        *modelIn("m.stl", binarySheet("COLOR=\x7F\x7F\x7F MATERIAL=", 2, 0x801F, 0x801F)).mesh;
    EXPECT_EQ(colorOfTriangle(meshLab, 1), u8vec4(255, 0, 0, 255));
    EXPECT_THAT(modelIn("m.stl", binarySheet("", 2, 0x2020, 0x2020)).mesh->colors, IsEmpty());
}

TEST(Stl, TextIsReadHoweverItIsLaidOut) {
    const std::string plain = "solid a vertex\n" + facet() + "endsolid a Solid vertex\n";
    std::string oneLine = "solid a\n" + facet("+0,0 4,0E0 0") + "endsolid";
    std::ranges::replace(oneLine, '\n', ' ');
    std::string oldMac = plain;
    std::ranges::replace(oldMac, '\n', '\r');
    std::string wide = "\xFF\xFE";
    for (const char letter : plain) {
        wide += bytesFor(static_cast<char16_t>(letter));
    }
    for (const std::string& text : {plain, oneLine, oldMac, wide, "\xEF\xBB\xBF" + plain}) {
        const Model model = modelIn("m.stl", text);
        EXPECT_EQ(surfaceArea(*model.mesh), 6.0);
        EXPECT_THAT(model.warnings, IsEmpty());
    }
}

TEST(Stl, SolidsAreGroups) {
    const Model model =
        modelIn("m.stl", "solid lid\n" + facet() + "endsolid\nsolid empty\nendsolid\nsolid box\n" + facet() +
                             "endsolid\n");
    ASSERT_EQ(model.groups.size(), 2U);
    EXPECT_EQ(model.groups[1].name, "box");
    EXPECT_EQ(model.groups[1].firstTriangle, 1U);
}

TEST(Stl, FaultsInTextNameTheirLine) {
    EXPECT_THAT(refusalOf("m.stl", "solid\n" + facet("0 x 0")),
                HasSubstr("m.stl:6: the vertex has \"x\" in place of a number"));
    EXPECT_THAT(refusalOf("m.stl", "solid\r\nfacet normal 0 0 1\r\nouter loop\r\nvertex 0 0 0\r\n"),
                HasSubstr("m.stl:4: the file is cut short"));
    EXPECT_THAT(refusalOf("m.stl", "solid\nendsolid\n"), HasSubstr("has no triangles"));
    EXPECT_THAT(modelIn("m.stl", "solid\n" + facet()).warnings, ElementsAre(HasSubstr("may be cut short")));
    const Model model = modelIn("m.stl", "solid\n" + facet("nan 0 0") + facet() + "endsolid\n");
    EXPECT_EQ(model.mesh->triangles.size(), 1U);
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("m.stl:6: a vertex has a coordinate that is not")));
}

} // namespace
} // namespace viewlab::test
