#include "io/formats/formats.h"
#include "io/scene_file/scene_file.h"
#include "scene/frame.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

TEST(ExampleScenes, EachLoadsCleanlyAndLooksAtItsObjects) {
    int scenes = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(Path(VIEWLAB_SOURCE_DIR) / "assets/scenes")) {
        if (entry.path().extension() != ".viewlab") {
            continue;
        }
        SCOPED_TRACE(utf8(entry.path()));
        const LoadedScene loaded = readScene(entry.path(), [](const Path& path) {
            return std::make_shared<const Model>(readModelFile(path));
        });
        EXPECT_THAT(loaded.warnings, testing::IsEmpty());
        const Frame frame = makeFrame(loaded.document, kDefaultPictureSize);
        EXPECT_THAT(tracePoint(frame.pipeline, frame.worldBounds.centre()).clippedBy, testing::IsEmpty());
        ++scenes;
    }
    EXPECT_GE(scenes, 4);
}

} // namespace
} // namespace viewlab::test
