#include "scene/frame.h"
#include "scene/model_parts.h"
#include "scene/object_list.h"
#include "scene/riding.h"
#include "support/dice.h"
#include "support/near.h"
#include "support/robot.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

Transform randomTransform(Dice& dice) {
    const dvec3 scale =
        dice.coin() ? dvec3(dice.spread(0.5, 2)) : dvec3(dice.spread(0.5, 2), -dice.spread(0.5, 2), 1.0);
    return {dice.point(5), dice.point(180), scale, dice.oneOf(choicesOf(TransformOrder{})).value};
}

/// Each is the child of the next.
Document chainOf(const std::vector<Transform>& transforms) {
    Document document;
    for (const Transform& transform : transforms) {
        Object& object = document.objects[addObject(document, shapeObject(Shape::Cube))];
        object.transform = transform;
        object.parent = document.objects.size();
    }
    document.objects.back().parent.reset();
    return document;
}

Document withRobot() {
    Document document;
    addModel(document, modelObject("robot.glb", std::make_shared<const Model>(robot())));
    return document;
}

TEST(Hierarchy, EachOrderActsFromRightToLeft) {
    // Of the point (1, 0, 0), with T a move of 1 along x, R a quarter turn about z and S = (2, 3, 1).
    const std::array<dvec3, 6> wanted{{{1, 2, 0}, {1, 3, 0}, {0, 3, 0}, {0, 4, 0}, {2, 3, 0}, {0, 6, 0}}};
    for (const auto& order : choicesOf(TransformOrder{})) {
        const Transform transform{{1, 0, 0}, {0, 0, 90}, {2, 3, 1}, order.value};
        dvec3 stepwise(1, 0, 0);
        for (const Factor& factor : transform.factors()) {
            stepwise = transformPoint(factor.matrix, stepwise);
        }
        EXPECT_EQ(transformPoint(transform.matrix(), {1, 0, 0}), wanted[static_cast<int>(order.value)])
            << order.key;
        EXPECT_EQ(stepwise, wanted[static_cast<int>(order.value)]) << order.key;
    }
}

TEST(Hierarchy, AChildIsPlacedAndHiddenByItsAncestors) {
    Document document = chainOf(
        {{.translate = {1, 0, 0}}, {.scale = dvec3(2)}, {.translate = {0, 0, 1}, .rotateDeg = {0, 0, 90}}});
    EXPECT_THAT(pointInLineage(document.objects, 0, {1, 0, 0, 1}),
                testing::ElementsAre(dvec4(1, 0, 0, 1), dvec4(2, 0, 0, 1), dvec4(4, 0, 0, 1)));
    EXPECT_EQ(transformPoint(placeInWorld(document.objects)[0].worldFromObject, {1, 0, 0}), dvec3(0, 4, 1));
    document.objects[1].visible = false;
    EXPECT_EQ(worldBounds(document.objects), (Box{{-1, -1, 0}, {1, 1, 2}}));
}

TEST(Hierarchy, NewParentsAndRemovalsMoveNothingAndShiftsGoThroughTheWorld) {
    Dice dice(18);
    for (int round = 0; round < 200; ++round) {
        Document document = chainOf(
            {randomTransform(dice), randomTransform(dice), randomTransform(dice), randomTransform(dice)});
        std::vector<Object>& objects = document.objects;
        const dvec3 travel = dice.point(3);
        const dmat4 wanted = translation(travel) * worldFromSpaceOf(objects, 0);
        objects[0].transform = shiftedInWorld(objects, 0, travel);
        EXPECT_TRUE(isNear(worldFromSpaceOf(objects, 0), wanted));
        EXPECT_EQ(
            setParent(objects, 0, dice.coin() ? std::optional<std::size_t>(dice.whole(1, 3)) : std::nullopt),
            std::nullopt);
        EXPECT_TRUE(isNear(worldFromSpaceOf(objects, 0), wanted));
        removeObject(document, dice.whole(1, 3));
        EXPECT_TRUE(isNear(worldFromSpaceOf(objects, 0), wanted));
    }
}

TEST(Hierarchy, ImpossibleParentsChangeNothing) {
    Document document = chainOf({{}, {}, {}});
    addObject(document, {.name = "Flat", .source = Group{}, .transform = {.scale = {1, 0, 1}}});
    const Document before = document;
    EXPECT_THAT(setParent(document.objects, 2, 0).value_or(""), testing::HasSubstr("its own children"));
    EXPECT_THAT(setParent(document.objects, 0, 3).value_or(""), testing::HasSubstr("scaled to nothing"));
    EXPECT_EQ(document, before);
}

