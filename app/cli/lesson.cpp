#include "cli/command.h"
#include "cli/marks.h"
#include "cli/output.h"
#include "io/formats/formats.h"
#include "lessons/hand_in.h"
#include "lessons/judge.h"
#include "options/flags.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace viewlab {
namespace {

struct LessonOptions {
    std::string lesson;
    std::string answer;
    std::vector<std::string> files;
    std::string output;
    std::string choice;
    std::optional<double> step; ///< counted from 1
    bool solution = false;
    bool json = false;
    bool csv = false;
};

constexpr Quantity kLessonStep{"The step", {1.0, 1e6}, ""};

std::shared_ptr<const Model> lessonModel(const Path& path) {
    Model model = readModelFile(path);
    printWarnings(model.warnings);
    return std::make_shared<const Model>(std::move(model));
}

Lesson namedLesson(const std::string& name) {
    if (const Lesson* builtIn = findBuiltInLesson(name)) {
        return *builtIn;
    }
    const Path path = pathFromUtf8(name);
    std::error_code ignored;
    if (!path.has_extension() && !path.has_parent_path() && !std::filesystem::exists(path, ignored)) {
        throw InputError(fmt::format(
            "{}: there is no such lesson or file; `viewlab lesson list` names the lessons", name));
    }
    return readLesson(path, lessonModel);
}

/// The step that --step names, or all of them.
std::vector<std::size_t> chosenSteps(const Lesson& lesson, const LessonOptions& o) {
    std::vector<std::size_t> steps;
    for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
        if (!o.step || *o.step == static_cast<double>(i + 1)) {
            steps.push_back(i);
        }
    }
    if (steps.empty()) {
        throw UsageError(fmt::format("--step {}: this lesson has {}", formatNumber(o.step.value_or(0.0)),
                                     formatCount(lesson.steps.size(), "step", "steps")));
    }
    return steps;
}

ExitStatus listLessons(const LessonOptions& /*options*/) {
    std::size_t idWidth = 0;
    for (const Lesson& lesson : builtInLessons()) {
        idWidth = std::max(idWidth, lesson.id.size());
    }
    int number = 0;
    for (const Lesson& lesson : builtInLessons()) {
        printResult(fmt::format("{:<{}}  {:>2}. {}", lesson.id, idWidth, ++number, lesson.title));
    }
    return ExitStatus::Done;
}

ExitStatus showLesson(const LessonOptions& o) {
    const Lesson lesson = namedLesson(o.lesson);
    printResult(fmt::format("{}\n\n{}", lesson.title, lesson.explanation));
    for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
        printResult(fmt::format("\nStep {}. {}", i + 1, lesson.steps[i].task));
    }
    return ExitStatus::Done;
}

Verdict judgeLetter(const LessonStep& step, const std::string& letter) {
    for (std::size_t i = 0; i < step.choices.size(); ++i) {
        if (lowerCase(letter) == lowerCase(choiceLetter(i))) {
            return judgeChoice(step, i);
        }
    }
    throw UsageError(
        fmt::format("--choice {}: the choices are A to {}", letter, choiceLetter(step.choices.size() - 1)));
}

ExitStatus checkAnswer(const LessonOptions& o) {
    if (o.answer.empty() == o.choice.empty()) {
        throw UsageError("give either a scene to check or --choice");
    }
    const Lesson lesson = namedLesson(o.lesson);
    requireAllChecks(lesson);
    std::vector<std::size_t> steps = chosenSteps(lesson, o);
    std::erase_if(steps, [&](std::size_t i) { return lesson.steps[i].choices.empty() != o.choice.empty(); });
    if (steps.empty()) {
        throw UsageError(o.choice.empty() ? "this task is answered with --choice, not with a scene"
                                          : "this task is answered with a scene, not with --choice");
    }
    const LoadedScene answer =
        o.answer.empty() ? LoadedScene() : readScene(pathFromUtf8(o.answer), lessonModel);
    printWarnings(answer.warnings);

    std::vector<std::size_t> passed;
    std::string details;
    OutputJson results = OutputJson::array();
    for (const std::size_t i : steps) {
        const LessonStep& step = lesson.steps[i];
        const Verdict verdict =
            o.choice.empty() ? judgeScene(step, answer.document) : judgeLetter(step, o.choice);
        results.push_back({{"step", i + 1}, {"passed", verdict.passed()}, {"faults", verdict.faults}});
        if (verdict.passed()) {
            passed.push_back(i + 1);
        }
        for (const std::string& fault : verdict.faults) {
            details += fmt::format("\n  step {}: {}", i + 1, fault);
        }
    }
    const std::string name = o.answer.empty() ? o.choice : o.answer;
    if (o.json) {
        printJson({{"lesson", printable(lesson.id)}, {"passed", !passed.empty()}, {"steps", results}});
    } else if (passed.empty()) {
        printResult(fmt::format("FAIL {}{}", name, details));
    } else {
        printResult(fmt::format("PASS {}: it answers step {} of {}", name, fmt::join(passed, " and "),
                                lesson.steps.size()));
    }
    return passed.empty() ? ExitStatus::UnusableInput : ExitStatus::Done;
}

void requireSolutions(const Lesson& lesson) {
    if (lesson.isStudentCopy) {
        throw InputError(fmt::format("{}: this is a student's copy, which holds no solutions", lesson.id));
    }
}

