#include "lessons/marking.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "platform/os/system.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <fstream>

namespace viewlab {

namespace {

/// Mail programs and course sites rename files, so one of another name is known by how it starts.
bool looksLikeAnAnswer(const Path& file) {
    const std::string extension = lowerCase(utf8(file.extension()));
    if (extension == kHandInExtension || extension == ".viewlab") {
        return true;
    }
    std::string head(200, '\0');
    if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
        std::ifstream(file, std::ios::binary).read(head.data(), static_cast<std::streamsize>(head.size()));
    }
    return head.find("\"viewlab-hand-in\"") != std::string::npos ||
           head.find("\"viewlab-scene\"") != std::string::npos;
}

/// Hidden files are left out, and links to folders are not followed.
void findAnswersBelow(const Path& folder, AnswerFiles& found, std::size_t& entries) {
    const auto passOver = [&](const Path& path, const std::string& cause) {
        found.passedOver.push_back(onOneLine(fmt::format("{}: passed over: {}", utf8(path), cause)));
    };
    std::vector<Path> paths;
    std::error_code error;
    for (std::filesystem::directory_iterator it(folder, error), end; !error && it != end;
         it.increment(error)) {
        if (++entries > limits::kMarkedFolderEntries) {
            throw InputError(fmt::format("{}: with this, there are more than the limit of {} files",
                                         utf8(folder), limits::kMarkedFolderEntries));
        }
        if (!utf8(it->path().filename()).starts_with('.')) {
            paths.push_back(it->path());
        }
    }
    if (error) {
        passOver(folder, error.message());
    }
    std::ranges::sort(paths);
    for (const Path& path : paths) {
        if (std::error_code ignored;
            std::filesystem::is_directory(std::filesystem::symlink_status(path, ignored))) {
            findAnswersBelow(path, found, entries);
        } else if (looksLikeAnAnswer(path)) {
            found.files.push_back(path);
        } else {
            passOver(path, "it is neither a hand-in nor a scene");
        }
    }
}

StepMark markStep(const LessonStep& step, const Answer& answer) {
    const Verdict verdict = judgeAnswer(step, answer);
    return {answer.isGiven(),
            verdict.passed() ? std::nullopt : std::optional(onOneLine(verdict.faults.front()))};
}

void markHandIn(Mark& mark, const Lesson& lesson, HandIn handIn) {
    mark.student = onOneLine(handIn.student);
    if (!handIn.isFor(lesson)) {
        throw InputError(fmt::format("it answers another lesson, “{}”",
                                     handIn.lessonTitle.substr(0, limits::kStudentNameBytes)));
    }
    if (handIn.answers.size() != lesson.steps.size()) {
        throw InputError(fmt::format("it answers a lesson of {}, and this one has {}",
                                     formatCount(handIn.answers.size(), "step", "steps"),
                                     lesson.steps.size()));
    }
    for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
        const Answer& answer = handIn.answers[i];
        mark.steps.push_back(markStep(lesson.steps[i], answer));
        mark.steps.back().help = {answer.hintShown, answer.solutionShown, answer.wrongChoices};
    }
}

/// Whether a spreadsheet would run the text, as it does "=1+1" even in quotes, or make another value of it,
/// as of "007", "$5", "May 3" and "true".
bool spreadsheetChanges(std::string_view text) {
    constexpr std::string_view kDigits = "0123456789";
    constexpr std::array<std::string_view, 12> kMonths{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
    constexpr std::array<std::string_view, 7> kPartsOfNumbers{"", "e", "$", "€", "£", "am", "pm"};
    std::string rest = lowerCase(trim(text));
    if (rest.find_first_of("=+-@") == 0 || rest == "true" || rest == "false") {
        return true;
    }
    if (rest.find_first_of(kDigits) == std::string::npos) {
        return false;
    }
    if (rest.find_first_not_of(kDigits) == std::string::npos) {
        return rest.starts_with('0') || rest.size() > 11; // longer ones are shown with an exponent
    }
    std::erase_if(rest, [](char c) {
        return std::string_view("0123456789 .,:/-+%()").find(c) != std::string_view::npos;
    });
    return std::ranges::count(kPartsOfNumbers, rest) > 0 ||
           std::ranges::any_of(
               kMonths, [&](std::string_view month) { return rest.size() >= 3 && month.starts_with(rest); });
}

/// An apostrophe in front keeps any text as it is.
std::string csvText(std::string_view text) {
    std::string cell = spreadsheetChanges(text) ? "\"'" : "\"";
    for (const char c : text) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell + '"';
}

} // namespace

