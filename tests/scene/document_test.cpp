#include "camera/navigation.h"
#include "scene/census.h"
#include "scene/comparison.h"
#include "scene/object_list.h"
#include "support/near.h"

namespace viewlab {
namespace {

TEST(Transform, ScalesThenTurnsThenMoves) {
    const Transform transform{{10, 0, 0}, {0, 0, 90}, {2, 1, 1}};
    EXPECT_TRUE(test::isNear(transformPoint(transform.matrix(), {1, 0, 0}), dvec3(10, 2, 0)));
}

TEST(Document, CopiesGetTheirOwnNamesAndShareTheMesh) {
    Document document = cubeDocument();
    addObject(document, document.objects[0]);
    EXPECT_EQ(document.objects[1].name, "Cube 2");
    EXPECT_EQ(document.objects[1].mesh, document.objects[0].mesh);
}

TEST(Document, TheTracedPointStaysWithItsObject) {
    Document document = cubeDocument();
    document.traced = TracedPoint{dvec3(0.0), addObject(document, shapeObject(Shape::Cone))};
    removeObject(document, 0);
    EXPECT_EQ(document.traced->object, 0U);
    removeObject(document, 0);
    EXPECT_FALSE(document.traced);
}

TEST(Document, CompareShowsTheTargetAtOneSizeThroughBothLenses) {
    const Pipeline right = makeFrame(comparedDocument(cubeDocument(), {400, 400}), {400, 400}).pipeline;
    EXPECT_EQ(right.camera.lens.kind, LensKind::Orthographic);
    EXPECT_NEAR(halfHeightAtTarget(right), 6.0 * std::tan(glm::radians(22.5)), 1e-9);
}

TEST(Census, CountsTheVerticesThatThePlanesCutAway) {
    // Seen along its diagonal, the cube's corners lie √3 and √3/3 before and behind the middle.
    Document document = cubeDocument();
    document.camera.placement.form = LookAt{dvec3(6.0 / std::sqrt(3.0)), dvec3(0.0), {0, 0, 1}};
    document.camera.lens.zNear = 5.5;
    document.camera.lens.zFar = 7.0;
    const Census census = takeCensus(makeFrame(document, {400, 400}));
    EXPECT_EQ(census.triangles, 12U);
    EXPECT_EQ(census.nearerThanNear, 4U);
    EXPECT_EQ(census.beyondFar, 1U);
    EXPECT_FALSE(census.estimated);
}

} // namespace
} // namespace viewlab
