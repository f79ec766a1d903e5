#include "base/error.h"
#include "lessons/answers.h"
#include "lessons/progress.h"
#include "support/scratch_folder.h"

namespace viewlab::test {
namespace {

std::string lessonWith(const std::string& step, const std::string& scene = "{}") {
    return R"({"version": 1, "title": "T", "scene": )" + scene + R"(, "steps": [{"task": "t", )" + step +
           "}]}";
}

std::string lessonRefusal(const std::string& text, const ModelLoader& loadModel = loadCone) {
    try {
        parseLesson(text, "l.json", loadModel);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(LessonFile, ASlipIsRefusedByKey) {
    const auto check = [](const std::string& keys) {
        return R"("solution": {}, "checks": [{"check": )" + keys + "}]";
    };
    const std::vector<std::pair<std::string, std::string>> cases{
        {check(R"("centred")"), R"(.checks[0].check: "centred" is not known; did you mean "centered"?)"},
        {check(R"("whole", "of": "cube")"), R"(.checks[0].of: "cube" is not known; did you mean "Cube"?)"},
        {check(R"("visible", "atleast": 1)"),
         R"(.checks[0].atleast: this key is not known; did you mean "at_least"?)"},
        {check(R"("size", "height": [0.9, 0.5])"),
         ".checks[0].height[1]: must be from 0.9 to 1e+15, not 0.5"},
        {check(R"("whole", "faces": 6)"), ".checks[0].faces: must be from 0 to 5, not 6"},
        {check(R"("pixel", "at": [800, 0], "shows": null)"),
         ".checks[0].at[0]: must be from 0 to 799, not 800"},
        {R"("solution": {}, "checks": [])", ".checks: a step needs at least one check"},
        {R"("checks": [{"check": "whole"}])", R"(: the key "solution" is missing)"},
        {R"("choices": [{}, {}], "answer": "third")",
         R"(.answer: "third" is not known; the choices are: A, B)"}};
    for (const auto& [step, message] : cases) {
        EXPECT_EQ(lessonRefusal(lessonWith(step)), "l.json:1: steps[0]" + message);
    }
    EXPECT_THAT(lessonRefusal(lessonWith(check(R"("whole")"),
                                         R"({"objects": [{"shape": "cone"}, {"shape": "cone"}]})")),
                testing::HasSubstr(R"(two objects are called "Cone")"));
    EXPECT_THAT(lessonRefusal(R"({"version": 3})"), testing::HasSubstr("needs a newer viewlab"));
}

TEST(LessonFile, ASavedSceneCanBePastedIn) {
    Document saved = cubeDocument();
    saved.camera.picture = {300, 200};
    saved.camera.lens.zFar = 3.0;
    const std::string step =
        R"("solution": {"camera": {"lens": {"far": 9}}}, "checks": [{"check": "whole"}])";
    const Lesson lesson = parseLesson(lessonWith(step, sceneText(saved, "l.json")), "l.json", loadCone);
    EXPECT_TRUE(lesson.steps[0].start == saved);
    EXPECT_THAT(lessonFlaws(lesson), testing::IsEmpty());
}

TEST(LessonFile, TheManualsExamplesWork) {
    const auto example = [](const char* page) {
        const std::string text = readFile(Path(VIEWLAB_SOURCE_DIR) / "docs" / page, 1U << 20U);
        const std::size_t start = text.find("```json") + 7;
        return text.substr(start, text.find("```", start) - start);
    };
    EXPECT_THAT(lessonFlaws(parseLesson(example("lessons.md"), "l.json", loadCone)), testing::IsEmpty());
    EXPECT_THAT(parseScene(example("file-formats.md"), "s.viewlab", loadCone).warnings, testing::IsEmpty());
}

TEST(LessonFile, FlawsAreFound) {
    const std::string step =
        R"("solution": {"camera": {"lens": {"far": 3}}}, "checks": [{"check": "whole", "advice": "Look."}])";
    EXPECT_THAT(
        lessonFlaws(parseLesson(lessonWith(step), "l.json", loadCone)),
        testing::ElementsAre("Step 1 passes before anything is done.",
                             testing::MatchesRegex("The solution of step 1 fails: The far plane .* Look.")));
}

TEST(LessonFile, AnAnswerNeedNotBringTheLessonsModels) {
    const std::string text = lessonWith(R"("solution": {}, "checks": [{"check": "whole"}])",
                                        R"({"objects": [{"model": "pot.obj"}]})");
    const LessonStep step = parseLesson(text, "/teacher/l.json", loadCone).steps[0];
    Document answer = step.solution;
    answer.objects[0] = modelObject("/student/pot.obj", nullptr);
    EXPECT_THAT(judgeScene(step, answer), passes());
    EXPECT_EQ(
        lessonRefusal(text,
                      [](const Path&) -> std::shared_ptr<const Model> { throw InputError("pot.obj: gone"); }),
        "l.json:1: scene.objects[0].model: pot.obj: gone");
}

TEST(LessonProgressFile, VersionOneOpensWhole) {
    const LessonProgress expected{{{"orbit", {1}}, {"snowman", {0, 1}}}};
    EXPECT_EQ(readProgress(Path(VIEWLAB_SOURCE_DIR) / "tests/lessons/progress-v1.json"), expected);
}

TEST(LessonProgressFile, TwoWindowsAddUp) {
    const ScratchFolder folder;
    const Path file = folder / "new/progress.json";
    const Lesson& snowman = *findBuiltInLesson("snowman");
    EXPECT_EQ(readProgress(file), LessonProgress{});
    addToProgressFile(file, {{{"snowman", {1}}, {"/caf\xE9.json", {0}}}});
    EXPECT_FALSE(readProgress(file).finished(snowman));
    addToProgressFile(file, {{{"snowman", {0}}}});
    EXPECT_TRUE(readProgress(file).finished(snowman));
    EXPECT_TRUE(readProgress(file).solvedSteps.contains("/caf\xE9.json"));
}

TEST(LessonProgressFile, VersionOneIsReadAndANewerOneIsLeftAlone) {
    const ScratchFolder folder;
    const Path old = folder.write(
        "1.json",
        R"({"format": "viewlab-progress", "version": 1, "lessons": [{"id": "zoom", "solved": [1, 3]}]})");
    EXPECT_EQ(readProgress(old), (LessonProgress{{{"zoom", {0, 2}}}}));
    const Path newer = folder.write("2.json", R"({"version": 2})");
    EXPECT_THROW(addToProgressFile(newer, readProgress(old)), InputError);
    EXPECT_EQ(readFile(newer, 99), R"({"version": 2})");
}

} // namespace
} // namespace viewlab::test
