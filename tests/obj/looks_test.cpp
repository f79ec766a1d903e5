#include "obj/reading.h"

namespace viewlab::test {
namespace {

Model readWithLibrary(const std::string& library, const std::string& elements) {
    const ScratchFolder folder;
    folder.write("m.mtl", library);
    folder.write("black.pgm", std::string("P5 1 1 255\n") + '\0');
    folder.write("grey.pgm", "P5 1 1 255\n\x80");
    return readObj(folder.write("m.obj", "mtllib m.mtl\n" + threeVertices + "vt 0 0\n" + elements));
}

TEST(ObjLooks, AColourCodeIsPartOfAName) {
    const Mesh mesh =
        *readWithLibrary(
             "newmtl color #aa00ff\nKd 1 0 1\nnewmtl color #bb0\nKd 1 1 0\nnewmtl red #add gloss\n",
             "usemtl color #BB0\nf 1 2 3\nusemtl color #aa00ff # mauve\nf 1 2 3\nusemtl red\nf 1 2 3\n")
             .mesh;
    EXPECT_THAT(mesh.materials, ElementsAre(testing::Field(&Material::name, "color #bb0"),
                                            testing::Field(&Material::name, "color #aa00ff"),
                                            testing::Field(&Material::name, "red")));
}

TEST(ObjLooks, WhatCannotBeDrawnAsWrittenIsAWarning) {
    const auto warnings = [](const std::string& values, const std::string& elements) {
        return readWithLibrary("newmtl a\n" + values, elements).warnings;
    };
    EXPECT_THAT(warnings("Kd 1 0 0\n", "f 1 2 3\n"),
                ElementsAre(HasSubstr("m.obj:1: no face uses a material of \"m.mtl\"")));
    EXPECT_THAT(warnings("map_Kd grey.pgm\n", "usemtl a\nf 1 2 3\n"),
                ElementsAre(AllOf(HasSubstr("m.mtl:2: "), HasSubstr("(vt)"))));
    EXPECT_THAT(warnings("map_d black.pgm\n", "usemtl a\nf 1/1 2/1 3/1\n"),
                ElementsAre(HasSubstr("would hide")));
    EXPECT_THAT(warnings("map_Ke gone.png\n", "usemtl a\nf 1/1 2/1 3/1\n"),
                ElementsAre(HasSubstr("not found")));
    EXPECT_THAT(warnings("map_Kd grey.pgm\nmap_d grey.pgm\n", "usemtl a\nf 1/1 2/1 3/1\n"), IsEmpty());
    EXPECT_THAT(readWithLibrary("# empty\n", "f 1 2 3\n").warnings, IsEmpty());
}

TEST(ObjLooks, TheColourPictureNamedAgainAsOpacityMeansItsAlpha) {
    const Material material =
        readWithLibrary("newmtl a\nd 0\nmap_Kd grey.pgm\nmap_d grey.pgm\n", "usemtl a\nf 1/1 2/1 3/1\n")
            .mesh->materials.at(0);
    EXPECT_FALSE(material.textureHasAlpha);
    EXPECT_EQ(material.opacity, 1.0F);
}

TEST(ObjLooks, AFewColoursThatOvershootDoNotChangeTheRange) {
    const auto firstRed = [](const std::string& usual, const std::string& outlier) {
        return meshOf(repeated("v 0 0 0 " + usual + " 0 0\n", 20) + "v 0 0 0 " + outlier + " 0 0\n")
            .colors.at(0)
            .r;
    };
    EXPECT_EQ(firstRed("1", "2.1"), 255);
    EXPECT_EQ(firstRed("0.2", "300"), 51);
    EXPECT_EQ(firstRed("3.5", "1"), 255);
    EXPECT_EQ(firstRed("51", "600"), 51);
    EXPECT_EQ(firstRed("12", "14"), 12);
    EXPECT_EQ(firstRed("13107", "3"), 51);
}

} // namespace
} // namespace viewlab::test
