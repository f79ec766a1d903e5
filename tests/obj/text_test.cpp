#include "obj/reading.h"
#include "support/near.h"

namespace viewlab::test {
namespace {

using namespace std::string_literals;

void expectTheTriangle(std::string_view text) {
    SCOPED_TRACE(testing::PrintToString(std::string(text)));
    for (const std::size_t blockBytes : {1, 7, 4096}) {
        const Model model = readText(text, {blockBytes});
        EXPECT_THAT(model.mesh->triangles, ElementsAre(glm::uvec3(0, 1, 2)));
        EXPECT_THAT(model.mesh->positions, ElementsAre(glm::vec3(0), glm::vec3(3, 0, 0), glm::vec3(0, 4, 0)));
        EXPECT_THAT(model.warnings, IsEmpty());
    }
}

TEST(ObjText, ReadsUtf16AndUtf32WithOrWithoutAMark) {
    for (const int unitBytes : {2, 4}) {
        for (const bool bigEndian : {false, true}) {
            for (const std::u32string mark : {U"", U"\uFEFF"}) {
                const ScratchFolder folder;
                folder.write("é.mtl",
                             inWideUnits(mark + U"newmtl 木🌲\r\nKd 0 1 0\r\n", unitBytes, bigEndian));
                const Path file = folder.write(
                    "m.obj", inWideUnits(mark + U"# 一个三角形\r\nmtllib é.mtl\r\nv 0 0 0\r\nv 3 0 0\r\n"
                                                U"v 0 4 0\r\nusemtl 木🌲\r\nf 1 2 3\r\n",
                                         unitBytes, bigEndian));
                const Model model = readObj(file, nullptr, {3});
                EXPECT_EQ(surfaceArea(*model.mesh), 6.0);
                EXPECT_EQ(model.mesh->materials.at(0).name, "木🌲");
                EXPECT_THAT(model.warnings, IsEmpty());
            }
        }
    }
}

TEST(ObjText, ReadsEveryLineEndAndCountsLines) {
    for (const char* end : {"\n", "\r", "\r\n", "\r\r\n"}) {
        const std::string good = fmt::format("v 0 0 0{0}# a{0}v 3 \\{0}0 0{0}{0}v 0 4 0{0}f 1 2 3{0}", end);
        expectTheTriangle(good);
        for (std::size_t blockBytes = 1; blockBytes < 30; ++blockBytes) {
            EXPECT_THAT(refusalOf(good + "f 1 2 4" + end, {blockBytes}), HasSubstr("m.obj:8: "));
        }
    }
}

TEST(ObjText, IgnoresCommentsAndWhiteSpace) {
    expectTheTriangle("  v\t0  0\t\t0  \n\tv 3 0 0#x\nv 0 4 0 # 1 2 3\n \n#\nf 1 2 3# 4");
    expectTheTriangle("\xEF\xBB\xBFv 0 0 0\n\xEF\xBB\xBFv 3\xC2\xA0"
                      "0\xA0"
                      "0\n\fv 0\v4 0\nf 1 2 3\n\x1A");
    expectTheTriangle("V 0 0 0\nV 3 0 0\nV 0 4 0\nG\nO a b\nF 1 2 3\n" + std::string(300, '\0'));
    expectTheTriangle("# solid facet <html> ply\n" + threeVertices + "f 1 2 3\0\n"s);
}

TEST(ObjText, JoinsContinuedLinesButNotFolderNames) {
    expectTheTriangle("v \\\n0 0 0\nv 3\\  \n  0\\\n0\nv 0 4 0\nf\\\n1 \\\n\\\n2 3 \\");
    expectTheTriangle("# C:\\models\\\nv 0 0 0 # D:\\\nv 3 0 0\no C:\\parts\\\nv 0 4 0\nf 1 2 3 \\\n\n");
}

TEST(ObjText, SaysWhenTheLastLineIsUnfinished) {
    EXPECT_TRUE(readText(threeVertices + "f 1 2 3").endsMidLine);
    EXPECT_FALSE(readText(threeVertices + "f 1 2 3\n").endsMidLine);
    EXPECT_FALSE(readText(threeVertices + "f 1 2 3\r").endsMidLine);
}

TEST(ObjNumbers, HaveManySpellings) {
    const std::vector<std::pair<std::string, dvec3>> spellings{
        {"+1.5 -.25 2.", {1.5, -0.25, 2}},
        {"15e-1 -2.5E-001 .2e+1", {1.5, -0.25, 2}},
        {"0.15D+01 -25d-2 2.e0", {1.5, -0.25, 2}},
        {"1.5f −0.25 0002", {1.5, -0.25, 2}},
        {"1.5, -0.25, 2", {1.5, -0.25, 2}},
        {"1.5,-0.25,2", {1.5, -0.25, 2}},
        {"1.5 , -0.25 , 2;", {1.5, -0.25, 2}},
        {"1,5 -,25 2,0e0", {1.5, -0.25, 2}},
        {"1,5; -0,25; 2", {1.5, -0.25, 2}},
        {"1,234.5 -1,000,000.25 2.0", {1234.5, -1000000.25, 2}},
        {"1.234,5 -1.000.000,25 2,0", {1234.5, -1000000.25, 2}},
        {"1,234 0,5 1e-999", {1.234, 0.5, 0}},
        {"1.500000000000000000000000000000000001 0e500 2 0.5", {1.5, 0, 2}}};
    for (const auto& [text, want] : spellings) {
        EXPECT_TRUE(isNear(meshOf("v " + text + "\n").objectPosition(0), want, 1e-14)) << text;
    }
}

TEST(ObjNumbers, DecimalCommasGiveOneWarning) {
    EXPECT_THAT(readText("v 0 0 0\n" + repeated("v 1,5 0 0\n", 30), {40}).warnings,
                ElementsAre(AllOf(HasSubstr("m.obj:2: "), HasSubstr("29 more"))));
}

TEST(ObjNumbers, AVertexThatIsNotFiniteIsLeftOutUnlessNothingIsLeft) {
    for (const std::string z :
         {"nan", "NaN", "-nan(ind)", "inf", "-Infinity", "1.#INF00", "-1.#IND", "1.#QNAN"}) {
        const std::string vertices = "v 0 0 0\nv 1.5 2 " + z + "\n";
        const Model cloud = readText(vertices);
        EXPECT_THAT(cloud.mesh->points, ElementsAre(0U)) << z;
        EXPECT_THAT(cloud.warnings, ElementsAre(HasSubstr("m.obj:2: the vertex has"))) << z;
        EXPECT_THAT(refusalOf(vertices + "l 1 2\n"), HasSubstr("m.obj:2: the vertex has")) << z;
    }
}

TEST(ObjNumbers, FacesThatRemainKeepTheirMaterialsAndAttributes) {
    const ScratchFolder folder;
    folder.write("m.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
    const Path file = folder.write("m.obj", "mtllib m.mtl\nv nan 0 0\n" + threeVertices +
                                                "v 3 4 0\nv 9 9 inf\nvt 0 0\nvt 0.5 0.25\n"
                                                "usemtl a\ns 1\nf 1/1 2/1 3/1 4/1 5/1\n"
                                                "usemtl b\ns 2\nf 2/2 3/2 5/2 4/2\nf 6/1 2/1 3/1\nl 2 3 6\n");
    for (const std::size_t blockBytes : {16U, 4096U}) {
        const Model model = readObj(file, nullptr, {blockBytes});
        const Mesh& mesh = *model.mesh;
        ASSERT_EQ(mesh.faceCount(), 1U);
        EXPECT_THAT(mesh.face(0), ElementsAre(1U, 2U, 4U, 3U));
        ASSERT_EQ(mesh.runs.size(), 1U);
        EXPECT_EQ(mesh.runs[0].triangleCount, 2U);
        EXPECT_EQ(mesh.materials.at(mesh.runs[0].material).name, "b");
        EXPECT_EQ(mesh.uvs.at(mesh.triangles.at(1).x), glm::vec2(0.5F, 0.25F));
        EXPECT_EQ(mesh.lines.size(), 1U);
        EXPECT_EQ(mesh.bounds, (Box{dvec3(0.0), dvec3(3, 4, 0)}));
        EXPECT_THAT(mesh.undefinedVertices, ElementsAre(0U, 5U));
        EXPECT_THAT(model.warnings, ElementsAre(AllOf(HasSubstr("m.obj:2: "), HasSubstr("2 vertices"),
                                                      HasSubstr("3 faces"))));
    }
}

TEST(ObjNumbers, APositionThatIsNoNumberOrTooLargeIsRefused) {
    for (const std::string z :
         {"1e999", "1e39", "1e99999999999", "1.2.3", "1e", "-", ".", "0x10", "3m", "", "1,234"}) {
        EXPECT_THAT(refusalOf("v 0 0 0\nv 1.5 2 " + z + "\n"), HasSubstr("m.obj:2: the vertex has")) << z;
    }
}

TEST(ObjNumbers, ABadNormalOrTextureCoordinateIsAWarningAndKeepsItsNumber) {
    const Model model =
        readText(threeVertices + "vn nan nan nan\nvn 0 0 -1\nvt -1.#IND 0\nvt 0.5\nf 1/2/2 2/1/2 3/2/1\n");
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("m.obj:4: "), HasSubstr("m.obj:6: ")));
    EXPECT_EQ(model.mesh->normals[0], glm::vec3(0, 0, -1));
    EXPECT_EQ(model.mesh->normals[2], glm::vec3(0));
    EXPECT_THAT(model.mesh->uvs, ElementsAre(glm::vec2(0.5, 0), glm::vec2(0), glm::vec2(0.5, 0)));
}

TEST(ObjIndices, HaveManySpellings) {
    for (const std::string face : {"1/ 2/ 3/", "1// 2// 3//", "1/0/0 2/0/0 3/0/0", "+1 02 3.0", "1, 2, 3",
                                   "-3 2 -1", "1.000000 2.000000 3.000000", "1/ 0/ 0  2/ 0/ 0  3/ 0/ 0",
                                   "1 / 0 2 / 0 3 / 0", "1,2,3", "1.000000000000000000e+00 2.0e+00 0.3e1"}) {
        expectTheTriangle(fmt::format("{}f {}\n", threeVertices, face));
    }
    expectTheTriangle("f 1 2 3\n" + threeVertices);
}

TEST(ObjIndices, EachFormPicksItsOwnAttributes) {
    const Mesh mesh = meshOf(threeVertices + "vt 0.25 0.5\nvt 1 1 0\nvn 1 0 0\nvn 0 1 0\n"
                                             "f 1/2/1 2//-1 3/-2\nvt 9 9\nvn 9 9 9\n");
    EXPECT_THAT(mesh.uvs, ElementsAre(glm::vec2(1), glm::vec2(0), glm::vec2(0.25, 0.5)));
    EXPECT_THAT(mesh.normals, ElementsAre(glm::vec3(1, 0, 0), glm::vec3(0, 1, 0), glm::vec3(0, 0, 1)));
}

TEST(ObjIndices, AVertexThatIsNotThereIsRefusedAtItsFirstMention) {
    for (const std::string element :
         {"f 1 2 4", "f 0 1 2", "f 1 2 -4", "f 1 2 4294967297", "f 1 2 x", "f 1 2 2.5", "f 1 2 3/1/1/1",
          "f 1 2 -", "l 1 4", "p 0", "f 1 2 1.000", "f 1 2 25e-1"}) {
        EXPECT_THAT(refusalOf(fmt::format("{}f 1 2 3\n{}\nf 1 2 9\n", threeVertices, element), {8}),
                    HasSubstr("m.obj:5: "))
            << element;
    }
    EXPECT_THAT(refusalOf("v 0 0 0\nf -1 -2 -3\n" + threeVertices), HasSubstr("m.obj:2: "));
}

TEST(ObjIndices, AnAttributeThatIsNotThereIsAWarning) {
    const Model model = readText(threeVertices + "vn 1 0 0\nf 1/1/1 2/2/2 3/3/-5\n");
    EXPECT_THAT(model.warnings, AllOf(testing::SizeIs(3), testing::Each(HasSubstr("m.obj:5: there is no"))));
    EXPECT_THAT(model.mesh->uvs, IsEmpty());
    EXPECT_THAT(model.mesh->normals, ElementsAre(glm::vec3(1, 0, 0), glm::vec3(0, 0, 1), glm::vec3(0, 0, 1)));
}

} // namespace
} // namespace viewlab::test
