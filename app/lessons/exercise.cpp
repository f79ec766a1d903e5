#include "lessons/exercise.h"

#include "base/error.h"
#include "base/text.h"
#include "io/link/link.h"
#include "io/png/png.h"
#include "io/scene_file/scene_json.h"
#include "io/scene_file/value_json.h"
#include "lessons/judge.h"
#include "platform/os/system.h"
#include "scene/object_list.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

enum class Audience { Teacher, Student };

bool showsItsPicture(const Exercise& exercise) {
    return std::ranges::count(exercise.demands, DemandKind::Picture, &Demand::kind) > 0;
}

Json::Members taskMembers(const Exercise& exercise, Audience audience) {
    Json::List keep{choiceJson(Kept::Objects)};
    Json::List checks;
    double withheld = 0.0;
    for (const Demand& demand : exercise.demands) {
        if (demand.kept) {
            keep.push_back(choiceJson(*demand.kept));
        } else if (demand.givesAnswerAway && audience == Audience::Student) {
            withheld += static_cast<double>(demand.checks.size());
        } else {
            checks.insert(checks.end(), demand.checks.begin(), demand.checks.end());
        }
    }
    Json::Members members{{"task", {printable(trim(exercise.task))}},
                          {"hint", {printable(trim(exercise.hint))}},
                          {"keep", {keep}},
                          {"checks", {checks}}};
    if (withheld > 0.0) {
        members.push_back({"withheld_checks", {withheld}});
    }
    return members;
}

std::string lessonText(const Exercise& exercise, Audience audience, Json::Members scene, Json::Members step) {
    Json::Members members =
        fileHeader("lesson", std::max(versionFor(exercise.start), versionFor(exercise.solution)));
    members.push_back({"title", {printable(trim(exercise.title))}});
    if (audience == Audience::Student) {
        members.push_back({"student_copy", {true}});
    }
    members.push_back({"scene", {std::move(scene)}});
    members.push_back({"steps", {Json::List{Json{std::move(step)}}}});
    return jsonText({std::move(members)});
}

} // namespace

Document exerciseScene(const Document& scene, const Camera& camera, PixelSize picture) {
    Document document{.camera = camera,
                      .display = scene.display,
                      .layout = scene.layout,
                      .traced = scene.traced,
                      .notation = scene.notation};
    document.camera.picture = picture;
    for (Object object : scene.objects) {
        object.name = printable(object.name); // checks name the objects
        addObject(document, std::move(object));
    }
    document.ride = scene.ride;
    return withFixedSizes(document);
}

std::optional<std::string> exerciseFlaw(const Exercise& exercise) {
    if (std::ranges::all_of(exercise.demands, [](const Demand& demand) { return demand.checks.empty(); })) {
        return "Pick at least one check.";
    }
    const auto loaded = [&](const Path& path) {
        for (const Object& object : exercise.start.objects) {
            if (const auto* model = std::get_if<ModelFile>(&object.source);
                model != nullptr && object.model && realPath(model->path) == realPath(path)) {
                return object.model;
            }
        }
        throw InputError(fmt::format("{} is missing", utf8(path.filename())));
    };
    try {
        const Path file = resolvedPath("exercise");
        const LessonStep step = parseLesson(teacherCopy(exercise, file), file, loaded).steps.front();
        if (const Verdict verdict = judgeScene(step, step.solution); !verdict.passed()) {
            return "The solution fails. " + verdict.faults.front();
        }
        if (judgeScene(step, step.start).passed()) {
            return "The start passes already. Choose another start or more checks, or move the camera first.";
        }
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        return fmt::format("It cannot be a lesson{}.",
                           message.substr(std::min(message.rfind(": "), message.size())));
    }
    return std::nullopt;
}

std::string teacherCopy(const Exercise& exercise, const Path& file) {
    const Path folder = modelFolder(file);
    // With the objects, the solution's camera starts afresh and keeps nothing of the start's.
    Json::Members solution = sceneMembers(exercise.solution, folder);
    std::erase_if(solution, [](const JsonMember& member) {
        return member.key != "objects" && member.key != "camera" && member.key != "trace" &&
               member.key != "rides_on" && member.key != "seat";
    });
    Json::Members step = taskMembers(exercise, Audience::Teacher);
    step.push_back({"show_target", {showsItsPicture(exercise)}});
    step.push_back({"solution", {std::move(solution)}});
    return lessonText(exercise, Audience::Teacher, sceneMembers(exercise.start, folder), std::move(step));
}

std::string studentCopy(const Exercise& exercise, const Path& file, const Image& target) {
    const Path folder = modelFolder(file);
    Json::Members step = taskMembers(exercise, Audience::Student);
    if (showsItsPicture(exercise)) {
        step.push_back({"target_picture", {packForLink(encodePng(target))}});
    }
    return lessonText(exercise, Audience::Student, sceneMembers(withModelsIn(exercise.start, folder), folder),
                      std::move(step));
}

} // namespace viewlab
