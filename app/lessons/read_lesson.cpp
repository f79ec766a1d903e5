#include "base/embedded.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/link/link.h"
#include "io/png/png.h"
#include "io/scene_file/scene_json.h"
#include "io/scene_file/why_json.h"
#include "lessons/lesson.h"
#include "lessons/read_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace viewlab {
namespace {

constexpr PixelSize kLessonPictureSize{800, 600};

Why readFigure(const JsonNode& node) {
    Why why;
    if (node.isText()) {
        why.figure = node.choice<WhyFigure>();
    } else {
        readWhy(node, why);
    }
    return why;
}

std::shared_ptr<const Image> readTargetPicture(const JsonNode& node) {
    std::optional<Image> picture;
    try {
        picture = decodePng(unpackFromLink(node.text(), limits::kSceneBytes), limits::kTargetPictureSide);
    } catch (const InputError&) {
        // Its words are about a link.
    }
    if (!picture) {
        node.fail("the picture is damaged");
    }
    return std::make_shared<const Image>(std::move(*picture));
}

class LessonReader {
public:
    LessonReader(const Path& file, const ModelLoader& loadModel) : scenes_(modelFolder(file), loadModel) {}

    Lesson read(const JsonNode& node) {
        JsonFields fields(node);
        readFileHeader(fields, "lesson", kLessonVersion);
        Lesson lesson{.title = onOneLine(readProse(fields.need("title"))),
                      .explanation = readProse(fields.find("explanation"))};
        fields.read("student_copy", isStudentCopy_);
        lesson.isStudentCopy = isStudentCopy_;
        Document cube = cubeDocument();
        cube.camera.picture = kLessonPictureSize;
        scene_ = changed(cube, fields.find("scene"));
        fields.readOptional("figure", figure_, readFigure);
        const JsonNode steps = fields.need("steps");
        for (const JsonNode& step : steps.list(limits::kLessonSteps)) {
            lesson.steps.push_back(readStep(step, lesson.steps.empty() ? nullptr : &lesson.steps.back()));
        }
        if (lesson.steps.empty()) {
            steps.fail("a lesson needs at least one step");
        }
        fields.finish();
        // Only now, since a later step may size its lens by changing D or the FOV of an earlier one.
        for (LessonStep& step : lesson.steps) {
            step.start = withFixedSizes(step.start);
            step.solution = withFixedSizes(step.solution);
        }
        return lesson;
    }

private:
    Document changed(Document document, const std::optional<JsonNode>& changes) {
        if (!changes) {
            return document;
        }
        JsonFields fields(*changes);
        if (fields.find("version") || fields.find("format")) { // a saved scene, pasted in as it is
            readFileHeader(fields, "scene", kSceneVersion);
        }
        const PixelSize picture = document.camera.picture.value_or(kLessonPictureSize);
        scenes_.read(fields, document);
        document.camera.picture = document.camera.picture.value_or(picture);
        if (std::max(document.objects.size(), document.bookmarks.size()) > limits::kLessonObjects) {
            changes->fail(fmt::format("a lesson may have up to {} objects and as many bookmarks",
                                      limits::kLessonObjects));
        }
        std::set<std::string_view> names;
        for (const Object& object : document.objects) {
            if (!object.isPart() && !names.insert(object.name).second) {
                changes->fail(
                    fmt::format(R"(two objects are called "{}": give each its own "name")", object.name));
            }
        }
        return document;
    }

    void readChoices(JsonFields& fields, const JsonNode& choices, LessonStep& step) {
        std::vector<std::string> letters;
        for (const JsonNode& node : choices.list(limits::kLessonChoices)) {
            JsonFields choice(node);
            letters.push_back(choiceLetter(step.choices.size()));
            step.choices.push_back(
                {changed(step.solution, choice.find("scene")), readProse(choice.find("reply"))});
            choice.finish();
        }
        if (letters.size() < 2) {
            choices.fail("there must be at least two pictures to choose from");
        }
        step.rightChoice = fields.need("answer").oneOf({letters.begin(), letters.end()});
    }

