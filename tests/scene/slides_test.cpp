#include "scene/slides.h"
#include "support/random_camera.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

TEST(Glide, GoesTheShortWayAndZoomsByEqualFactors) {
    Document document = cubeDocument();
    document.camera.placement.form = Spherical{.distance = 4.0, .polarDeg = 40.0, .azimuthDeg = 170.0};
    Bookmark goal{"goal", document.camera, slideOf(document)};
    goal.camera.placement.form = Spherical{.distance = 16.0, .polarDeg = 80.0, .azimuthDeg = -150.0};
    goal.slide->observer.stage = 4.0;
    goal.slide->mode = DrawMode::Points;

    Glide(document, goal, kDefaultPictureSize).show(document, 0.5);
    const Spherical halfway = toSpherical(document.camera.placement);
    EXPECT_NEAR(halfway.distance, 8.0, 1e-9);
    EXPECT_NEAR(halfway.polarDeg, 60.0, 1e-9);
    EXPECT_NEAR(std::remainder(halfway.azimuthDeg, 360.0), -170.0, 1e-9);
    EXPECT_NEAR(document.observer.stage, 2.5, 1e-9);
    EXPECT_EQ(document.display.mode, DrawMode::Points);
}

TEST(Glide, EveryCameraOnTheWayMakesAPicture) {
    Dice dice(15);
    for (int i = 0; i < 300; ++i) {
        Document document = cubeDocument();
        document.camera = randomCamera(dice);
        document.camera.automaticPlanes = dice.coin();
        const Bookmark goal{"goal", randomCamera(dice)};
        const dvec3 eye = toLookAt(document.camera.placement).eye;
        const Glide glide(document, goal, kDefaultPictureSize);
        glide.show(document, 0.0);
        ASSERT_LT(glm::distance(toLookAt(document.camera.placement).eye, eye), 1e-6) << i;
        for (const double share : {0.0, 0.2, 0.5, 0.9, 1.0}) {
            glide.show(document, share);
            ASSERT_EQ(cameraFault(pipelineOf(document.camera)), std::nullopt) << i << " at " << share;
        }
        ASSERT_TRUE(document.camera == goal.camera) << i;
    }
}

TEST(Slides, FollowTheirObjectWhenAnotherIsRemoved) {
    Document document{.objects = {shapeObject(Shape::Cube), shapeObject(Shape::Cone)}};
    for (const std::size_t object : {0U, 1U}) {
        document.bookmarks.push_back({"", {}, Slide{.traced = TracedPoint{.object = object}}});
    }
    removeObject(document, 0);
    EXPECT_FALSE(document.bookmarks[0].slide.value().traced);
    EXPECT_EQ(document.bookmarks[1].slide.value().traced.value().object, 0U);
}

} // namespace
} // namespace viewlab::test
