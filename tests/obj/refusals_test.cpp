#include "base/limits.h"
#include "obj/reading.h"

#ifndef _WIN32
#include <sys/stat.h>
#endif

namespace viewlab::test {
namespace {

using namespace std::string_literals;

TEST(ObjRefusals, NameOtherFormatsByTheirContent) {
    const std::string stlBody = "\2\0\0\0"s + std::string(100, '\0');
    const std::vector<std::pair<std::string, std::string>> files{
        {"solid a\n facet normal 0 0 1\n  outer loop\n   vertex 0 0 0\n", "STL"},
        {inWideUnits(U"\uFEFFSOLID\r\nENDSOLID\r\n", 2, false), "STL"},
        {std::string(80, '\0') + stlBody, "STL"},
        {"solid" + std::string(75, ' ') + stlBody, "STL"},
        {"ply\r\nformat binary_little_endian 1.0\r\n", "PLY"},
        {"\xEF\xBB\xBF {\n \"asset\": {\"version\": \"2.0\"}}", "glTF"},
        {"glTF\2\0\0\0"s, "GLB"},
        {"Kaydara FBX Binary  \0\x1A\0"s, "FBX"},
        {"; FBX 7.4.0 project file\n", "FBX"},
        {"\n<!DOCTYPE html>\n<pre>\n" + threeVertices, "web page"},
        {"PK\3\4", "ZIP"},
        {"version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
        {repeated("\x64\x86\3\1\2\4\5", 50), "binary"}};
    for (const auto& [bytes, name] : files) {
        EXPECT_THAT(refusalOf(bytes), AllOf(HasSubstr("m.obj: this is"), HasSubstr(name),
                                            HasSubstr("OBJ is what viewlab reads")));
    }
}

TEST(ObjRefusals, TheExtensionCountsOnlyWhereTheContentIsNoObj) {
    const ScratchFolder folder;
    EXPECT_THAT(refusalOfFile(folder.write("cut.STL", repeated("\1\2\x80\x3F", 50))),
                HasSubstr("an STL file"));
    EXPECT_THAT(refusalOfFile(folder.write("a.mtl", "newmtl a\n")), HasSubstr("an MTL file"));
    EXPECT_EQ(refusalOfFile(folder.write("really.stl", threeVertices)), "");
}

TEST(ObjRefusals, SayWhyThereIsNothingToShow) {
    EXPECT_THAT(refusalOf(""), HasSubstr("m.obj: the file is empty"));
    for (const char* text : {"# nothing\n", "404: Not Found", "\xEF\xBB\xBF", "vn 0 0 1\n"}) {
        EXPECT_THAT(refusalOf(text), HasSubstr("m.obj: the file has no vertices"));
    }
    const ScratchFolder folder;
    EXPECT_THAT(refusalOfFile(folder.path()), HasSubstr("a folder"));
    EXPECT_THAT(refusalOfFile(folder / "gone.obj"), HasSubstr("gone.obj: "));
}

#ifndef _WIN32
TEST(ObjRefusals, PipesAreNeverOpened) {
    const ScratchFolder folder;
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    EXPECT_THAT(refusalOfFile(folder / "pipe"), HasSubstr("a pipe or a device"));
    folder.write("a.mtl", "newmtl a\nmap_Kd pipe\nnewmtl b\nmap_Kd sub\n");
    folder.write("sub/file", "");
    const Model model = readObj(folder.write("m.obj", "mtllib pipe\nmtllib a.mtl\n" + threeVertices +
                                                          "usemtl a\nf 1 2 3\nusemtl b\nf 1 2 3\n"));
    EXPECT_THAT(model.warnings, ElementsAre(AllOf(HasSubstr("m.obj:1: "), HasSubstr("a pipe")),
                                            AllOf(HasSubstr("a.mtl:2: "), HasSubstr("a pipe")),
                                            AllOf(HasSubstr("a.mtl:4: "), HasSubstr("a folder"))));
}
#endif

TEST(ObjLimits, AFileTooLargeIsRefusedUnread) {
    const ScratchFolder folder;
    const Path file = folder.write("m.obj", threeVertices);
    std::filesystem::resize_file(file, limits::kModelBytes + 1);
    EXPECT_THAT(refusalOfFile(file), HasSubstr("the limit is 17179869184"));
}

TEST(ObjLimits, ALineTooLongIsRefusedWithItsNumber) {
    EXPECT_THAT(
        refusalOf(threeVertices + std::string(limits::kModelLineBytes + 1, '#') + "\n" + threeVertices),
        HasSubstr("m.obj:4: the line is longer than the limit"));
}

TEST(ObjLimits, AFaceWithTooManyCornersIsRefused) {
    EXPECT_THAT(refusalOf(threeVertices + "f" + repeated(" 1", limits::kFaceCorners + 1)),
                HasSubstr("m.obj:4: more than 1,000,000 corners"));
}

TEST(ObjWarnings, AreFewShortAndPrintable) {
    const Model model = readText(
        threeVertices + repeated("{}%s\x9B\x7F" + std::string(500, 'x') + "\nsurf 0 1\n", 100), {2000});
    ASSERT_EQ(model.warnings.size(), 6U);
    EXPECT_THAT(model.warnings[0],
                AllOf(HasSubstr("m.obj:4: \"{}%s›\uFFFDxx"), testing::SizeIs(testing::Lt(400U))));
    EXPECT_THAT(model.warnings[4], HasSubstr("95 more"));
    EXPECT_THAT(model.warnings[5], HasSubstr("m.obj:5: free-form"));
}

} // namespace
} // namespace viewlab::test
