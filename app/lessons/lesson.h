#pragma once

#include "base/image.h"
#include "io/scene_file/scene_file.h"
#include "lessons/check.h"

namespace viewlab {

constexpr int kLessonVersion = 2; ///< the newest

/// One of the pictures that a prediction is chosen from.
struct PictureChoice {
    Document scene;
    std::string reply; ///< why it is right or wrong
};

struct LessonStep {
    std::string task;
    std::string hint;
    std::string why;           ///< the reasoning, shown once the step is solved or given up
    std::optional<Why> figure; ///< the derivation that explains it

    Document start; ///< its camera always fixes the picture's size, so no check depends on the window
    /// The student goes on from their own last answer. `start` is then the previous step's solution.
    bool continues = false;
    Document solution;
    bool showsTarget = false;                   ///< the solution's picture is shown, to be matched
    std::shared_ptr<const Image> targetPicture; ///< stands in for it in a student's copy

    std::vector<Kept> keep; ///< as in `start`
    std::vector<Check> checks;
    std::size_t withheldChecks = 0; ///< left out of a student's copy, since they would give the answer away

    /// If there are any, the step is answered by choosing one, and has no checks.
    std::vector<PictureChoice> choices;
    std::size_t rightChoice = 0;
};

/// All its texts are printable.
struct Lesson {
    std::string id; ///< a built-in lesson's name, or the absolute path of a file
    std::string title;
    std::string explanation;
    std::vector<LessonStep> steps; ///< at least one
    bool isStudentCopy = false;    ///< it has no solutions: each step's is only its start
};

// These throw InputError if the lesson cannot be used. docs/lessons.md describes the format.
Lesson parseLesson(std::string_view text, const Path& file, const ModelLoader& loadModel);
Lesson readLesson(const Path& file, const ModelLoader& loadModel);

/// Throws InputError if the lesson lacks checks that an answer must pass.
void requireAllChecks(const Lesson& lesson);

/// In teaching order.
const std::vector<Lesson>& builtInLessons();
/// By its id or its number, counted from 1. Null if there is none.
const Lesson* findBuiltInLesson(std::string_view idOrNumber);

/// "A" for the first choice.
inline std::string choiceLetter(std::size_t index) {
    return {static_cast<char>('A' + index)};
}

} // namespace viewlab