    void readChecks(JsonFields& fields, LessonStep& step) const {
        if (!isStudentCopy_) {
            fields.read("show_target", step.showsTarget);
        } else if (const auto picture = fields.find("target_picture")) {
            step.targetPicture = readTargetPicture(*picture);
            step.showsTarget = true;
        }
        if (const auto count = isStudentCopy_ ? fields.find("withheld_checks") : std::nullopt) {
            step.withheldChecks = count->whole({0.0, limits::kLessonChecks});
        }
        step.keep = {Kept::Objects};
        if (const auto keep = fields.find("keep")) {
            step.keep.clear();
            for (const JsonNode& node : keep->list(choicesOf(Kept{}).size())) {
                step.keep.push_back(node.choice<Kept>());
            }
        }
        const JsonNode checks = fields.need("checks");
        for (const JsonNode& node : checks.list(limits::kLessonChecks)) {
            step.checks.push_back(readCheck(node, step.solution));
            if (isStudentCopy_ && asksTheSolution(step.checks.back())) {
                node.fail("this check needs the solution, which a student's copy does not have");
            }
        }
        if (step.checks.empty() && step.withheldChecks == 0) {
            checks.fail("a step needs at least one check");
        }
    }

    LessonStep readStep(const JsonNode& node, const LessonStep* previous) {
        JsonFields fields(node);
        LessonStep step{readProse(fields.need("task")), readProse(fields.find("hint")),
                        readProse(fields.find("why")), figure_};
        fields.readOptional("figure", step.figure, readFigure);
        const auto start = fields.find("start");
        step.continues = previous != nullptr && !start && !isStudentCopy_;
        step.start = step.continues ? previous->solution : changed(scene_, start);
        const auto choices = isStudentCopy_ ? std::nullopt : fields.find("choices");
        step.solution =
            isStudentCopy_ ? step.start
                           : changed(step.start, choices ? fields.find("solution") : fields.need("solution"));
        if (choices) {
            readChoices(fields, *choices, step);
        } else {
            readChecks(fields, step);
        }
        fields.finish();
        return step;
    }

    SceneReader scenes_;
    Document scene_;
    std::optional<Why> figure_;
    bool isStudentCopy_ = false;
};

} // namespace

Lesson parseLesson(std::string_view text, const Path& file, const ModelLoader& loadModel) {
    // A misspelt key or a missing model would mark answers wrongly, so nothing here is only a warning.
    JsonSource source{.fileName = utf8(file), .warningsAreErrors = true};
    const Json json = parseJson(text, source.fileName);
    Lesson lesson = LessonReader(file, loadModel).read(JsonNode(json, source));
    lesson.id = utf8(modelFolder(file) / file.filename());
    return lesson;
}

Lesson readLesson(const Path& file, const ModelLoader& loadModel) {
    return parseLesson(readFile(file, limits::kSceneBytes), file, loadModel);
}

void requireAllChecks(const Lesson& lesson) {
    if (std::ranges::any_of(lesson.steps, [](const LessonStep& step) { return step.withheldChecks > 0; })) {
        throw InputError(fmt::format(
            "{}: this is a student's copy, which lacks some of the checks; mark with the teacher's",
            lesson.id));
    }
}

const std::vector<Lesson>& builtInLessons() {
    static const std::vector<Lesson> lessons = [] {
        const ModelLoader noModels = [](const Path& /*path*/) -> std::shared_ptr<const Model> {
            throw InputError("a built-in lesson can use only the built-in shapes");
        };
        std::vector<Lesson> all;
        for (const EmbeddedFile& file : lessonFiles()) { // named NN-id.json, and sorted by the build
            all.push_back(parseLesson(file.bytes, pathFromUtf8(file.name), noModels));
            all.back().id = utf8(pathFromUtf8(file.name.substr(file.name.find('-') + 1)).stem());
        }
        return all;
    }();
    return lessons;
}

const Lesson* findBuiltInLesson(std::string_view idOrNumber) {
    double number = 0.0;
    for (const Lesson& lesson : builtInLessons()) {
        number += 1.0;
        if (lesson.id == idOrNumber || parseNumber(idOrNumber) == number) {
            return &lesson;
        }
    }
    return nullptr;
}

} // namespace viewlab
