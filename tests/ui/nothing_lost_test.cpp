#include "io/scene_file/scene_file.h"
#include "ui/driver.h"

namespace viewlab::test {
namespace {

using testing::HasSubstr;

class NothingLost : public UiTest {
protected:
    void saveAs(const std::string& name) {
        press('S', kControl);
        type(utf8(folder / name));
        press(Key::Enter);
    }

    void openLesson(const std::string& id) {
        click("Lessons menu");
        click("Lessons: " + id);
    }

    void beginOpening() {
        const Path file = folder.write("next.viewlab", R"({"version": 1, "objects": [{"shape": "sphere"}]})");
        bench.load(std::make_unique<Loading>(std::vector{file}, kDefaultPictureSize), LoadPurpose::Open);
        bench.loading()->finishesWithin(60.0); // the workbench does not hear of it before the next frame
    }

    std::string contents(const std::string& name) const { return readFile(folder / name, 99'999); }
};

class ChangedOnDisk : public NothingLost {
protected:
    ChangedOnDisk() {
        saveAs("s.viewlab");
        fillIn("FOV", "31");
        folder.write("s.viewlab", theirs);
        press('S', kControl);
    }

    const std::string theirs = R"({"version": 1, "camera": {"lens": {"fov": 77}}})";
};

TEST_F(ChangedOnDisk, SavingAsksAndEnterKeepsBoth) {
    EXPECT_TRUE(says("changed on disk"));
    press(Key::Enter);
    press(Key::Enter);
    EXPECT_EQ(contents("s.viewlab"), theirs);
    EXPECT_THAT(contents("s copy.viewlab"), HasSubstr(R"("fov": 31)"));
}

TEST_F(ChangedOnDisk, ReloadTakesTheFile) {
    click("Reload");
    EXPECT_EQ(document().camera.lens.fovyDeg, 77.0);
    EXPECT_FALSE(desk().dialogIsOpen());
}

TEST_F(ChangedOnDisk, OverwriteTakesTheWindowAndIsNotAskedAgain) {
    click("Overwrite");
    EXPECT_THAT(contents("s.viewlab"), HasSubstr(R"("fov": 31)"));
    press('S', kControl);
    EXPECT_FALSE(desk().dialogIsOpen());
}

TEST_F(ChangedOnDisk, QuittingWaitsForTheAnswer) {
    press(Key::Escape);
    press('Q', kControl);
    click("Save");
    EXPECT_FALSE(desk().quitting);
    EXPECT_EQ(contents("s.viewlab"), theirs);
    click("Overwrite");
    EXPECT_TRUE(desk().quitting);
}

TEST_F(NothingLost, ASavedSolutionIsLeftWithoutAQuestion) {
    openLesson("oblique");
    click("Show solution");
    saveAs("solution.viewlab");
    const std::string saved = contents("solution.viewlab");
    openLesson("zoom");
    EXPECT_FALSE(desk().dialogIsOpen());
    EXPECT_EQ(document().objects.at(0).name, "Ball");
    press(Key::Enter);
    EXPECT_EQ(contents("solution.viewlab"), saved);
}

TEST_F(NothingLost, SavingTheSolutionNeverOverwritesTheAnswer) {
    openLesson("orbit");
    fillIn("D", "11");
    saveAs("answer.viewlab");
    click("Show solution");
    press('S', kControl);
    EXPECT_TRUE(desk().fileRequest);
    press(Key::Escape);
    EXPECT_THAT(contents("answer.viewlab"), HasSubstr(R"("distance": 11)"));
    press('Z', kControl);
    EXPECT_EQ(spherical().distance, 11.0);
    EXPECT_EQ(bench.scenePath(), folder / "answer.viewlab");
    EXPECT_TRUE(shows("Show solution"));
}

TEST_F(NothingLost, QuittingBehindTheSolutionAsksAboutTheAnswer) {
    openLesson("orbit");
    document().objects[0].name = "mine";
    click("Show solution");
    press('Q', kControl);
    EXPECT_FALSE(desk().quitting);
    EXPECT_EQ(document().objects[0].name, "mine");
    click("Don't save");
    EXPECT_TRUE(desk().quitting);
}

TEST_F(NothingLost, AnEditDuringAnOpenIsAskedAbout) {
    for (const std::string answer : {"Cancel", "Don't save"}) {
        beginOpening();
        document().objects[0].name = "before " + answer;
        wait(1.0);
        EXPECT_EQ(document().objects[0].name, "before " + answer);
        EXPECT_FALSE(std::filesystem::is_empty(folder / "state/recovery"));
        click(answer);
        EXPECT_EQ(document().objects[0].is(Shape::Sphere), answer != "Cancel");
    }
}

TEST_F(NothingLost, AnOpenWaitsForASaveDialog) {
    press('S', kControl);
    beginOpening();
    type(utf8(folder / "cube.viewlab"));
    press(Key::Enter);
    EXPECT_THAT(contents("cube.viewlab"), HasSubstr(R"("shape": "cube")"));
    EXPECT_TRUE(document().objects[0].is(Shape::Sphere));
}

TEST_F(NothingLost, AnEditDuringAnOpenCountsBehindTheSolutionToo) {
    beginOpening();
    document().objects[0].name = "mine";
    bench.showInstead(cubeDocument());
    wait(1.0);
    click("Cancel");
    EXPECT_EQ(document().objects[0].name, "mine");
}

TEST_F(NothingLost, AnAnswerWhoseFileTheSolutionTookIsUnsavedAgain) {
    openLesson("orbit");
    saveAs("answer.viewlab");
    click("Show solution");
    saveAs("answer.viewlab");
    press(Key::Enter); // to replace it
    click("My answer");
    EXPECT_TRUE(bench.hasUnsavedWork());
}

} // namespace
} // namespace viewlab::test
