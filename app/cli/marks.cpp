#include "cli/marks.h"

#include "base/error.h"
#include "base/text.h"
#include "cli/output.h"
#include "lessons/marking.h"
#include "platform/os/system.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

template <class Value>
OutputJson valueOrNull(const std::optional<Value>& value) {
    return value ? OutputJson(*value) : OutputJson();
}

OutputJson markJson(const Mark& mark) {
    OutputJson steps = OutputJson::array();
    for (const StepMark& step : mark.steps) {
        const auto told = [&](auto HelpTaken::*member) {
            return step.help ? OutputJson(*step.help.*member) : OutputJson();
        };
        steps.push_back({{"step", steps.size() + 1},
                         {"answered", step.answered},
                         {"passed", !step.reason},
                         {"reason", valueOrNull(step.reason)},
                         {"hint_shown", told(&HelpTaken::hint)},
                         {"solution_shown", told(&HelpTaken::solution)},
                         {"wrong_choices", told(&HelpTaken::wrongChoices)}});
    }
    return {{"file", mark.file},
            {"name", valueOrNull(mark.student)},
            {"problem", valueOrNull(mark.problem)},
            {"passed", mark.problem ? OutputJson() : OutputJson(mark.passed())},
            {"passed_without_solution", valueOrNull(mark.passedWithoutSolution())},
            {"steps", steps}};
}

std::string markLine(const Mark& mark) {
    const std::string who = mark.student ? fmt::format("{} ({})", mark.file, *mark.student) : mark.file;
    if (mark.problem) {
        return fmt::format("  -    {}  NOT MARKED: {}", who, *mark.problem);
    }
    std::string line = fmt::format("{:>2}/{:<2}  {}", mark.passed(), mark.steps.size(), who);
    for (std::size_t i = 0; i < mark.steps.size(); ++i) {
        const StepMark& step = mark.steps[i];
        if (const std::string help = helpText(step.help.value_or(HelpTaken{}));
            step.reason || !help.empty()) {
            line += fmt::format("  Step {}{}: {}", i + 1, help.empty() ? "" : " [" + help + "]",
                                step.reason.value_or("It passes."));
        }
    }
    return line;
}

} // namespace

void printMarks(const Lesson& lesson, const std::vector<std::string>& names, MarkFormat format,
                const Path& csvFile) {
    if (!csvFile.empty() && lowerCase(utf8(csvFile.extension())) != ".csv") {
        throw UsageError(fmt::format("--output {}: the name must end in .csv", utf8(csvFile)));
    }
    requireAllChecks(lesson);
    std::vector<Path> paths(names.size());
    std::ranges::transform(names, paths.begin(), pathFromUtf8);
    const AnswerFiles found = findAnswers(paths);
    printWarnings(found.passedOver);
    std::vector<Mark> marks;
    OutputJson rows = OutputJson::array();
    for (const Path& file : found.files) {
        marks.push_back(markFile(lesson, file));
        if (format == MarkFormat::Text) {
            printResult(markLine(marks.back()));
        } else if (format == MarkFormat::Json) {
            rows.push_back(markJson(marks.back()));
        }
    }
    if (format == MarkFormat::Json) {
        printJson({{"lesson", printable(lesson.id)}, {"title", lesson.title}, {"files", rows}});
    } else if (format == MarkFormat::Csv && csvFile.empty()) {
        writeText(stdout, marksCsv(lesson, marks)); // its cells are printable, and its line ends must stay
    } else if (format == MarkFormat::Csv) {
        writeFileAtomically(csvFile, marksCsv(lesson, marks));
    }
}

} // namespace viewlab
