#include "lessons/answers.h"
#include "lessons/course.h"

namespace viewlab::test {
namespace {

Course courseAt(std::string_view id) {
    Course course;
    course.open(std::make_shared<const Lesson>(*findBuiltInLesson(id)), 0);
    return course;
}

TEST(Course, APassIsRememberedAndTheLessonResumesAfterIt) {
    Course course = courseAt("orbit");
    course.check(course.step().start);
    EXPECT_EQ(course.stepToResume(*course.lesson()), 0U);
    course.check(course.step().solution);
    EXPECT_EQ(course.stepToResume(*course.lesson()), 1U);
    EXPECT_EQ(course.nextLesson(), findBuiltInLesson("look-at"));
    EXPECT_EQ(courseAt(builtInLessons().back().id).nextLesson(), nullptr);
}

TEST(Course, TheShownSolutionEarnsNothingAndItsVerdictGoesWithIt) {
    Course course = courseAt("orbit");
    course.setSolutionShown(true);
    course.check(course.step().solution);
    EXPECT_TRUE(course.attempt.passed());
    EXPECT_EQ(course.progress, LessonProgress{});
    EXPECT_FALSE(course.carriesOver(course.step().solution));
    course.setSolutionShown(false);
    EXPECT_FALSE(course.attempt.passed());
}

TEST(Course, OnlyARightAnswerCarriesOverAndOnlyWhereTheStepAsks) {
    const Course continuing = courseAt("near-far");
    EXPECT_TRUE(continuing.carriesOver(continuing.step().solution));
    EXPECT_FALSE(continuing.carriesOver(continuing.step().start));
    const Course restarting = courseAt("zoom");
    EXPECT_FALSE(restarting.carriesOver(restarting.step().solution));
}

} // namespace
} // namespace viewlab::test
