#include "support/near.h"
#include "ui/driver.h"

namespace viewlab::test {
namespace {

class HierarchyTest : public UiTest {
protected:
    void open(const Path& path) {
        bench.load(std::make_unique<Loading>(std::vector{path}, kDefaultPictureSize), LoadPurpose::Open);
        bench.loading()->finishesWithin(60.0);
        settle();
        for (const char* section : {"Camera", "Lens", "Display"}) { // for room
            click(section);
        }
    }
    void openExample() { open(Path(VIEWLAB_SOURCE_DIR) / "assets/scenes/sun-planet-moon.viewlab"); }
    dmat4 placeOf(std::size_t object) { return worldFromSpaceOf(document().objects, object); }
};

constexpr std::size_t kSun = 0;
constexpr std::size_t kPlanet = 1;
constexpr std::size_t kMoon = 2;

TEST_F(HierarchyTest, DraggingInTheTreeGivesAParentAndMovesNothing) {
    openExample();
    const Document before = document();
    const dmat4 place = placeOf(kMoon);
    drag(at("Sun"), at("Moon") - at("Sun"));
    EXPECT_EQ(document(), before);
    EXPECT_TRUE(says("cannot be the child"));
    drag(at("Moon"), at("Sun") - at("Moon"));
    EXPECT_EQ(document().objects[kMoon].parent, kSun);
    EXPECT_TRUE(isNear(placeOf(kMoon), place));
    drag(at("Moon"), at("Duplicate") - at("Moon")); // the line for no parent takes the buttons' place
    EXPECT_EQ(document().objects[kMoon].parent, std::nullopt);
    choose("Parent", "Planet");
    EXPECT_TRUE(isNear(placeOf(kMoon), place));
    for (int step = 0; step < 3; ++step) {
        press('Z', kControl);
    }
    EXPECT_EQ(document(), before);
}

TEST_F(HierarchyTest, TheOrderChangesWhereAnObjectGoes) {
    openExample();
    click("Planet");
    fillIn("Rotate z", "90");
    EXPECT_EQ(placeOf(kPlanet)[3], dvec4(0, 3.5, 0, 1));
    choose("Order", "T · R · S");
    EXPECT_EQ(placeOf(kPlanet)[3], dvec4(3.5, 0, 0, 1));
}

TEST_F(HierarchyTest, ARidingCameraIsCarriedAndUndoneWithItsObject) {
    openExample();
    click("Planet");
    click("Rides on it");
    const Camera before = document().camera;
    fillIn("Rotate z", "130");
    EXPECT_NEAR(spherical().azimuthDeg, 50.0, 1e-9);
    press('Z', kControl);
    EXPECT_EQ(document().camera, before);
    click("Delete");
    EXPECT_FALSE(document().ride);
    EXPECT_EQ(document().camera, before);
}

TEST_F(HierarchyTest, TheStageAndTheTraceStepThroughEachParent) {
    openExample();
    click("Trace tab");
    click("Parents");
    // The corner (1, 1, 1) is scaled by 0.3, moved 2.4 along x, and turned by 50°.
    const dvec3 inPlanet(2.7 * cosDeg(50) - 0.3 * sinDeg(50), 2.7 * sinDeg(50) + 0.3 * cosDeg(50), 0.3);
    EXPECT_TRUE(says(formatNumber(inPlanet.x, 5)));
    document().observer.stage = 0.0;
    press(Key::Right);
    wait(2.0);
    EXPECT_TRUE(says("Planet's space"));
    const std::vector<Surface>& shown = shell.panes().at(PaneKind::Observer).shot().surfaces;
    ASSERT_EQ(shown.size(), 3U);
    EXPECT_EQ(shown[kSun].opacity, 0.0F);
    EXPECT_TRUE(isNear(transformPoint(shown[kMoon].worldFromObject, dvec3(1.0)), inPlanet));
    press(Key::Right);
    wait(2.0);
    EXPECT_TRUE(says("Sun's space"));
    click("Matrices tab");
    click("Chain");
    EXPECT_TRUE(says("2.40"));
}

TEST_F(HierarchyTest, AnObjsGroupsUnfoldIntoPartsThatSurviveReloadingAndSaving) {
    const std::string corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n";
    open(folder.write("house.obj", corners + "o Roof\nf 1 2 3\no Wall\nf 1 2 4\n"));
    EXPECT_FALSE(shows("Wall"));
    click("Unfold house");
    EXPECT_FALSE(bench.hasUnsavedWork());
    ASSERT_TRUE(bench.save(folder / "house.viewlab"));
    EXPECT_EQ(openFiles({folder / "house.viewlab"}, kDefaultPictureSize).document.objects.size(), 1U);
    click("Show Roof");
    EXPECT_EQ(desk().census.triangles, 1U);
    click("Wall");
    folder.write("house.obj", corners + "o Door\nf 2 3 4\nf 1 3 4\no Roof\nf 1 2 3\no Wall\nf 1 2 4\n");
    bench.reloadModels();
    bench.loading()->finishesWithin(60.0);
    settle();
    EXPECT_EQ(desk().census.triangles, 3U);
    EXPECT_EQ(document().objects.at(bench.selected.value()).name, "Wall");
    ASSERT_TRUE(bench.save(folder / "house.viewlab"));
    const Document again = openFiles({folder / "house.viewlab"}, kDefaultPictureSize).document;
    EXPECT_FALSE(again.objects.at(2).visible);
    press('Z', kControl);
    EXPECT_EQ(desk().census.triangles, 4U);
}

TEST_F(HierarchyTest, OneKeyStandsUpAModelWhoseZIsUp) {
    open(folder.write("post.obj", "v 0 0 0\nv 1 0 0\nv 0 0 9\nf 1 2 3\n"));
    press('U');
    EXPECT_EQ(desk().frame.worldBounds, (Box{{0, 0, 0}, {1, 9, 0}}));
    EXPECT_EQ(spherical().target, dvec3(0.5, 4.5, 0));
}

} // namespace
} // namespace viewlab::test
