#include "lessons/marking.h"
#include "ui/driver.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

class Teaching : public UiTest {
protected:
    void fromLessons(const std::string& item) {
        click("Lessons menu");
        click("Lessons: " + item);
    }

    Path answerFileDialog(const std::string& name) {
        const FileRequest request = desk().fileRequest.value();
        press(Key::Escape);
        request.chosen(folder / name);
        shell.post(RedrawNeeded{});
        settle();
        return folder / name;
    }

    Path handIn(const std::string& student, const std::string& name) {
        click("Hand in…");
        click("Student's name");
        press('A', kControl);
        type(student);
        click("Save…");
        return answerFileDialog(name);
    }

    double cubeWidthInObserver() {
        Box seen;
        for (const dvec3& corner : desk().frame.worldBounds.corners()) {
            seen.add(dvec3(at(PaneKind::Observer, corner), 0.0));
        }
        return seen.size().x;
    }
};

TEST_F(Teaching, ALectureKeepsTheMainSlidersAndGivesThePicturesTheRest) {
    resize({1366, 768});
    press(Key::F5);
    for (const char* control :
         {"D slider", "φ slider", "θ slider", "Orthographic", "FOV slider", "Near slider", "Far slider"}) {
        EXPECT_GT(at(control).y, 680.0) << control;
    }
    EXPECT_FALSE(shows("Depth test") || shows("Matrices tab") || shows("File menu"));
    EXPECT_GT(shell.panes().at(PaneKind::Camera).shot().look.scale, 1.3);
    for (const char* far : {"11", "20", "1000", "inf"}) {
        fillIn("Far", far);
        EXPECT_GE(cubeWidthInObserver(), 120.0) << far;
        const dvec2 eye = at(PaneKind::Observer, desk().pipeline().lookAt.eye);
        EXPECT_EQ(glm::clamp(eye, at("Observer", dvec2(0.0)), at("Observer", dvec2(1.0))), eye) << far;
    }
    click("Tabs");
    EXPECT_TRUE(says("Hover a slider"));
    click("Tabs");
    EXPECT_FALSE(shows("Matrices tab"));
    press(Key::Escape);
    EXPECT_TRUE(shows("Depth test") && says("Hover a slider"));
}

TEST_F(Teaching, ASlideBringsBackAllThatItKeptByAGlide) {
    resize({1280, 1100});
    click("Bookmarks");
    click("Keep");
    fillIn("θ", "90");
    press('W');
    click(at(PaneKind::Camera, {0.95, 1.0, 0.95}));
    click("Stage NDC");
    wait(3.0);
    click("Keep");
    fillIn("Caption text", "100% %s ##divided");
    const Document second = document();
    ASSERT_TRUE(second.traced && second.observer.stage == 4.0);

    press(Key::PageUp);
    wait(1.0);
    EXPECT_THAT(spherical().azimuthDeg, testing::AllOf(testing::Gt(35.0), testing::Lt(85.0)));
    EXPECT_THAT(document().observer.stage, testing::AllOf(testing::Gt(1.2), testing::Lt(3.8)));
    wait(3.0);
    EXPECT_TRUE(document().camera == Camera{} && document().display.mode == DrawMode::Filled &&
                !document().traced);
    press(Key::PageDown);
    press('G'); // any other key ends the glide
    press('G');
    EXPECT_TRUE(document() == second);
    EXPECT_TRUE(says("2 / 2"));
}

TEST_F(Teaching, TheTourCanBeWalkedBothWaysAndLeavesNothingToSave) {
    fromLessons("Tour: from a vertex to its pixel");
    press(Key::F5);
    const std::vector<Bookmark> slides = document().bookmarks;
    for (const Bookmark& slide : slides) {
        EXPECT_TRUE(showsBookmark(document(), slide)) << slide.name;
        EXPECT_TRUE(says(slide.slide.value().caption.substr(0, 16))) << slide.name;
        EXPECT_EQ(shows("Why figure"), slide.slide.value().why.open) << slide.name;
        EXPECT_FALSE(shows("Why tab")) << slide.name;
        drawing = false;
        press(Key::PageDown);
        wait(2.5);
        drawing = true;
        press(Key::None);
    }
    EXPECT_TRUE(showsBookmark(document(), slides.back()));
    press(Key::PageUp);
    press(Key::Escape);
    EXPECT_TRUE(showsBookmark(document(), slides[slides.size() - 2]) && shows("File menu"));
    EXPECT_FALSE(bench.hasUnsavedWork());
}

