#include "base/error.h"
#include "lessons/answers.h"
#include "lessons/course.h"
#include "lessons/exercise.h"
#include "lessons/marking.h"
#include "support/random_camera.h"
#include "support/scratch_folder.h"

namespace viewlab::test {
namespace {

using testing::HasSubstr;

Exercise exerciseFor(const Document& scene, const std::function<bool(const Demand&)>& picked) {
    constexpr PixelSize kSize{160, 120};
    Exercise exercise{"Title", "Task", "", exerciseScene(scene, {}, kSize),
                      exerciseScene(scene, scene.camera, kSize)};
    std::ranges::copy_if(possibleDemands(exercise.start, exercise.solution, {}),
                         std::back_inserter(exercise.demands), picked);
    return exercise;
}

Image tinyTarget() {
    return {{2, 1}, {{1, 2, 3, 255}, {4, 5, 6, 255}}};
}

TEST(Exercise, AnySolutionComesBackFromItsFileAndPassesAllThatItOffers) {
    Dice dice(15);
    for (int i = 0; i < 25; ++i) {
        Document scene = cubeDocument();
        scene.camera = {randomPlacement(dice), randomLens(dice, dice.oneOf(kLensesWithPlanes))};
        const Exercise exercise = exerciseFor(scene, [](const Demand&) { return true; });
        ASSERT_EQ(exerciseFlaw(exercise), std::nullopt) << i;
        const LessonStep own = parseLesson(teacherCopy(exercise, "a.json"), "a.json", loadCone).steps.at(0);
        const LessonStep theirs =
            parseLesson(studentCopy(exercise, "b.json", tinyTarget()), "b.json", loadCone).steps.at(0);
        ASSERT_TRUE(own.solution == exercise.solution && own.start == exercise.start &&
                    theirs.start == exercise.start)
            << i;
        ASSERT_THAT(judgeScene(theirs, exercise.solution), passes()) << i;
        ASSERT_EQ(theirs.checks.size() + theirs.withheldChecks, own.checks.size()) << i;
    }
}

TEST(Exercise, AStudentsCopyHoldsNoNumberOfTheSolution) {
    Document scene = edited(cubeDocument(), R"({"layout": "compare", "compare": {"matched_distance": 7.4321},
        "camera": {"orbit": {"distance": 7.4321, "phi": 71.234, "theta": 123.45}, "lens": {"fov": 33.21, "near": 3.456}}})");
    scene.bookmarks = {{"The answer", scene.camera}};
    const Exercise exercise = exerciseFor(scene, [](const Demand&) { return true; });
    const std::string theirs = studentCopy(exercise, "b.json", tinyTarget());
    for (const char* told :
         {"7.4321", "71.234", "123.45", "33.21", "3.456", "\"solution\"", "\"eye\"", "\"direction\""}) {
        EXPECT_THAT(teacherCopy(exercise, "a.json"), HasSubstr(told));
        EXPECT_THAT(theirs, testing::Not(HasSubstr(told)));
    }
    const Lesson lesson = parseLesson(theirs, "b.json", loadCone);
    EXPECT_TRUE(*lesson.steps[0].targetPicture == tinyTarget());
    EXPECT_THROW(requireAllChecks(lesson), InputError);
}

TEST(Exercise, ThePictureMustBeCutAlikeToo) {
    const Document scene =
        edited(cubeDocument(), R"({"camera": {"orbit": {"theta": 100}, "lens": {"near": 5.5}}})");
    const Exercise exercise =
        exerciseFor(scene, [](const Demand& d) { return d.kind == DemandKind::Picture; });
    const LessonStep step =
        parseLesson(studentCopy(exercise, "b.json", tinyTarget()), "b.json", loadCone).steps.at(0);
    const auto tried = [&](const char* changes) {
        return judgeScene(step, edited(exercise.solution, changes));
    };
    EXPECT_THAT(tried(R"({"camera": {"orbit": {"theta": 101}, "lens": {"far": 50}}})"), passes());
    EXPECT_THAT(tried(R"({"camera": {"orbit": {"theta": 115}}})"), failsWith("px too"));
    EXPECT_THAT(tried(R"({"camera": {"lens": {"near": 2}}})"), failsWith("The near plane"));
}

TEST(Exercise, OneThatNeedsNoWorkIsRefused) {
    EXPECT_THAT(exerciseFlaw(exerciseFor(cubeDocument(), [](const Demand&) { return true; })),
                testing::Optional(HasSubstr("The start passes")));
    EXPECT_THAT(exerciseFlaw(exerciseFor(cubeDocument(), [](const Demand& d) { return d.kept.has_value(); })),
                testing::Optional(HasSubstr("at least one check")));
}

TEST(Marking, EveryBuiltInLessonSurvivesAHandIn) {
    const ScratchFolder folder;
    for (const Lesson& lesson : builtInLessons()) {
        HandIn handIn = blankHandIn(lesson);
        for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
            const LessonStep& step = lesson.steps[i];
            handIn.answers[i] =
                step.choices.empty() ? Answer{step.solution} : Answer{.choice = step.rightChoice};
        }
        handIn.answers.back().solutionShown = true;
        const Mark mark = markFile(lesson, folder.write("a.handin", handInText(handIn, folder / "a.handin")));
        EXPECT_EQ(mark.passed(), lesson.steps.size()) << lesson.id;
        EXPECT_EQ(mark.passedWithoutSolution(), lesson.steps.size() - 1) << lesson.id;
    }
}

