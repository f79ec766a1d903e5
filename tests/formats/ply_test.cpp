#include "scene/surface_area.h"
#include "support/bytes.h"
#include "support/read_model.h"

#include <fmt/format.h>

namespace viewlab::test {
namespace {

using glm::u8vec4;

const std::string kXyz = "property float x\nproperty float y\nproperty float z\n";
const std::string kOneFace = "element face 1\nproperty list uchar int vertex_indices\n";

std::string ply(std::string_view elements, std::string_view data, std::string_view format = "ascii") {
    return fmt::format("ply\nformat {} 1.0\n{}end_header\n{}", format, elements, data);
}

/// The corners of a sheet of 3 by 2, and what follows them.
std::string sheet(const std::string& elements, const std::string& data) {
    return ply("element vertex 4\n" + kXyz + elements, "0 0 0\n3 0 0\n3 2 0\n0 2 0\n" + data);
}

TEST(Ply, EveryTypeIsReadInBothByteOrders) {
    const std::vector<std::tuple<const char*, std::string, double>> values{
        {"char", bytesFor(std::int8_t{-5}), -5},
        {"uint8", bytesFor(std::uint8_t{250}), 250},
        {"short", bytesFor(std::int16_t{-300}), -300},
        {"ushort", bytesFor(std::uint16_t{60000}), 60000},
        {"int32", bytesFor(-70000), -70000},
        {"uint", bytesFor(4'000'000'000U), 4e9},
        {"float32", bytesFor(1.5F), 1.5},
        {"double", bytesFor(4812345.51), 4812345.51}};
    for (const auto& [type, little, value] : values) {
        const std::string header =
            fmt::format("element vertex 1\nproperty {0} z\nproperty {0} y\nproperty {0} x\n", type);
        const std::string zero(little.size(), '\0');
        const std::string big(little.rbegin(), little.rend());
        for (const auto& [format, bytes] :
             {std::pair("binary_little_endian", little), std::pair("binary_big_endian", big)}) {
            EXPECT_EQ(
                modelIn("m.ply", ply(header, fmt::format("{0}{0}{1}", zero, bytes), format)).mesh->bounds.min,
                dvec3(value, 0, 0))
                << type << ' ' << format;
        }
    }
}

TEST(Ply, DataMayStartWithTheByteOfALineEnd) {
    for (const char* end : {"\n", "\r\n", "\r"}) {
        const std::string bytes =
            fmt::format("ply{0}format binary_little_endian 1.0{0}element vertex 1{0}property uchar x{0}"
                        "property uchar y{0}property uchar z{0}end_header{0}\n\r\n",
                        end);
        EXPECT_EQ(modelIn("m.ply", bytes).mesh->bounds.min, dvec3(10, 13, 10));
    }
}

TEST(Ply, ElementsComeInAnyOrderAndOthersArePassedOver) {
    const Model model = modelIn(
        "m.ply", ply(kOneFace + "element camera 1\nproperty list int float k\nelement vertex 5\n" + kXyz,
                     "5 0 1 2 3 4\n2 7 7\n0 0 0\n4 0 0\n4 4 0\n2 1 0\n0 4 0\n"));
    EXPECT_EQ(surfaceArea(*model.mesh),
              16.0 - 6.0); // a square with a notch, which no fan from corner 0 covers
    EXPECT_EQ(model.mesh->faceCount(), 1U);
    EXPECT_THAT(model.warnings, IsEmpty());
}

TEST(Ply, StripsAndEdges) {
    const Mesh strip = *modelIn("m.ply", sheet("element tristrips 1\nproperty list int int vertex_indices\n",
                                               "8 0 1 3 2 -1 0 0 1\n"))
                            .mesh;
    EXPECT_THAT(strip.triangles, ElementsAre(glm::uvec3(0, 1, 3), glm::uvec3(3, 1, 2)));
    const Mesh edges =
        *modelIn("m.ply", sheet("element edge 1\nproperty int vertex1\nproperty int vertex2\n", "1 3\n"))
             .mesh;
    EXPECT_THAT(edges.lines, ElementsAre(glm::uvec2(1, 3)));
    EXPECT_EQ(modelIn("m.ply", sheet("element face 0\n", "")).mesh->points.size(), 4U);
}

TEST(Ply, ColorsHaveTheRangeOfTheirType) {
    const auto colorOf = [](std::string_view type, std::string_view numbers) {
        const std::string header = fmt::format("element vertex 1\n{0}property {1} red\nproperty {1} "
                                               "green\nproperty {1} blue\nproperty {1} alpha\n",
                                               kXyz, type);
        return modelIn("m.ply", ply(header, fmt::format("0 0 0 {}\n", numbers))).mesh->colors.at(0);
    };
    EXPECT_EQ(colorOf("uchar", "1 0 1 128"), u8vec4(1, 0, 1, 128));
    EXPECT_EQ(colorOf("uchar", "9 8 7 0"), u8vec4(9, 8, 7, 255));
    EXPECT_EQ(colorOf("float", "1 0.2 0 0.6"), u8vec4(255, 51, 0, 153));
    EXPECT_EQ(colorOf("ushort", "65535 13107 0 65535"), u8vec4(255, 51, 0, 255));
}

TEST(Ply, ASplatIsAPointOfItsMeanColor) {
    const std::string header =
        "element vertex 1\n" + kXyz + "property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n";
    EXPECT_EQ(modelIn("m.ply", ply(header, "0 0 0 9 1 -9\n")).mesh->colors.at(0), u8vec4(255, 199, 0, 255));
}

TEST(Ply, FacesMayHaveColors) {
    const Mesh mesh =
        *modelIn("m.ply", sheet("element face 2\nproperty list uchar int vertex_indices\nproperty uchar red\n"
                                "property uchar green\nproperty uchar blue\n",
                                "3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n"))
             .mesh;
    EXPECT_EQ(mesh.colors.at(mesh.triangles[0].x), u8vec4(255, 0, 0, 255));
    EXPECT_EQ(mesh.colors.at(mesh.triangles[1].x), u8vec4(0, 0, 255, 255));
    EXPECT_EQ(mesh.sourceVertexCount(), 4U);
}

TEST(Ply, ATextureIsFoundAndLaidByTheFacesCoordinates) {
    const ScratchFolder folder;
    const Path file = folder.write("m.ply", sheet("comment TextureFile My Scan.ppm\n" + kOneFace +
                                                      "property list uchar float texcoord\n",
                                                  "4 0 1 2 3 8 0 0 1 0 1 0.5 0 0.5\n"));
    EXPECT_THAT(readModelFile(file).warnings, ElementsAre(HasSubstr("My Scan.ppm")));
    const Path picture = folder.write("My Scan.ppm", "P6 1 1 255 abc");
    const Model model = readModelFile(file);
    EXPECT_THAT(model.companions, ElementsAre(picture));
    EXPECT_EQ(model.mesh->materials.at(model.mesh->runs.at(0).material).texture->pixels[0].r, 'a');
    EXPECT_EQ(model.mesh->uvs.at(2), glm::vec2(1, 0.5));
}

TEST(Ply, FaultsNameTheirCause) {
    const std::vector<std::pair<std::string, std::string>> files{
        {sheet(kOneFace, "3 0 1 4\n"), "m.ply:14: face 1 uses vertex 4, and the file has 4 vertices"},
        {sheet(kOneFace, "3 0 1 -1\n"), "uses vertex -1"},
        {sheet(kOneFace, "4 0 1"), "cut short: it ends at face 1 of 1"},
        {sheet(kOneFace, "3 0 one 2\n"), "face 1 has \"one\" in place of a number"},
        {sheet("element face 1\nproperty list uchar int corners\n", "3 0 1 2\n"),
         "no list named vertex_indices"},
        {ply("element vertex 600000000\n" + kXyz, "1234", "binary_big_endian"), "promises 600,000,000 rows"},
        {ply("element vertex 1\nproperty half x\n", ""), "m.ply:4: \"half\" is not a type"},
        {ply("element vertex 1\nproperty float a\n", "1\n"), "no properties named x and y"},
        {ply("element vertex 1\n", "", "binary"), "the format \"binary\""},
        {ply("element vertex 0\n" + kXyz, ""), "has no vertices"},
        {"ply\nformat ascii 1.0\nelement vertex 1\n", "no \"end_header\""}};
    for (const auto& [bytes, cause] : files) {
        EXPECT_THAT(refusalOf("m.ply", bytes), HasSubstr(cause));
    }
    EXPECT_THAT(modelIn("m.ply", sheet("", "5 5 5\n")).warnings,
                ElementsAre(HasSubstr("follow what the header")));
    EXPECT_THAT(modelIn("m.ply", sheet(kOneFace, "3 0 1 2 3\n")).warnings,
                ElementsAre(HasSubstr("more numbers than the header says")));
}

} // namespace
} // namespace viewlab::test
