#pragma once

#include "lessons/hand_in.h"

namespace viewlab {

/// What the student's own file says, which nothing can confirm.
struct HelpTaken {
    bool hint = false;
    bool solution = false;
    std::size_t wrongChoices = 0;
};

/// "hint, solution", or nothing.
std::string helpText(const HelpTaken& help);

struct StepMark {
    bool answered = false;
    std::optional<std::string> reason; ///< the first why it fails
    std::optional<HelpTaken> help;     ///< a plain scene does not tell
};

/// One row of a mark sheet. Its texts are printable, and on one line.
struct Mark {
    std::string file;
    std::optional<std::string> student;
    std::optional<std::string> problem; ///< why it could not be marked; it then has no steps
    std::vector<StepMark> steps;

    std::size_t passed() const;
    /// Trying wrong pictures shows the solution too. Absent where it is not known.
    std::optional<std::size_t> passedWithoutSolution() const;
};

struct AnswerFiles {
    std::vector<Path> files;
    std::vector<std::string> passedOver; ///< in folders, each with its cause
};

/// The files as they are given, and the answers in and below each folder, by name. Throws InputError if there
/// are none.
AnswerFiles findAnswers(const std::vector<Path>& paths);

/// Judges afresh. A plain scene is tried on every step.
Mark markFile(const Lesson& lesson, const Path& file);

/// For a spreadsheet: UTF-8 with its mark, and no text that would be taken for a formula.
std::string marksCsv(const Lesson& lesson, const std::vector<Mark>& marks);

} // namespace viewlab
