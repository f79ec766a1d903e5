#include "support/read_model.h"

#include <fmt/format.h>

namespace viewlab::test {
namespace {

using namespace std::string_literals;

const std::string kObjTriangle = "v 0 0 0\nv 3 0 0\nv 0 4 0\nf 1 2 3\n";
const Path kSource = VIEWLAB_SOURCE_DIR;

TEST(Formats, OthersAreNamedByTheirContent) {
    const std::vector<std::pair<std::string, std::string>> files{
        {"Kaydara FBX Binary  \0\x1A\0"s, "FBX"},
        {"; FBX 7.4.0 project file\n", "FBX"},
        {"\n<!DOCTYPE html>\n<pre>\n" + kObjTriangle, "web page"},
        {"PK\3\4", "ZIP"},
        {"version https://git-lfs.github.com/spec/v1\n", "Git LFS"}};
    for (const auto& [bytes, what] : files) {
        for (const std::string& extension : modelExtensions()) {
            EXPECT_THAT(refusalOf("m" + extension, bytes),
                        AllOf(HasSubstr(extension + ": this is"), HasSubstr(what),
                              HasSubstr("not OBJ, glTF, GLB, STL or PLY")));
        }
    }
    EXPECT_THAT(refusalOf("m.obj", std::string(350, '\3')), HasSubstr("this is a binary file"));
    EXPECT_THAT(refusalOf("m.3ds", std::string(350, '\3')), HasSubstr("this is a 3DS file"));
    EXPECT_THAT(refusalOf("a.mtl", "newmtl a\n"), HasSubstr("an MTL file"));
}

TEST(Formats, TheContentCountsForMoreThanTheName) {
    for (const std::string& extension : modelExtensions()) {
        EXPECT_EQ(modelIn("m" + extension, kObjTriangle).mesh->triangles.size(), 1U);
        for (const char* file : {"solid-header.stl", "two-solids.STL", "quad-crlf.ply", "nested.gltf"}) {
            EXPECT_EQ(refusalOf("m" + extension, readFile(kSource / "tests/formats/cases" / file, 10'000)),
                      "")
                << file;
        }
        EXPECT_THAT(refusalOf("m" + extension, ""), HasSubstr("the file is empty"));
    }
    EXPECT_THAT(refusalOf("m.ply", "404: Not Found"), HasSubstr("does not start with \"ply\""));
}

TEST(Formats, EachReportsProgressAndCanBeCancelled) {
    for (const char* name : {"solid-header.stl", "two-solids.STL", "cloud.ply", "nested.gltf"}) {
        const Path file = kSource / "tests/formats/cases" / name;
        std::vector<float> heard;
        LoadProgress progress{.listener = [&](float fraction) { heard.push_back(fraction); }};
        readModelFile(file, &progress);
        EXPECT_GT(heard.size(), 1U) << name;
        EXPECT_EQ(heard.back(), 1.0F) << name;
        progress.cancelRequested = true;
        EXPECT_THROW(readModelFile(file, &progress), LoadCancelled) << name;
    }
}

TEST(Formats, WhatListsThemOutsideTheProgramAgreesWithTheTable) {
    const auto text = [](const char* path) { return readFile(kSource / path, 100'000); };
    std::string choices;
    for (const ModelFormat& format : modelFormats()) {
        EXPECT_THAT(text("assets/desktop/viewlab.desktop"), HasSubstr(fmt::format("{};", format.mimeType)));
        EXPECT_THAT(text("assets/desktop/viewlab.xml"),
                    AllOf(HasSubstr(fmt::format("type=\"{}\"", format.mimeType)),
                          HasSubstr(fmt::format("\"*{}\"", format.extension))));
        EXPECT_THAT(text("docs/models.md"), HasSubstr(fmt::format("`{}`", format.extension)));
        choices += fmt::format("{}{}", choices.empty() ? "(" : "|", format.extension.substr(1));
    }
    EXPECT_THAT(text("web/files.js"), HasSubstr(choices + ")$"));
    EXPECT_THAT(text("assets/desktop/viewlab.1.in"), HasSubstr(modelFormatNames()));
}

} // namespace
} // namespace viewlab::test
