#pragma once

#include "lessons/course.h"
#include "ui/desk/desk.h"

namespace viewlab {

/// The course as the window runs it: it puts lessons' scenes on the desk, and keeps progress and answers on
/// disk.
class Classroom {
public:
    Course course;
    bool showingList = true;

    /// Reads the progress file, the first time it is called.
    void loadProgress(Desk& desk);
    /// Takes note of what was done to the document outside the tab.
    void follow(const Desk& desk);

    // Each of these replaces the document, and so waits until unsaved work is safe.
    void start(Desk& desk, const Lesson& lesson);
    void serve(Desk& desk, const LessonRequest& request);
    void askForLessonFile(Desk& desk);
    void goToStep(Desk& desk, std::size_t step);

    /// Takes what the student has made of the step, if anything, as its answer.
    void keepWork(Desk& desk);
    void forgetAnswers(Desk& desk);
    void askToHandIn(Desk& desk);
    void askToMark(Desk& desk) const;
    /// Keeps the progress and the answers for the next run, and takes in those of other windows.
    void store(Desk& desk);

    void toggleHint(Desk& desk);
    void check(Desk& desk);
    void choose(Desk& desk, std::size_t choice);
    /// The solution is a document of its own, so that saving it cannot overwrite the student's answer.
    void toggleSolution(Desk& desk);
    void startOver(Desk& desk);

private:
    void enter(Desk& desk, const std::shared_ptr<const Lesson>& lesson, std::size_t step);
    void replaceDocument(Desk& desk, const Document& document);
    void storeProgress(Desk& desk);
    void open(Desk& desk, const std::shared_ptr<const Lesson>& lesson, std::size_t step);

    Document stepStart_; ///< as the student found it
    unsigned followedGeneration_ = 0;
    std::optional<LessonProgress> stored_;
    std::optional<HandIn> storedAnswers_; ///< absent: they are not being kept
};

} // namespace viewlab
