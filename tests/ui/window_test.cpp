#include "support/model_of.h"
#include "support/near.h"
#include "support/wavy_mesh.h"
#include "ui/driver.h"
#include "views/camera_shot.h"

namespace viewlab::test {
namespace {

TEST_F(UiTest, AnUntouchedWindowPaintsNothing) {
    hover(at("Camera view"));
    wait(2.0);
    const int before = framesPainted;
    wait(5.0);
    EXPECT_EQ(framesPainted, before);
    EXPECT_EQ(shell.dueSeconds(), kInfinity);
}

TEST_F(UiTest, HoveringAPanelRedrawsNoPicture) {
    shell.post(PointerMoved{at("FOV slider")});
    EXPECT_TRUE(shell.step(screen));
    EXPECT_FALSE(desk().picturesChanged);
}

TEST_F(UiTest, ATooltipComesWhenThePointerRests) {
    hover(at("Depth test"));
    const std::size_t before = screenText().size();
    wait(1.0);
    EXPECT_GT(screenText().size(), before + 50);
}

TEST_F(UiTest, ResizingNeverDistortsAndAnySizeIsHarmless) {
    press('1'); // the front face is a square
    for (const PixelSize size : {PixelSize{900, 900}, {0, 0}, {1, 1}, {40, 700}, {1400, 500}}) {
        resize(size);
        const dvec2 diagonal = at(PaneKind::Camera, {1, -1, 1}) - at(PaneKind::Camera, {-1, -1, -1});
        EXPECT_NEAR(diagonal.x, -diagonal.y, 1e-6) << size.width;
    }
}

TEST_F(UiTest, APaneCanBeDraggedShutAndOpenAgain) {
    const dvec2 divider = at("Pane divider");
    drag(divider, {2000, 0});
    EXPECT_FALSE(shows("Observer"));
    drag(at("Pane divider"), divider - at("Pane divider"));
    EXPECT_TRUE(shows("Observer"));
}

TEST_F(UiTest, EverythingGrowsWithTheMonitorsScale) {
    const dvec2 before = at("Draw mode");
    resize({1600, 1200}, 2.0);
    EXPECT_NEAR(at("Draw mode").y / before.y, 2.0, 0.03);
    EXPECT_EQ(shell.panes().at(PaneKind::Camera).shot().look.scale, 2.0);
}

TEST_F(UiTest, EachLayoutHasItsPanes) {
    click("Compare");
    EXPECT_TRUE(shows("Camera view") && !shows("Observer"));
    EXPECT_EQ(shell.panes().at(PaneKind::Compared).shot().clipFromView[3][3], 1.0); // parallel
    click("Quad");
    EXPECT_TRUE(shows("Front") && shows("Top") && shows("Side"));
    click("Single");
    EXPECT_TRUE(shows("Camera view") && !shows("Front"));
}

TEST_F(UiTest, TheHelpListsTheKeys) {
    press('H');
    EXPECT_TRUE(says("Space Turntable"));
    press(Key::Escape);
    EXPECT_FALSE(shows("Close"));
}

TEST_F(UiTest, TheStageSliderGlidesToAStopAndPlaysToTheEnd) {
    resize({1100, 320});
    click("Stage NDC");
    wait(2.0);
    EXPECT_EQ(document().observer.stage, stageOf(Space::Ndc));
    click("Play");
    wait(4.0);
    EXPECT_EQ(document().observer.stage, stageOf(Space::Window));
    EXPECT_FALSE(desk().animations.running());
}

TEST_F(UiTest, HoveringTheFovLightsCellsOfPmAndNoneOfVm) {
    const auto pixelsOf = [&](const char* name) {
        const Image image = screenshot();
        const Rect rect = kit().landmarks.at(name);
        std::vector<glm::u8vec4> pixels;
        for (auto y = static_cast<int>(rect.min.y); y < rect.max.y; ++y) {
            pixels.insert(pixels.end(), &image.at(static_cast<int>(rect.min.x), y),
                          &image.at(static_cast<int>(rect.max.x), y));
        }
        return pixels;
    };
    const auto vm = pixelsOf("VM");
    const auto pm = pixelsOf("PM");
    hover(at("FOV slider"));
    EXPECT_TRUE(pixelsOf("VM") == vm);
    EXPECT_FALSE(pixelsOf("PM") == pm);
}

TEST_F(UiTest, TheCallsAndTheShaderCanBeCopied) {
    click("Copy calls");
    EXPECT_THAT(clipboard, testing::HasSubstr("perspective(radians(45)"));
    click("Code");
    click("Copy shader");
    EXPECT_THAT(clipboard, testing::HasSubstr("uniform mat4 PM;"));
}

TEST_F(UiTest, AClickTracesTheNearestVertexAndTheMeshTableFollows) {
    click(at(PaneKind::Camera, {0.8, 0.8, 1.0}));
    EXPECT_EQ(document().traced.value().position, dvec3(1.0));
    EXPECT_TRUE(says("It lands in pixel"));
    click("Mesh tab");
    click("Vertex 1");
    EXPECT_EQ(document().traced.value().position, dvec3(shapeMesh(Shape::Cube)->positions[0]));
}

TEST_F(UiTest, AClickedPixelIsTakenBackToTheSurface) {
    click("Trace tab");
    click("Pixel → point");
    click(at(PaneKind::Camera, {0.3, -0.4, 1.0}));
    EXPECT_TRUE(isNear(document().traced.value().position, dvec3(0.3, -0.4, 1.0), 0.03));
    EXPECT_NEAR(document().traced.value().position.z, 1.0, 1e-9);
}

TEST_F(UiTest, APictureDrawnInSlicesEqualsTheWholeOne) {
    Document wavy = modelDocument({modelObject("wavy.obj", test::modelOf(wavyMesh(20)))}, {200, 150});
    wavy.display.mode = DrawMode::FilledEdges;
    const Shot shot = cameraShot(makeFrame(wavy, {200, 150}), {{200, 150}});
    const Target target(targetFormatFor(shot, 4));
    int slices = 0;
    for (Slice slice(0, 0); slices == 0 || !slice.finishedPicture(); ++slices) {
        slice = {slice.end(), slice.end() + 333};
        desk().renderer.draw(shot, target, nullptr, slice);
    }
    EXPECT_GT(slices, 5);
    EXPECT_TRUE(target.readImage() == desk().renderer.drawImage(shot, 4));
}

TEST_F(UiTest, AHeavyMeshStartsAsAStandInAndEndsInFullDetail) {
    const Document wavy = modelDocument({modelObject("wavy.obj", test::modelOf(wavyMesh(190)))}, {200, 150});
    const Shot shot = cameraShot(makeFrame(wavy, {200, 150}), {{200, 150}});
    LivePicture picture;
    for (int frame = 0; frame < 3; ++frame) {
        picture.update(desk().renderer, desk().aids, shot, Motion::Moving);
        EXPECT_NE(picture.detail(), Detail::Full);
    }
    while (!picture.complete()) {
        picture.update(desk().renderer, desk().aids, shot, Motion::Still);
    }
    const Target whole(targetFormatFor(shot, kDefaultSamples));
    desk().renderer.draw(shot, whole);
    EXPECT_TRUE(picture.shown()->readImage() == whole.readImage());
    EXPECT_FALSE(picture.update(desk().renderer, desk().aids, shot, Motion::Still));
}

} // namespace
} // namespace viewlab::test
