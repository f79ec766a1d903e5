#pragma once

#include "lessons/hand_in.h"
#include "lessons/judge.h"
#include "lessons/progress.h"

namespace viewlab {

inline bool samePicture(const Document& a, const Document& b) {
    return a.objects == b.objects && a.camera == b.camera && a.ride == b.ride && a.display == b.display;
}

/// What has happened in the present step.
struct Attempt {
    bool hintShown = false;
    bool solutionShown = false;
    std::optional<std::size_t> choice;
    std::optional<Verdict> verdict;
    Document judged; ///< what the verdict is about

    bool passed() const { return verdict && verdict->passed(); }
};

/// A student's way through the lessons: the Lesson tab but for its looks.
class Course {
public:
    LessonProgress progress;
    Attempt attempt;
    HandIn answers; ///< to the open lesson

    /// Null until one is opened.
    const std::shared_ptr<const Lesson>& lesson() const { return lesson_; }
    std::size_t stepIndex() const { return step_; }
    const LessonStep& step() const { return lesson_->steps[step_]; }
    /// The first step that is still unsolved, or the very first.
    std::size_t stepToResume(const Lesson& lesson) const;
    /// The built-in lesson after the open one, if there is one.
    const Lesson* nextLesson() const;

    bool hasAnswersTo(const Lesson& lesson) const;
    /// The answer to this step, unless it is known to pass: the work to go on with.
    std::optional<Document> unfinishedAnswer() const;

    void open(std::shared_ptr<const Lesson> lesson, std::size_t step);
    /// Whether the next step goes on from this document: it asks to, and this is the student's own pass.
    bool carriesOver(const Document& document) const;

    // A pass is added to `progress`, unless the solution is on screen.
    void check(const Document& document);
    void choose(std::size_t choice);

    /// Takes the student's own work as the answer to this step, unless it fails where the one before passed.
    void keepAnswer(const Document& document);

    void setHintShown(bool shown);
    /// Notes whether the solution is on screen. A verdict on the other document is dropped.
    void setSolutionShown(bool shown);

private:
    void record(Verdict verdict);

    std::shared_ptr<const Lesson> lesson_;
    std::size_t step_ = 0;
};

} // namespace viewlab