TEST(Hierarchy, ARidingCameraSeesItsCarrierStandStill) {
    Dice dice(5);
    for (const auto& form : {decltype(Placement::form)(Spherical{}),
                             {LookAt{{3, 1, 2}}},
                             {ViewMatrix{translation({0, 1, -4})}}}) {
        Document document = chainOf({{.translate = {2, 0, 0}}, {}});
        document.camera.placement.form = form;
        document.ride = rideOn(document.objects, 0);
        const auto eyeFromCarrier = [&] {
            return makeFrame(document, {10, 10}).pipeline.eyeFromWorld *
                   worldFromSpaceOf(document.objects, 0);
        };
        const dmat4 before = eyeFromCarrier();
        for (int round = 0; round < 20; ++round) {
            document.objects[round % 2].transform = {dice.point(5), dice.point(180)};
            EXPECT_TRUE(isNear(eyeFromCarrier(), before));
            carryCameras(document);
        }
        EXPECT_EQ(document.camera.placement.form.index(), form.index());
    }
}

TEST(Hierarchy, StandingUpGoesThroughAllSixSides) {
    for (const UpAxis up : {UpAxis::Y, UpAxis::Z}) {
        Transform transform;
        std::string sides;
        for (int press = 0; press < 6; ++press) {
            const std::string_view side = standUp(transform, up);
            const dvec3 own = (side[0] == '+' ? 1.0 : -1.0) * dmat3(1.0)[side[1] - 'x'];
            EXPECT_EQ(dmat3(transform.matrix()) * own, upVector(up)) << side;
            sides += side;
        }
        EXPECT_EQ(sides, up == UpAxis::Y ? "+z+x-y-z-x+y" : "+y+x-z-y-x+z");
    }
}

TEST(ModelParts, AreCopiedAndRemovedWithTheirModel) {
    Document document = withRobot();
    document.objects[addObject(document, shapeObject(Shape::Sphere))].parent = 2;
    EXPECT_EQ(duplicateObject(document, 0), 5U);
    ASSERT_EQ(document.objects.size(), 10U);
    EXPECT_EQ(document.objects[9].parent, 7U);
    document.traced = {dvec3(0.0), 7};
    removeObject(document, 0);
    ASSERT_EQ(document.objects.size(), 6U);
    EXPECT_EQ(document.objects[0].transform.translate, dvec3(1, 2, 0)); // the sphere, which the arm held
    EXPECT_EQ(document.objects[5].parent, 3U);
    EXPECT_EQ(document.traced.value().object, 3U);
    EXPECT_THAT(document.bookmarks, testing::IsEmpty());
}

TEST(ModelParts, ANewReadingKeepsWhatWasChangedAndBringsTheRest) {
    Document document = withRobot();
    document.objects[2].transform.rotateDeg.y = 90.0;
    document.objects[2].color = glm::vec3(1, 0, 0);
    document.objects[addObject(document, shapeObject(Shape::Sphere))].parent = 2;
    Model changed = robot(7.0);
    changed.nodes.insert(changed.nodes.begin(), {"Plinth"});
    changed.nodes[2].parent = 1;
    changed.nodes[3].parent = 2;
    changed.cameras = {{3, {.fovyDeg = 60.0}}};
    setModel(document, 0, std::make_shared<const Model>(changed));
    const Object& arm = document.objects.at(3);
    EXPECT_EQ(arm.transform, (Transform{{0, 7, 0}, {0, 90, 0}}));
    EXPECT_TRUE(arm.color);
    EXPECT_EQ(document.objects.at(5).parent, 3U);
    ASSERT_EQ(document.bookmarks.size(), 1U);
    EXPECT_EQ(document.bookmarks[0].camera.lens.fovyDeg, 60.0);
    EXPECT_TRUE(isNear(toLookAt(document.bookmarks[0].camera.placement).eye, {6, 7, 0}));

    setModel(document, 0, std::make_shared<const Model>(Model{.nodes = {{"Plinth"}}}));
    EXPECT_EQ(document.objects.at(2).name, "Arm"); // whose changes wait for it
    EXPECT_EQ(document.objects[2].mesh, nullptr);
}

TEST(ModelParts, OneThatIsUsedOutlastsItsAbsenceFromTheFile) {
    Document document = withRobot();
    document.objects[addObject(document, shapeObject(Shape::Sphere))].parent = 2;
    const Document before = document;
    setModel(document, 0, std::make_shared<const Model>(Model{.nodes = {{"Plinth"}}}));
    EXPECT_EQ(placeInWorld(document.objects).back().worldFromObject, translation({1, 2, 0}));
    setModel(document, 0, before.objects[0].model);
    EXPECT_EQ(document, before);
}

} // namespace
} // namespace viewlab::test
