#include "ui/driver.h"

namespace viewlab::test {
namespace {

class LinkTest : public UiTest {
protected:
    void fromFileMenu(const std::string& item) {
        click("File menu");
        click("File: " + item);
    }
};

TEST_F(LinkTest, ACopiedLinkLeadsToTheChosenPageAndPastesBack) {
    drag(at("Camera view"), {50, 25});
    press('W');
    const Document copied = document();
    fromFileMenu("Copy link");
    EXPECT_THAT(clipboard, testing::StartsWith("viewlab.html#scene="));
    EXPECT_TRUE(says("For other computers"));

    fromFileMenu("Page for links…");
    fillIn("Page address", " https://a.example/cg/#fov=30");
    fromFileMenu("Copy link");
    EXPECT_THAT(clipboard, testing::StartsWith("https://a.example/cg/#scene="));

    press('N', kControl);
    ASSERT_FALSE(document() == copied);
    clipboard += "\r\n";
    press('V', kControl);
    EXPECT_TRUE(document() == copied);
}

TEST_F(LinkTest, APastedLinkAsksBeforeWorkIsLostAndADamagedOneLosesNothing) {
    choose("Add", "Cone");
    clipboard = "https://a.example/#scene=eNqrVipL";
    press('V', kControl);
    EXPECT_TRUE(says("cut short"));
    clipboard = "https://a.example/#fov=30&embed";
    press('V', kControl);
    EXPECT_EQ(document().objects.size(), 2U);
    click("Don't save");
    EXPECT_EQ(document().objects.size(), 1U);
    EXPECT_EQ(document().camera.lens.fovyDeg, 30.0);
    EXPECT_TRUE(shows("File menu")); // only a page can be embedded
}

TEST_F(LinkTest, ALinkStartsALesson) {
    clipboard = "#lesson=orbit";
    press('V', kControl);
    EXPECT_TRUE(shows("Target picture"));
}

} // namespace
} // namespace viewlab::test
