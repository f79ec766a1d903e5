#include "base/limits.h"
#include "obj/reading.h"

#ifndef _WIN32
#include <sys/stat.h>
#endif

namespace viewlab::test {
namespace {

using namespace std::string_literals;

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