TEST_F(Teaching, AnExerciseGoesFromTheTeacherToTheMarks) {
    fillIn("θ", "100");
    fillIn("D", "8");
    fromLessons("Make an exercise from this scene…");
    fillIn("Title", "From the side");
    fillIn("Task", "Match the picture.");
    fillIn("Hint", "Start with the angle.");
    click("The eye's place");
    EXPECT_TRUE(says("The solution passes and the start fails"));
    click("Save your copy…");
    const Path own = answerFileDialog("own.json");
    click("Save the students' copy…");
    answerFileDialog("theirs.json");
    click("Close");

    fromLessons("Open a lesson file…");
    answerFileDialog("theirs.json");
    EXPECT_TRUE(shows("Target picture") && !shows("Show solution"));
    EXPECT_EQ(spherical(), Spherical{});
    std::filesystem::create_directory(folder / "class");
    fillIn("θ", "70");
    const Path wrong = handIn("=1+1", "class/a.handin");
    click("Hint");
    fillIn("θ", "101");
    fillIn("D", "8");
    click("Check");
    EXPECT_TRUE(says("It passes all that can be checked here") && !shows("Lesson passed"));
    const Path right = handIn("Zoë", "class/b.handin");

    const Lesson lesson = readLesson(own, {});
    EXPECT_THAT(markFile(lesson, wrong).steps.at(0).reason, testing::Optional(testing::HasSubstr("px too")));
    EXPECT_EQ(markFile(lesson, right).passed(), 1U);
    fromLessons("Open a lesson file…");
    answerFileDialog("own.json");
    fromLessons("Mark hand-ins…");
    answerFileDialog("class/a.handin");
    EXPECT_THAT(readFile(answerFileDialog("marks.csv"), 9999),
                testing::AllOf(testing::HasSubstr(R"(,"'=1+1",0,0,1,"",fail,"",")"),
                               testing::HasSubstr(R"(,"Zoë",1,1,1,"",pass,"hint","")")));
}

TEST_F(Teaching, ShowingTheSolutionEarnsNothingAndIsRemembered) {
    fromLessons("orbit");
    fillIn("φ", "10");
    click("Show solution");
    const Lesson& lesson = *findBuiltInLesson("orbit");
    const Mark looked = markFile(lesson, handIn("A", "a.handin"));
    EXPECT_TRUE(looked.steps.at(0).answered && looked.passed() == 0 && !looked.steps.at(1).answered);

    click("My answer");
    fromLessons("snowman");
    fromLessons("orbit"); // as in a later run, the answers come from the disk
    for (const auto& [field, value] : {std::pair("D", "8"), {"φ", "120"}, {"θ", "135"}}) {
        fillIn(field, value);
    }
    const Mark copied = markFile(lesson, handIn("A", "a.handin"));
    EXPECT_EQ(copied.passed(), 1U);
    EXPECT_EQ(copied.passedWithoutSolution(), 0U);
}

TEST_F(Teaching, WorkThatWasNeverCheckedComesBackUntilAnotherStudentForgetsIt) {
    fromLessons("orbit");
    fillIn("φ", "10");
    press('N', kControl);
    fromLessons("snowman");
    fromLessons("orbit");
    EXPECT_EQ(spherical().polarDeg, 10.0);
    EXPECT_TRUE(readHandIn(handIn("A", "a.handin")).answers.at(0).scene);

    click("Hand in…");
    EXPECT_FALSE(shows("Forget them"));
    click("Student's name");
    type("B");
    click("Forget them");
    click("Save…");
    EXPECT_FALSE(readHandIn(answerFileDialog("b.handin")).answers.at(0).scene);
}

TEST_F(Teaching, EscapeClosesAListBeforeItsDialog) {
    press(Key::F12);
    click("Pane");
    ASSERT_TRUE(shows("Pane: Observer"));
    press(Key::Escape);
    EXPECT_TRUE(!shows("Pane: Observer") && shows("Preview"));
    press(Key::Escape);
    EXPECT_FALSE(shows("Preview"));
}

TEST_F(Teaching, AnAnimationIsPreviewedSavedOrStopped) {
    press(Key::F12);
    choose("Animate", "Slides");
    EXPECT_TRUE(says("the scene has no bookmarks"));
    choose("Animate", "θ");
    for (const auto& [field, value] : {std::pair("Width", "80"), {"Height", "60"}, {"Frames", "3"}}) {
        fillIn(field, value);
    }
    const auto preview = [&] {
        const Image whole = screenshot();
        const glm::ivec2 middle(at("Preview"));
        std::vector<glm::u8vec4> pixels;
        for (int row = middle.y - 30; row < middle.y + 30; ++row) {
            std::copy_n(&whole.at(middle.x - 40, row), 80, std::back_inserter(pixels));
        }
        return pixels;
    };
    const auto withGuides = preview();
    click("Guides");
    EXPECT_TRUE(preview() != withGuides);
    click("Save…");
    EXPECT_EQ(readFile(answerFileDialog("turn.gif"), 99'999).substr(0, 10),
              std::string("GIF89a\x50\0\x3c\0", 10));

    press(Key::F12);
    fillIn("Frames", "2000");
    fillIn("Width", "2000");
    click("Save…");
    const FileRequest request = desk().fileRequest.value();
    press(Key::Escape);
    request.chosen(folder / "long.gif");
    press(Key::Escape);
    EXPECT_TRUE(says("The animation was not saved"));
    EXPECT_FALSE(std::filesystem::exists(folder / "long.gif"));
}

} // namespace
} // namespace viewlab::test