Document handedInScene(const Lesson& lesson, std::size_t step, const std::string& file) {
    const HandIn handIn = readHandIn(pathFromUtf8(file));
    std::optional<Document> scene = step < handIn.answers.size() ? handIn.answers[step].scene : std::nullopt;
    if (!handIn.isFor(lesson) || !scene) {
        throw InputError(fmt::format("{}: it holds no scene for step {} of this lesson", file, step + 1));
    }
    useLessonModels(*scene, lesson.steps[step].start);
    return *scene;
}

ExitStatus markAnswers(const LessonOptions& o) {
    printMarks(namedLesson(o.lesson), o.files,
               o.csv    ? MarkFormat::Csv
               : o.json ? MarkFormat::Json
                        : MarkFormat::Text,
               pathFromUtf8(o.output));
    return ExitStatus::Done;
}

ExitStatus saveLessonScene(const LessonOptions& o) {
    const Path output = pathFromUtf8(o.output);
    if (lowerCase(utf8(output.extension())) != ".viewlab") {
        throw UsageError(fmt::format("--output {}: the name must end in .viewlab", o.output));
    }
    const Lesson lesson = namedLesson(o.lesson);
    const std::size_t index = chosenSteps(lesson, o).front();
    const LessonStep& step = lesson.steps[index];
    if (o.solution) {
        requireSolutions(lesson);
    }
    saveScene(!o.answer.empty() ? handedInScene(lesson, index, o.answer)
              : o.solution      ? step.solution
                                : step.start,
              output);
    return ExitStatus::Done;
}

ExitStatus verifyLesson(const LessonOptions& o) {
    const Lesson lesson = namedLesson(o.lesson);
    requireSolutions(lesson);
    const std::vector<std::string> flaws = lessonFlaws(lesson);
    printResult(flaws.empty() ? "Each start fails and each solution passes."
                              : fmt::format("{}", fmt::join(flaws, "\n")));
    return flaws.empty() ? ExitStatus::Done : ExitStatus::UnusableInput;
}

} // namespace

Action declareLesson(CLI::App& app) {
    const auto options = std::make_shared<LessonOptions>();
    const auto verb = [&](const char* name, const char* summary, const char* example) {
        CLI::App* parser = app.add_subcommand(name, summary);
        parser->footer(fmt::format("Example:\n  viewlab lesson {} {}", name, example));
        parser->add_option("LESSON", options->lesson, "A lesson's id, its number, or a lesson file")
            ->required()
            ->type_name("");
        return parser;
    };
    const char* examples = "Examples:\n  viewlab lesson list\n  viewlab lesson check snowman answer.viewlab";
    CLI::App* list = app.add_subcommand("list", "Print the built-in lessons, one per line")->footer(examples);
    CLI::App* show = verb("show", "Print a lesson's explanation and tasks", "snowman");

    CLI::App* marking = verb("check", "Mark a saved answer; the exit status is 1 if it fails",
                             "snowman answer.viewlab --step 1");
    marking->add_option("SCENE", options->answer, "The answer, a .viewlab file")->type_name("");
    const Flags checkFlags(*marking, "Options");
    checkFlags.number("--step", "N", "The step it must answer; by default any one will do", kLessonStep,
                      options->step);
    checkFlags.text("--choice", "LETTER", "The answer to a choice among pictures, in place of a scene",
                    [&o = *options](const std::string& letter) { o.choice = letter; });
    checkFlags.toggle("--json", "Print JSON", options->json);

    CLI::App* mark = verb("mark", "Judge a class's answers afresh: a row for each file",
                          "snowman answers --csv -o marks.csv");
    mark->add_option("FILE", options->files, "Hand-ins, scenes, or folders of them")
        ->required()
        ->type_name("");
    const Flags markFlags(*mark, "Options");
    markFlags.toggle("--csv", "Print a table for a spreadsheet", options->csv)
        ->excludes(markFlags.toggle("--json", "Print JSON", options->json));
    markFlags
        .text("-o,--output", "OUT.csv", "Write the table to this file",
              [&o = *options](const std::string& name) { o.output = name; })
        ->needs("--csv");

    CLI::App* scene = verb("scene", "Save a step's start or solution as a scene", "snowman -o start.viewlab");
    const Flags sceneFlags(*scene, "Options");
    sceneFlags
        .text("-o,--output", "OUT.viewlab", "The file to write",
              [&o = *options](const std::string& name) { o.output = name; })
        ->required();
    sceneFlags.number("--step", "N", "The step; by default the first", kLessonStep, options->step);
    sceneFlags.toggle("--solution", "Save the solution in place of the start", options->solution);
    sceneFlags
        .text("--answer", "HAND-IN", "Save a student's answer in place of the start",
              [&o = *options](const std::string& name) { o.answer = name; })
        ->excludes("--solution");

    CLI::App* verify =
        verb("verify", "Test that each step's start fails and its solution passes", "side.json");
    app.require_subcommand(0, 1);
    app.footer(examples);
    return [=] {
        using Run = ExitStatus (*)(const LessonOptions&);
        const std::array<std::pair<const CLI::App*, Run>, 6> verbs{{{list, listLessons},
                                                                    {show, showLesson},
                                                                    {marking, checkAnswer},
                                                                    {mark, markAnswers},
                                                                    {scene, saveLessonScene},
                                                                    {verify, verifyLesson}}};
        for (const auto& [parser, run] : verbs) {
            if (parser->parsed()) {
                return run(*options);
            }
        }
        throw UsageError("say what to do: list, show, check, mark, scene or verify");
    };
}

} // namespace viewlab
