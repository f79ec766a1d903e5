#include "support/near.h"
#include "ui/driver.h"

namespace viewlab::test {
namespace {

class TouchTest : public UiTest {
protected:
    void place(std::vector<dvec2> pixels) {
        shell.post(FingersChanged{std::move(pixels), screen.nowSeconds});
        settle();
    }
    void swipe(const dvec2& from, const dvec2& by) {
        place({from});
        place({from + by / 2.0});
        place({from + by});
        place({});
    }
};

TEST_F(TouchTest, OneFingerOrbits) {
    swipe(at("Camera view"), {50, 25}); // 0.4° a pixel
    EXPECT_NEAR(spherical().azimuthDeg, 10.0, 1e-9);
    EXPECT_NEAR(spherical().polarDeg, 50.0, 1e-9);
}

TEST_F(TouchTest, TwoFingersZoomAndPanInOneUndoStepAndTheLastToLiftDoesNothing) {
    const dvec2 middle = at("Camera view");
    const dvec2 before = at(PaneKind::Camera, dvec3(0.0));
    const dvec2 apart(40, 0);
    const dvec2 way(30, -20);
    place({middle - apart});
    place({middle - apart, middle + apart});
    place({middle - 2.0 * apart, middle + 2.0 * apart});
    place({middle - 2.0 * apart + way, middle + 2.0 * apart + way});
    place({middle + 2.0 * apart + way});
    place({middle});
    place({});
    wait(1.0);
    EXPECT_NEAR(spherical().distance, 3.0, 1e-9);
    EXPECT_NEAR(spherical().azimuthDeg, 30.0, 1e-9);
    EXPECT_TRUE(isNear(dvec3(at(PaneKind::Camera, dvec3(0.0)) - before, 0.0), dvec3(way, 0), 1e-6));
    EXPECT_FALSE(document().traced);
    press('Z', kControl);
    EXPECT_EQ(document().camera, Camera());
}

TEST_F(TouchTest, ATapPressesAndALongOrCancelledTouchDoesNot) {
    place({at("Quad")});
    wait(1.0);
    EXPECT_TRUE(says("Front, top and side views"));
    place({});
    place({at("Quad")});
    shell.post(FingersChanged{{}, screen.nowSeconds, true});
    settle();
    EXPECT_EQ(document().layout, Layout::Pipeline);
    swipe(at("Quad"), {2, 2});
    EXPECT_EQ(document().layout, Layout::Quad);
}

TEST_F(TouchTest, AMoveAcrossDragsASliderAndAMoveUpScrollsItsPanel) {
    resize({1024, 400});
    const dvec2 slider = at("FOV slider");
    swipe(slider, {4, -40});
    EXPECT_EQ(document().camera, Camera());
    EXPECT_EQ(at("FOV slider").y, slider.y - 40);
    swipe(at("FOV slider"), {300, 10});
    EXPECT_EQ(document().camera.lens.fovyDeg, 150.0);
}

TEST_F(TouchTest, AnUprightScreenStacksThePanes) {
    EXPECT_LE(at("Camera view", {1, 0}).x, at("Observer", {0, 0}).x);
    resize({820, 1180});
    EXPECT_EQ(at("Camera view").x, at("Observer").x);
    EXPECT_LE(at("Camera view", {0, 1}).y, at("Observer", {0, 0}).y);
    resize({390, 760});
    EXPECT_EQ(at("Camera view", {0, 0}).x, 0.0);
    EXPECT_LE(at("Camera view", {0, 1}).y, at("D slider").y);
}

} // namespace
} // namespace viewlab::test
