#include "scene/object_list.h"
#include "support/near.h"
#include "views/camera_shot.h"
#include "views/picking.h"

namespace viewlab {
namespace {

/// Square on to the top of the cube, at 100 pixels to the unit, with the origin at pixel (200, 200).
Document cubeFromAbove() {
    Document document = cubeDocument();
    document.camera = {
        {LookAt{{0, 0, 5}, dvec3(0.0), {0, 1, 0}}},
        {.kind = LensKind::Orthographic, .zNear = 1.0, .zFar = 9.0, .window = LensWindow{-2, 2, -2, 2}}};
    return document;
}

Shot shotFromAbove(const Document& document) {
    return cameraShot(makeFrame(document, {400, 400}), {.size = {400, 400}, .handles = true, .selected = 0});
}

std::optional<Pick> pickFromAbove(const Document& document, const dvec2& pixel) {
    MeshAids aids;
    return pickAt(shotFromAbove(document), pixel, aids);
}

TEST(Picking, FindsTheNearestCornerOfTheFaceUnderThePointer) {
    const auto pick = pickFromAbove(cubeFromAbove(), {250, 130});
    ASSERT_TRUE(pick && pick->worldPoint);
    EXPECT_TRUE(test::isNear(*pick->worldPoint, dvec3(0.5, 0.7, 1.0)));
    EXPECT_EQ(pick->vertex.position, dvec3(1, 1, 1));
    EXPECT_TRUE(pick->vertex.triangle);
}

TEST(Picking, SeesThroughWhatTheNearPlaneCutsAway) {
    Document document = cubeFromAbove();
    document.camera.lens.zNear = 5.0;
    EXPECT_EQ(pickFromAbove(document, {150, 130})->vertex.position, dvec3(-1, 1, -1));
    document.display.cullBackFaces = true;
    EXPECT_FALSE(pickFromAbove(document, {150, 130}));
}

TEST(Picking, TakesTheNearerObjectInItsOwnCoordinates) {
    Document document = cubeFromAbove();
    addObject(document, shapeObject(Shape::Plane));
    document.objects[1].transform = {{0, 0, 2}, dvec3(0.0), {-0.5, 0.5, 1.0}};
    const auto pick = pickFromAbove(document, {230, 180});
    ASSERT_TRUE(pick);
    EXPECT_EQ(pick->vertex.object, 1U);
    EXPECT_EQ(pick->vertex.position, dvec3(-1, 1, 0));
}

TEST(Picking, ReachesACornerFromJustOutsideButNotFromFarAway) {
    EXPECT_EQ(dvec2(pickFromAbove(cubeFromAbove(), {304, 304})->vertex.position), dvec2(1, -1));
    EXPECT_FALSE(pickFromAbove(cubeFromAbove(), {330, 330}));
}

TEST(Handles, AnAxisHandleFollowsOnlyThePointersTravelAlongIt) {
    const Shot shot = shotFromAbove(cubeFromAbove());
    const auto handle = handleAt(shot, {240, 201});
    ASSERT_TRUE(handle);
    EXPECT_TRUE(test::isNear(handleTravel(shot, *handle, {240, 201}, {290, 120}).value(), dvec3(0.5, 0, 0)));
    EXPECT_FALSE(handleAt(shot, {240, 240}));
}

} // namespace
} // namespace viewlab
