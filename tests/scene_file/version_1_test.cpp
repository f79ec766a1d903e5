#include "scene_file/loaders.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

/// The fixture uses every key of version 1. Files like it exist on users' disks: never edit it.
class VersionOneScene : public testing::Test {
protected:
    const Path tests = resolvedPath(Path(VIEWLAB_SOURCE_DIR) / "tests");
    const LoadedScene loaded = readScene(tests / "scene_file/version-1.viewlab", coneUnlessMissing);
    const Document& document = loaded.document;
};

TEST_F(VersionOneScene, Objects) {
    EXPECT_THAT(loaded.warnings, testing::IsEmpty());
    const std::vector<Object> objects{
        {"Die \"φ\"",
         Shape::Cube,
         shapeMesh(Shape::Cube),
         {{1, 2, 3}, {10, 20, 30}, {0.5, -1, 2}},
         false,
         glm::vec3(0.25F, 0.5F, 0.75F),
         {rgb(0x110000), rgb(0x220000), rgb(0x330000), rgb(0x440000), rgb(0x550000), rgb(0x660000)},
         DrawMode::HiddenLine},
        {.name = "caf\xE9",
         .source = ModelFile{tests / "models/tea pot.obj"},
         .mesh = shapeMesh(Shape::Cone),
         .model = modelOf(shapeMesh(Shape::Cone))}};
    EXPECT_TRUE(document.objects == objects);
    EXPECT_TRUE((document.traced == TracedPoint{{1, -1, 1}, 0, 5, 11}));
}

TEST_F(VersionOneScene, Camera) {
    const Lens lens{LensKind::Frustum,
                    2578.5,
                    0.5,
                    kInfinity,
                    1.25,
                    LensWindow{-1, 2, -3, 4},
                    std::nullopt,
                    {30, 0.75},
                    {500, 510, 320, 240},
                    fromRows({1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}, {13, 14, 15, 16})};
    const Camera camera{{Spherical{{4, 5, 6}, 7, 50, -20, 5}, UpAxis::Y},
                        lens,
                        true,
                        {Api::Vulkan, true},
                        Api::Direct3d,
                        PixelSize{640, 480},
                        Viewport{10, 20, 300, 200},
                        {0.125, 0.875}};
    EXPECT_TRUE(document.camera == camera);
}

TEST_F(VersionOneScene, Bookmarks) {
    ASSERT_EQ(document.bookmarks.size(), 2U);
    EXPECT_EQ(document.bookmarks[0].name, "Door");
    EXPECT_EQ(std::get<LookAt>(document.bookmarks[0].camera.placement.form),
              (LookAt{{1, 1, 9}, {0, 1, 0}, {1, 1, 0}}));
    EXPECT_EQ(std::get<ViewMatrix>(document.bookmarks[1].camera.placement.form),
              (ViewMatrix{translation({7, 8, -9}), 9}));
}

TEST_F(VersionOneScene, DisplayAndLayout) {
    EXPECT_EQ(document.display, (Display{DrawMode::FilledEdges, false, true, 3, 9, ColorSource::Normal,
                                         Shading::Flat, Checker::ScreenLinear, DepthFormat::Float32,
                                         DepthPicture::Linear, false, false, true}));
    EXPECT_EQ(document.layout, Layout::Compare);
    EXPECT_EQ(document.observer, (Observer{{{0, 0.5, 0}, 4, 70, 60, 0}, 4.0}));
    EXPECT_EQ(
        document.comparison,
        (Comparison{{LensKind::Oblique, 30, -2, 20}, false, std::nullopt, DepthFormat::Fixed16, false}));
}

} // namespace
} // namespace viewlab::test
