#include "base/text.h"
#include "ui/desk/actions.h"
#include "ui/driver.h"

#include <numbers>

namespace viewlab::test {
namespace {

/// What a 45° lens takes in at distance 6: 12 tan 22.5°.
constexpr double kStartingSize = 12.0 * (std::numbers::sqrt2 - 1.0);

class ParallelLens : public UiTest {
protected:
    /// The world's extent across and up a pane, at the target.
    dvec2 extentIn(PaneKind pane) {
        const dmat4 m = shell.panes().at(pane).shot().clipFromView;
        const double w = (m * dvec4(0.0, 0.0, -spherical().distance, 1.0)).w;
        return 2.0 * w / dvec2(m[0][0], m[1][1]);
    }

    void expectSize(PaneKind pane, double size) {
        const dvec2 pixels = shell.panes().at(pane).shot().look.size.vec();
        EXPECT_NEAR(extentIn(pane).y, size, 1e-9);
        EXPECT_NEAR(extentIn(pane).x, size * pixels.x / pixels.y, 1e-9) << "the picture is distorted";
    }
};

TEST_F(ParallelLens, DistanceMovesOnlyTheEye) {
    click("Orthographic");
    EXPECT_FALSE(shows("FOV"));
    EXPECT_TRUE(shows("l, r 1") && shows("b, t 2"));
    fillIn("D", "9");
    expectSize(PaneKind::Camera, kStartingSize);
    click("Eye, target and up");
    fillIn("Eye z", "1");
    resize({1000, 760});
    expectSize(PaneKind::Camera, kStartingSize);
}

TEST_F(ParallelLens, TheWheelScalesTheWindowAndSwitchingBackKeepsTheSize) {
    press('P');
    wheel(at("Camera view"), 2.0);
    EXPECT_EQ(spherical().distance, 6.0);
    expectSize(PaneKind::Camera, kStartingSize / 1.12 / 1.12);
    fillIn("Size", "8");
    fillIn("D", "4");
    press('P');
    expectSize(PaneKind::Camera, 8.0);
    EXPECT_NEAR(document().camera.lens.fovyDeg, 90.0, 1e-9);
}

TEST_F(ParallelLens, ThereAndBackChangesNothing) {
    fillIn("FOV", "37");
    const Camera before = document().camera;
    press('P');
    press('P');
    EXPECT_EQ(document().camera, before);
}

TEST_F(ParallelLens, EveryWayToItFixesTheSize) {
    const Path file = folder.write("s.viewlab", R"({"version": 1, "camera": {"lens": {"kind": "oblique"}},
        "bookmarks": [{"name": "a", "camera": {"lens": {"kind": "orthographic"}}}]})");
    std::vector<std::function<void()>> ways{
        [&] {
            bench.load(std::make_unique<Loading>(std::vector{file}, kDefaultPictureSize), LoadPurpose::Open);
            settle();
            expectSize(PaneKind::Camera, kStartingSize);
            EXPECT_FALSE(bench.hasUnsavedWork());
        },
        [&] { press('B'); },
        [&] { press('F'); },
        [&] { stepDollyZoom(desk(), -90.0); },
        [&] { usePreset(desk(), Preset::Isometric); },
        [&] { usePreset(desk(), Preset::Cabinet); }};
    for (const auto& way : ways) {
        way();
        hover(at("Camera view"));
        const double size = extentIn(PaneKind::Camera).y;
        fillIn("D", formatNumber(1.3 * spherical().distance));
        expectSize(PaneKind::Camera, size);
    }
}

TEST_F(ParallelLens, ALessonsLensAndItsSolutionsAreFixedToo) {
    click("Lessons menu");
    click("Lessons: oblique");
    for (const char* button : {"Hint", "Show solution"}) {
        click(button);
        fillIn("D", "8");
        EXPECT_NEAR(extentIn(PaneKind::Camera).y, kStartingSize, 1e-9);
    }
}

TEST_F(ParallelLens, InCompareDistanceShrinksOnlyThePerspectiveHalf) {
    for (const bool swapped : {false, true}) {
        press('N', kControl);
        click("Compare");
        if (swapped) {
            press('P');
        }
        const PaneKind perspective = swapped ? PaneKind::Compared : PaneKind::Camera;
        const PaneKind parallel = swapped ? PaneKind::Camera : PaneKind::Compared;
        fillIn("D", "9");
        expectSize(perspective, 1.5 * kStartingSize);
        expectSize(parallel, kStartingSize);
        wheel(at("Camera view"), 1.0);
        wait(0.5);
        expectSize(perspective, 1.5 * kStartingSize / 1.12);
        expectSize(parallel, kStartingSize / 1.12);
        press('Z', kControl);
        expectSize(parallel, kStartingSize);
        click("Match here");
        expectSize(PaneKind::Compared, extentIn(PaneKind::Camera).y);
    }
}

TEST_F(ParallelLens, TheWheelAlsoZoomsARightHandLensOfItsOwn) {
    click("Compare");
    click("Follows the left-hand lens");
    fillIn("D", "9");
    wheel(at("Camera view"), 1.0);
    expectSize(PaneKind::Compared, kStartingSize / 1.12);
}

TEST_F(ParallelLens, LookingAtCompareIsNoEdit) {
    click("Compare");
    EXPECT_FALSE(bench.canUndo());
}

TEST_F(ParallelLens, CompareNeverOpensOnTheSameLensTwice) {
    press('P');
    click("Compare");
    fillIn("D", "9");
    expectSize(PaneKind::Camera, kStartingSize);
    expectSize(PaneKind::Compared, 1.5 * kStartingSize);
}

TEST_F(ParallelLens, AfterALongZoomSwitchingBackWalksInsteadOfMakingAFisheye) {
    press('P');
    fillIn("Size", "40");
    press('P');
    EXPECT_EQ(document().camera.lens.fovyDeg, 45.0);
    expectSize(PaneKind::Camera, 40.0);
    EXPECT_THAT(desk().findings, testing::IsEmpty());
}

} // namespace
} // namespace viewlab::test
