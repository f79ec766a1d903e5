#include "base/error.h"
#include "support/scratch_folder.h"
#include "workbench/settings.h"

#include <gmock/gmock.h>

namespace viewlab {
namespace {

const Settings kVersionOne{Theme::Light, 1.25, ZoomBy::Fov, 300.0, 200.0, 0.4, 0.6, {"/models/teapot.obj"}};

TEST(Settings, AVersionOneFileOpensWhole) {
    EXPECT_EQ(readSettings(VIEWLAB_SOURCE_DIR "/tests/workbench/settings-v1.json"), kVersionOne);
}

TEST(Settings, ComeBackAsTheyWereWritten) {
    const test::ScratchFolder folder;
    writeSettings(kVersionOne, folder / "new folder/settings.json");
    EXPECT_EQ(readSettings(folder / "new folder/settings.json"), kVersionOne);
}

TEST(Settings, KeysOfALaterVersionSurviveAWrite) {
    const test::ScratchFolder folder;
    const Path file =
        folder.write("settings.json", R"({"version": 7, "language": "ca", "theme": 3, "text_scale": 99})");
    const Settings settings = readSettings(file);
    EXPECT_EQ(settings.theme, Theme::Dark);
    EXPECT_EQ(settings.textScale, kTextScaleRange.most);
    writeSettings(settings, file);
    EXPECT_THAT(readFile(file, 9999), testing::AllOf(testing::HasSubstr(R"("language": "ca")"),
                                                     testing::HasSubstr(R"("version": 7)")));
}

TEST(Settings, AFileThatIsNotJsonIsReportedAndKept) {
    const test::ScratchFolder folder;
    const Path file = folder.write("settings.json", "{ oops");
    EXPECT_THROW(readSettings(file), InputError);
    writeSettings({}, file);
    EXPECT_EQ(readFile(folder / "settings.json.unreadable", 99), "{ oops");
}

TEST(Settings, ThePageForLinksIsKept) {
    const test::ScratchFolder folder;
    const Settings settings =
        readSettings(folder.write("a.json", R"({"version": 1, "link_page": "https://a.example/é"})"));
    EXPECT_EQ(settings.linkPage, "https://a.example/é");
    writeSettings(settings, folder / "b.json");
    EXPECT_EQ(readSettings(folder / "b.json"), settings);
}

} // namespace
} // namespace viewlab
