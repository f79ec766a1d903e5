#include "ui/tabs/classroom.h"

#include "base/error.h"
#include "io/formats/formats.h"
#include "lessons/marking.h"
#include "platform/os/user_folders.h"
#include "ui/desk/files.h"

#include <fmt/format.h>

#include <utility>

namespace viewlab {
namespace {

/// Empty if the user has no settings folder.
Path progressFile(const Desk& desk) {
    const Path& folder = desk.bench.folders().config;
    return folder.empty() ? Path() : folder / "progress.json";
}

Path answersFile(const Desk& desk, const Lesson& lesson) {
    return desk.bench.folders().config / "answers" /
           fmt::format("{:016x}{}", SceneOnDisk::holding({}, progressKey(lesson) + lesson.title).fingerprint,
                       kHandInExtension);
}

bool canMark(Desk& desk, const Lesson& lesson) {
    try {
        requireAllChecks(lesson);
        return true;
    } catch (const InputError& error) {
        desk.bench.report(Severity::Error, error.what());
        return false;
    }
}

} // namespace

void Classroom::loadProgress(Desk& desk) {
    if (stored_) {
        return;
    }
    try {
        course.progress = readProgress(progressFile(desk));
    } catch (const InputError& error) {
        desk.bench.report(Severity::Warning,
                          fmt::format("Your progress in the lessons cannot be read. {}", error.what()));
    }
    stored_ = course.progress;
}

void Classroom::follow(const Desk& desk) {
    if (std::exchange(followedGeneration_, desk.bench.generation()) != desk.bench.generation() &&
        !desk.showsLesson()) {
        course.attempt = {}; // it was about the scene before
    }
    course.setSolutionShown(desk.bench.aside() != nullptr);
}

void Classroom::storeProgress(Desk& desk) {
    if (stored_ == course.progress || progressFile(desk).empty()) {
        return;
    }
    stored_ = course.progress;
    try {
        addToProgressFile(progressFile(desk), course.progress);
    } catch (const InputError& error) {
        desk.bench.report(Severity::Warning,
                          fmt::format("Your progress is not being kept. {}", error.what()));
    }
}

void Classroom::store(Desk& desk) {
    storeProgress(desk);
    if (!storedAnswers_) {
        return;
    }
    try {
        const Path file = answersFile(desk, *course.lesson());
        std::error_code ignored;
        const HandIn onDisk = std::filesystem::exists(file, ignored) ? readHandIn(file) : *storedAnswers_;
        course.answers = mergedHandIn(onDisk, *storedAnswers_, course.answers);
        storedAnswers_ = course.answers;
        if (course.answers != onDisk) {
            writeUserFile(file, handInText(course.answers, file));
        }
    } catch (const InputError& error) {
        storedAnswers_.reset();
        desk.bench.report(
            Severity::Warning,
            fmt::format("Your answers are not being kept, so hand them in before you leave this lesson. {}",
                        error.what()));
    }
}

void Classroom::forgetAnswers(Desk& desk) {
    course.answers = blankHandIn(*course.lesson());
    store(desk);
}

void Classroom::open(Desk& desk, const std::shared_ptr<const Lesson>& lesson, std::size_t step) {
    if (!course.hasAnswersTo(*lesson)) {
        storedAnswers_ =
            desk.bench.folders().config.empty() ? std::nullopt : std::optional(blankHandIn(*lesson));
    }
    course.open(lesson, step);
    store(desk);
}

void Classroom::keepWork(Desk& desk) {
    const Document& own = desk.bench.aside() != nullptr ? desk.bench.aside()->document : desk.document();
    if (course.lesson() && desk.showsLesson() && !samePicture(own, stepStart_)) {
        course.keepAnswer(own);
        store(desk);
    }
}

void Classroom::askToHandIn(Desk& desk) {
    keepWork(desk);
    store(desk);
    desk.dialog = Dialog::HandIn;
}

void Classroom::askToMark(Desk& desk) const {
    if (!canMark(desk, *course.lesson())) {
        return;
    }
    const auto mark = [&desk, lesson = course.lesson()](const std::vector<Path>& paths) {
        askToWrite(desk, "Save the marks", "marks.csv", [&desk, lesson, paths](const Path& /*file*/) {
            const AnswerFiles found = findAnswers(paths);
            if (!found.passedOver.empty()) {
                desk.bench.notice = Notice{Severity::Warning, found.passedOver};
            }
            std::vector<Mark> marks;
            for (const Path& file : found.files) {
                marks.push_back(markFile(*lesson, file));
            }
            return marksCsv(*lesson, marks);
        });
    };
    // A page is given files, and cannot look beside them.
    const bool isPage = systemHabits().isPage;
    desk.fileRequest = {
        {isPage ? "Choose the hand-ins to mark" : "Choose any hand-in, to mark its whole folder",
         FileUse::Read,
         {kHandInExtension, kSceneExtension}},
        [mark](const Path& path) { mark({path.parent_path()}); },
        mark};
}

void Classroom::toggleHint(Desk& desk) {
    course.setHintShown(!course.attempt.hintShown);
    store(desk);
}

void Classroom::replaceDocument(Desk& desk, const Document& document) {
    desk.bench.replace(document);
    desk.lessonGeneration = desk.bench.generation();
    desk.showTab(Tab::Lesson);
}

void Classroom::enter(Desk& desk, const std::shared_ptr<const Lesson>& lesson, std::size_t step) {
    const auto go = [this, &desk, lesson, step] {
        stepStart_ = lesson->steps[step].start;
        open(desk, lesson, step);
        replaceDocument(desk, course.unfinishedAnswer().value_or(stepStart_));
        showingList = false;
    };
    keepWork(desk);
    if (!desk.bench.hasUnsavedWork()) {
        desk.bench.bringBack(); // it is the student's own answer that may need saving
    }
    follow(desk);
    const Document& shown = desk.document();
    // Objects that stand as the lesson has them are not the student's work, and can be had again.
    const auto isAsIn = [&](const Document& given) {
        return shown.objects == given.objects && shown.bookmarks == given.bookmarks;
    };
    // Nor is there more to do with an answer that has passed.
    const bool isPassed = course.attempt.passed() && shown.bookmarks.empty() && isAsIn(course.attempt.judged);
    if (course.lesson() && desk.showsLesson() && !desk.bench.scenePath() && !course.attempt.solutionShown &&
        (isPassed || isAsIn(course.step().start) || isAsIn(course.step().solution))) {
        go();
    } else {
        desk.whenWorkIsSafe(go);
    }
}

void Classroom::start(Desk& desk, const Lesson& lesson) {
    loadProgress(desk);
    enter(desk, std::make_shared<const Lesson>(lesson), course.stepToResume(lesson));
}

void Classroom::serve(Desk& desk, const LessonRequest& request) {
    if (!request.resumedStep) {
        start(desk, *request.lesson);
        return;
    }
    loadProgress(desk);
    open(desk, request.lesson, *request.resumedStep);
    stepStart_ = course.step().start;
    desk.lessonGeneration = desk.bench.generation();
    showingList = false;
}

void Classroom::askForLessonFile(Desk& desk) {
    const auto open = [this, &desk](const Path& path) {
        try {
            start(desk, readLesson(path, [](const Path& model) {
                      return std::make_shared<const Model>(readModelFile(model));
                  }));
            desk.bench.noteOpened({});
        } catch (const InputError& error) {
            desk.bench.report(Severity::Error, error.what());
        } catch (const std::bad_alloc&) {
            desk.bench.report(Severity::Error,
                              fmt::format("{}: there is not enough memory to open it", utf8(path)));
        }
    };
    desk.fileRequest = {{"Open a lesson", FileUse::Read, {".json"}}, open};
}

void Classroom::goToStep(Desk& desk, std::size_t step) {
    if (step != course.stepIndex() + 1 || !course.carriesOver(desk.document())) {
        enter(desk, course.lesson(), step);
        return;
    }
    keepWork(desk);
    stepStart_ = desk.document();
    if (!desk.bench.hasUnsavedWork()) {
        replaceDocument(desk, stepStart_); // so that Save does not write over the last step's answer
    }
    course.open(course.lesson(), step);
}

void Classroom::check(Desk& desk) {
    course.check(desk.document());
    store(desk);
}

void Classroom::choose(Desk& desk, std::size_t choice) {
    course.choose(choice);
    store(desk);
    if (course.attempt.passed() && desk.showsLesson() && !desk.bench.hasUnsavedWork()) {
        replaceDocument(desk, course.step().solution);
    }
}

void Classroom::toggleSolution(Desk& desk) {
    if (course.attempt.solutionShown) {
        desk.whenShownWorkIsSafe([&desk] {
            desk.bench.bringBack();
            desk.reframeOutsideViews();
        });
    } else {
        Document solution = course.step().solution;
        solution.layout = desk.document().layout;
        solution.notation = desk.document().notation;
        desk.bench.showInstead(solution);
        desk.reframeOutsideViews();
    }
    follow(desk);
    store(desk);
}

void Classroom::startOver(Desk& desk) {
    if (!desk.showsLesson()) {
        enter(desk, course.lesson(), course.stepIndex());
        return;
    }
    const auto restart = [this, &desk] {
        desk.bench.bringBack();
        stepStart_.notation = desk.document().notation;
        desk.document() = stepStart_; // an edit, so Undo brings the attempt back
        desk.showTab(Tab::Lesson);
        desk.reframeOutsideViews();
        course.attempt = {.hintShown = course.attempt.hintShown};
    };
    if (course.attempt.solutionShown) {
        desk.whenShownWorkIsSafe(restart);
    } else {
        restart();
    }
}

} // namespace viewlab
