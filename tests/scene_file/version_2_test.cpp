#include "scene/model_parts.h"
#include "scene_file/loaders.h"
#include "support/robot.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using testing::HasSubstr;

const Path kVersion2 = Path(VIEWLAB_SOURCE_DIR) / "tests/scene_file/version-2.viewlab";

std::shared_ptr<const Model> theRobot(const Path& /*path*/) {
    static const auto model = std::make_shared<const Model>(robot());
    return model;
}

std::shared_ptr<const Model> noModel(const Path& /*path*/) {
    throw InputError("it is not here");
}

Document savedAndRead(const Document& document, const ModelLoader& load) {
    return parseScene(sceneText(document, kVersion2), kVersion2, load).document;
}

TEST(Version2, OpensWhole) {
    const auto [document, warnings] = readScene(kVersion2, theRobot);
    EXPECT_THAT(warnings, testing::IsEmpty());
    ASSERT_EQ(document.objects.size(), 6U);
    // The ball's centre is (0, 1, 0) in the arm, (1, 4, 0) in the robot, and is then sheared and lifted.
    EXPECT_EQ(worldFromSpaceOf(document.objects, 0)[3], dvec4(3, 4, 10, 1));
    EXPECT_EQ(document.objects[3].name, "Trunk");
    EXPECT_EQ(placeInWorld(document.objects)[4].color, glm::vec3(1, 0, 0));
    EXPECT_EQ(document.ride.value().object, 0U);
    EXPECT_EQ(toLookAt(document.camera.placement).eye, dvec3(0, 0, 20));
    EXPECT_EQ(document.traced.value().object, 4U);
    EXPECT_EQ(document.bookmarks.at(0).ride.value().object, 5U);
    EXPECT_EQ(savedAndRead(document, theRobot), document);
}

TEST(Version2, NothingIsLostWhileAModelIsMissing) {
    const Document whole = readScene(kVersion2, theRobot).document;
    const Document without = savedAndRead(whole, noModel);
    EXPECT_TRUE(without.objects.at(2).isPlaceholder());
    EXPECT_EQ(savedAndRead(without, theRobot), whole);
    Document restored = without;
    setModel(restored, 2, theRobot({}));
    EXPECT_EQ(restored.objects, whole.objects);
    EXPECT_EQ(restored.camera, whole.camera);
    EXPECT_EQ(restored.bookmarks, whole.bookmarks);
}

TEST(Version2, AChangeToZeroIsAChangeToo) {
    Document whole = readScene(kVersion2, theRobot).document;
    whole.objects[4].transform.translate = dvec3(0.0);
    whole.objects[4].parent = 2;
    Document without = savedAndRead(whole, noModel);
    EXPECT_EQ(savedAndRead(without, theRobot).objects, whole.objects);
    setModel(without, 2, theRobot({}));
    EXPECT_EQ(without.objects, whole.objects);
}

TEST(Version2, AFilesCameraFollowsItsNodeWhileTheSceneIsClosed) {
    const Document before = modelDocument({modelObject("robot.glb", theRobot({}))}, kDefaultPictureSize);
    const Document after =
        savedAndRead(before, [](const Path&) { return std::make_shared<const Model>(robot(7.0)); });
    EXPECT_EQ(toLookAt(after.bookmarks.at(0).camera.placement).eye, dvec3(1, 7, 5));
}

TEST(Version2, IsWrittenOnlyWhereItIsNeededAndListsOnlyChangedParts) {
    EXPECT_THAT(sceneText(cubeDocument(), "a.viewlab"), HasSubstr("\"version\": 1"));
    const Document plain =
        parseScene(R"({"version": 2, "objects": [{"model": "robot.glb"}]})", kVersion2, theRobot).document;
    EXPECT_EQ(plain.bookmarks.size(), 1U);
    EXPECT_THAT(sceneText(plain, kVersion2),
                testing::AllOf(HasSubstr("\"version\": 2"), testing::Not(HasSubstr("Arm"))));
}

TEST(Version2, WrongParentsAreRefusedByName) {
    for (const auto& [objects, cause] :
         {std::pair(R"([{"shape": "cube", "parent": 1}, {"shape": "cone", "parent": "Cube"}])",
                    "its own ancestor"),
          std::pair(R"([{"shape": "cube", "parent": 0}])",
                    "objects[0].parent: Cube would be its own ancestor"),
          std::pair(R"([{"shape": "cube", "parent": "Sun"}])", "there is no object called \"Sun\""),
          std::pair(R"([{"shape": "cube", "parent": 4}])", "there is no object 4")}) {
        const std::string text = std::string(R"({"version": 2, "objects": )") + objects + "}";
        EXPECT_THAT([&text] { parse(text); }, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
    }
}

} // namespace
} // namespace viewlab::test
