#pragma once

#include "lessons/lesson.h"

#include <map>
#include <set>

namespace viewlab {

/// What the lesson is known by from one run to the next.
std::string progressKey(const Lesson& lesson);

/// Which steps of which lessons have been solved.
struct LessonProgress {
    std::map<std::string, std::set<std::size_t>> solvedSteps; ///< by Lesson::id; steps counted from 0

    void noteSolved(const Lesson& lesson, std::size_t step);
    bool solved(const Lesson& lesson, std::size_t step) const;
    std::size_t solvedCount(const Lesson& lesson) const;
    bool finished(const Lesson& lesson) const { return solvedCount(lesson) == lesson.steps.size(); }
    bool operator==(const LessonProgress&) const = default;
};

/// Empty if there is no such file. Throws InputError if it cannot be used.
LessonProgress readProgress(const Path& file);

/// Adds to what the file holds, which another window may have changed. A file that cannot be read, such as
/// one of a newer version, is left as it is: then, as for any failure, this throws InputError.
void addToProgressFile(const Path& file, const LessonProgress& progress);

} // namespace viewlab
