#include "lessons/hand_in.h"

#include "base/error.h"
#include "base/limits.h"
#include "io/scene_file/scene_json.h"
#include "io/scene_file/value_json.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

constexpr int kHandInVersion = 2; ///< the newest

Document answerScene(JsonFields& fields, const Path& file) {
    Document document = cubeDocument();
    SceneReader(modelFolder(file), [](const Path& /*model*/) { return nullptr; }).read(fields, document);
    return document;
}

Answer readAnswer(const JsonNode& node, const Path& file) {
    JsonFields fields(node);
    Answer answer;
    fields.readOptional("scene", answer.scene, [&](const JsonNode& n) {
        JsonFields scene(n);
        return answerScene(scene, file);
    });
    fields.readOptional("choice", answer.choice, [](const JsonNode& n) {
        std::vector<std::string> letters;
        while (letters.size() < limits::kLessonChoices) {
            letters.push_back(choiceLetter(letters.size()));
        }
        return n.oneOf({letters.begin(), letters.end()});
    });
    if (const auto count = fields.find("wrong_choices")) {
        answer.wrongChoices = count->whole({0.0, 1e9});
    }
    answer.hintShown = fields.need("hint_shown").boolean();
    answer.solutionShown = fields.need("solution_shown").boolean();
    return answer;
}

} // namespace

bool HandIn::isFor(const Lesson& lesson) const {
    return (!lessonId.empty() && lessonId == lesson.id) || lessonTitle == lesson.title;
}

HandIn blankHandIn(const Lesson& lesson) {
    return {{},
            findBuiltInLesson(lesson.id) != nullptr ? lesson.id : "",
            lesson.title,
            std::vector<Answer>(lesson.steps.size())};
}

HandIn mergedHandIn(HandIn stored, const HandIn& before, const HandIn& now) {
    const auto take = [](auto& value, const auto& old, const auto& present) {
        value = present != old ? present : value;
    };
    take(stored.student, before.student, now.student);
    stored.answers.resize(now.answers.size());
    for (std::size_t i = 0; i < now.answers.size(); ++i) {
        Answer& answer = stored.answers[i];
        const Answer& old = before.answers.at(i);
        const Answer& own = now.answers[i];
        take(answer.scene, old.scene, own.scene);
        take(answer.choice, old.choice, own.choice);
        take(answer.hintShown, old.hintShown, own.hintShown);
        take(answer.solutionShown, old.solutionShown, own.solutionShown);
        take(answer.wrongChoices, old.wrongChoices, own.wrongChoices);
    }
    return stored;
}

Verdict judgeAnswer(const LessonStep& step, const Answer& answer) {
    if (step.choices.empty() && answer.scene) {
        return judgeScene(step, *answer.scene);
    }
    if (answer.choice && *answer.choice < step.choices.size()) {
        return judgeChoice(step, *answer.choice);
    }
    return {{answer.isGiven() ? "The answer is not of the kind that this step asks for."
                              : "There is no answer."}};
}

std::string handInText(const HandIn& handIn, const Path& file) {
    const Path folder = modelFolder(file);
    int version = 1;
    Json::List answers;
    for (const Answer& answer : handIn.answers) {
        Json::Members members{{"hint_shown", {answer.hintShown}}, {"solution_shown", {answer.solutionShown}}};
        if (answer.choice) {
            members.push_back({"choice", {choiceLetter(*answer.choice)}});
            members.push_back({"wrong_choices", {static_cast<double>(answer.wrongChoices)}});
        }
        if (answer.scene) {
            version = std::max(version, versionFor(*answer.scene));
            members.push_back({"scene", {sceneMembers(withModelsIn(*answer.scene, folder), folder)}});
        }
        answers.push_back({std::move(members)});
    }
    Json::Members lesson{{"title", {handIn.lessonTitle}}};
    if (!handIn.lessonId.empty()) {
        lesson.push_back({"id", {handIn.lessonId}});
    }
    Json::Members members = fileHeader("hand-in", version);
    members.push_back({"name", bytesJson(handIn.student)});
    members.push_back({"lesson", {lesson}});
    members.push_back({"answers", {std::move(answers)}});
    std::string text = jsonText({std::move(members)});
    if (text.size() > limits::kSceneBytes) {
        throw InputError(fmt::format("{}: cannot be written: the answers have {} bytes, and the limit is {}",
                                     utf8(file), text.size(), limits::kSceneBytes));
    }
    return text;
}

std::variant<HandIn, Document> readHandInOrScene(const Path& file) {
    JsonSource source{utf8(file)};
    const Json json = parseJson(readFile(file, limits::kSceneBytes), source.fileName);
    JsonFields fields(JsonNode(json, source));
    const auto format = fields.find("format");
    if (format ? format->text() == "viewlab-scene" : !fields.find("answers")) {
        readFileHeader(fields, "scene", kSceneVersion);
        return answerScene(fields, file);
    }
    readFileHeader(fields, "hand-in", kHandInVersion);
    JsonFields lesson(fields.need("lesson"));
    const auto id = lesson.find("id");
    HandIn handIn{readBytes(fields.need("name")).substr(0, limits::kStudentNameBytes), id ? id->text() : "",
                  lesson.need("title").text()};
    for (const JsonNode& node : fields.need("answers").list(limits::kLessonSteps)) {
        handIn.answers.push_back(readAnswer(node, file));
    }
    return handIn;
}

HandIn readHandIn(const Path& file) {
    auto content = readHandInOrScene(file);
    if (auto* handIn = std::get_if<HandIn>(&content)) {
        return std::move(*handIn);
    }
    throw InputError(fmt::format("{}: this is a scene, not a hand-in", utf8(file)));
}

} // namespace viewlab
