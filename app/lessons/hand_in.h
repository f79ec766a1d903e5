#pragma once

#include "lessons/judge.h"

namespace viewlab {

inline constexpr const char* kHandInExtension = ".handin";

/// What a student has done in one step.
struct Answer {
    std::optional<Document> scene;
    std::optional<std::size_t> choice;
    std::size_t wrongChoices = 0;
    bool hintShown = false;
    bool solutionShown = false;

    bool isGiven() const { return scene || choice; }
    bool operator==(const Answer&) const = default;
};

/// One student's answers to one lesson. It holds no verdict.
struct HandIn {
    std::string student;
    std::string lessonId; ///< of a built-in lesson; otherwise empty
    std::string lessonTitle;
    std::vector<Answer> answers; ///< by step

    bool isFor(const Lesson& lesson) const;
    bool operator==(const HandIn&) const = default;
};

HandIn blankHandIn(const Lesson& lesson);

/// `stored`, which another window may have added to, with what this one has done from `before` to `now`.
HandIn mergedHandIn(HandIn stored, const HandIn& before, const HandIn& now);

Verdict judgeAnswer(const LessonStep& step, const Answer& answer);

/// docs/file-formats.md describes the format.
std::string handInText(const HandIn& handIn, const Path& file);

// These throw InputError. They read no model: the judge takes the lesson's.
HandIn readHandIn(const Path& file);
std::variant<HandIn, Document> readHandInOrScene(const Path& file);

} // namespace viewlab