std::string helpText(const HelpTaken& help) {
    std::vector<std::string> parts;
    if (help.hint) {
        parts.emplace_back("hint");
    }
    if (help.solution) {
        parts.emplace_back("solution");
    }
    if (help.wrongChoices > 0) {
        parts.push_back(formatCount(help.wrongChoices, "wrong choice", "wrong choices"));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

std::size_t Mark::passed() const {
    return std::ranges::count_if(steps, [](const StepMark& step) { return !step.reason; });
}

std::optional<std::size_t> Mark::passedWithoutSolution() const {
    if (steps.empty() || !steps.front().help) {
        return std::nullopt;
    }
    return std::ranges::count_if(steps, [](const StepMark& step) {
        return !step.reason && step.help && !step.help->solution && step.help->wrongChoices == 0;
    });
}

AnswerFiles findAnswers(const std::vector<Path>& paths) {
    AnswerFiles found;
    std::size_t entries = 0;
    for (const Path& path : paths) {
        if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
            findAnswersBelow(path, found, entries);
        } else {
            found.files.push_back(path);
        }
    }
    if (found.files.empty()) {
        throw InputError(fmt::format("{}: no hand-in or scene was found in it", utf8(paths.at(0))));
    }
    return found;
}

Mark markFile(const Lesson& lesson, const Path& file) {
    Mark mark{onOneLine(withoutOwnFolders(utf8(file)))};
    try {
        auto content = readHandInOrScene(file);
        if (auto* handIn = std::get_if<HandIn>(&content)) {
            markHandIn(mark, lesson, std::move(*handIn));
            return mark;
        }
        for (const LessonStep& step : lesson.steps) {
            mark.steps.push_back(
                markStep(step, step.choices.empty() ? Answer{std::get<Document>(content)} : Answer{}));
        }
    } catch (const InputError& error) {
        std::string_view cause = error.what();
        const std::string name = printable(utf8(file)) + ':'; // the row has it already
        cause.remove_prefix(cause.starts_with(name) ? name.size() : 0);
        mark.problem = onOneLine(fmt::format(
            "{}{}", cause.find_first_of("0123456789") == 0 ? "damaged at line " : "", trim(cause)));
    } catch (const std::bad_alloc&) {
        mark.problem = "there is not enough memory to read it";
    }
    mark.steps.resize(mark.problem ? 0 : mark.steps.size());
    return mark;
}

std::string marksCsv(const Lesson& lesson, const std::vector<Mark>& marks) {
    std::string csv = "\xEF\xBB\xBF"
                      "file,name,passed,passed without solution,steps,problem";
    for (std::size_t step = 1; step <= lesson.steps.size(); ++step) {
        csv += fmt::format(",step {0},step {0} help,step {0} reason", step);
    }
    const auto count = [](std::optional<std::size_t> value) { return value ? std::to_string(*value) : ""; };
    for (const Mark& mark : marks) {
        csv += fmt::format("\r\n{},{},{},{},{},{}", csvText(mark.file), csvText(mark.student.value_or("")),
                           mark.problem ? "" : count(mark.passed()), count(mark.passedWithoutSolution()),
                           lesson.steps.size(), csvText(mark.problem.value_or("")));
        for (const StepMark& step : mark.steps) {
            csv += fmt::format(",{},{},{}",
                               !step.reason    ? "pass"
                               : step.answered ? "fail"
                                               : "no answer",
                               csvText(step.help ? helpText(*step.help) : "not known"),
                               csvText(step.answered ? step.reason.value_or("") : ""));
        }
        csv.append(3 * (lesson.steps.size() - mark.steps.size()), ',');
    }
    return csv + "\r\n";
}

} // namespace viewlab