TEST(Marking, ModelsAreTheLessonsOwnAndTheStudentsFoldersStayPrivate) {
    const ScratchFolder folder;
    Document scene{.objects = {modelObject(folder / "private" / "part.obj", loadCone({}))}};
    scene.camera.placement.form = Spherical{.azimuthDeg = 100.0};
    const Exercise exercise =
        exerciseFor(scene, [](const Demand& d) { return d.kind == DemandKind::Direction; });
    const Lesson lesson = parseLesson(teacherCopy(exercise, folder / "a.json"), folder / "a.json", loadCone);
    HandIn handIn = blankHandIn(lesson);
    handIn.answers[0].scene = exercise.solution;
    const std::string text = handInText(handIn, folder / "a.handin");
    EXPECT_THAT(text + studentCopy(exercise, folder / "b.json", {}), testing::Not(HasSubstr("private")));
    EXPECT_EQ(markFile(lesson, folder.write("a.handin", text)).passed(), 1U);
}

TEST(Marking, AHandInOfVersionOneReads) {
    const HandIn handIn = readHandIn(Path(VIEWLAB_SOURCE_DIR) / "tests/lessons/hand-in-v1.handin");
    EXPECT_EQ(std::tuple(handIn.student, handIn.lessonId, handIn.answers.size()),
              std::tuple("Élève 7", "orbit", 2U));
    EXPECT_EQ(toSpherical(handIn.answers[0].scene.value().camera.placement).azimuthDeg, 135.0);
    EXPECT_TRUE(handIn.answers[0].hintShown && !handIn.answers[0].solutionShown);
    EXPECT_TRUE(handIn.answers[1] == (Answer{.choice = 1, .wrongChoices = 2, .solutionShown = true}));
}

TEST(Marking, ALessonAndAHandInOfVersionTwoRead) {
    const Path folder = Path(VIEWLAB_SOURCE_DIR) / "tests/lessons";
    const Lesson lesson = readLesson(folder / "lesson-v2.json", loadCone);
    EXPECT_THAT(lessonFlaws(lesson), testing::IsEmpty());
    const HandIn handIn = readHandIn(folder / "hand-in-v2.handin");
    EXPECT_THAT(judgeScene(lesson.steps.at(0), handIn.answers.at(0).scene.value()), passes());
}

TEST(Marking, TheAnswersOfTwoWindowsAddUp) {
    const HandIn blank = blankHandIn(*findBuiltInLesson("orbit"));
    HandIn first = blank;
    first.answers[0] = {.scene = cubeDocument(), .solutionShown = true};
    HandIn second = blank;
    second.answers[0].hintShown = true;
    second.answers[1].scene = Document{};
    const HandIn both = mergedHandIn(first, blank, second);
    EXPECT_TRUE(both.answers[0] ==
                (Answer{.scene = cubeDocument(), .hintShown = true, .solutionShown = true}));
    EXPECT_TRUE(both.answers[1] == second.answers[1]);
}

TEST(Marking, AChoiceByEliminationIsNotUnaided) {
    const Mark mark{.steps = {{true, {}, HelpTaken{.wrongChoices = 3}}, {true, {}, HelpTaken{.hint = true}}}};
    EXPECT_EQ(std::pair(mark.passed(), mark.passedWithoutSolution().value()),
              (std::pair<std::size_t, std::size_t>(2, 1)));
}

TEST(Course, APassIsNotLostToLaterPlay) {
    Course course;
    course.open(std::make_shared<const Lesson>(*findBuiltInLesson("orbit")), 0);
    const Document wrong = edited(course.step().start, R"({"camera": {"orbit": {"phi": 10}}})");
    course.check(course.step().start);
    course.check(wrong);
    EXPECT_TRUE(course.answers.answers[0].scene == wrong);
    course.check(course.step().solution);
    course.check(wrong);
    EXPECT_TRUE(course.answers.answers[0].scene == course.step().solution);
}

} // namespace
} // namespace viewlab::test
