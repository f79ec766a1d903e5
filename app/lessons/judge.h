#pragma once

#include "lessons/lesson.h"

namespace viewlab {

struct Verdict {
    /// What is still wrong, as printable sentences.
    std::vector<std::string> faults;
    bool changedWhatIsKept = false;

    bool passed() const { return faults.empty(); }
};

/// An answer that is handed in names its models as they were on the student's machine. The lesson's own
/// copies stand in for them.
void useLessonModels(Document& answer, const Document& start);

/// Judges by what the camera makes of the scene, however that was reached. It needs no GL. The step must be
/// one with checks.
Verdict judgeScene(const LessonStep& step, Document answer);
Verdict judgeChoice(const LessonStep& step, std::size_t choice);

/// What would go wrong for students: a step that passes untouched, or whose own solution fails.
std::vector<std::string> lessonFlaws(const Lesson& lesson);

} // namespace viewlab
