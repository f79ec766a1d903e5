#include "lessons/progress.h"

#include "base/limits.h"
#include "io/scene_file/value_json.h"
#include "platform/os/system.h"

namespace viewlab {
namespace {

constexpr int kProgressVersion = 1;

} // namespace

/// A page puts a file in a new folder at each drop. The title tells files of one name apart.
std::string progressKey(const Lesson& lesson) {
    const std::string name = withoutOwnFolders(lesson.id);
    return name == lesson.id ? name : name + ": " + lesson.title;
}

void LessonProgress::noteSolved(const Lesson& lesson, std::size_t step) {
    solvedSteps[progressKey(lesson)].insert(step);
}

bool LessonProgress::solved(const Lesson& lesson, std::size_t step) const {
    const auto found = solvedSteps.find(progressKey(lesson));
    return found != solvedSteps.end() && found->second.contains(step);
}

std::size_t LessonProgress::solvedCount(const Lesson& lesson) const {
    std::size_t count = 0;
    for (std::size_t step = 0; step < lesson.steps.size(); ++step) {
        count += solved(lesson, step) ? 1 : 0;
    }
    return count;
}

LessonProgress readProgress(const Path& file) {
    std::error_code error;
    if (!std::filesystem::exists(file, error)) {
        return {};
    }
    JsonSource source{utf8(file)};
    const Json json = parseJson(readFile(file, limits::kSceneBytes), source.fileName);
    JsonFields fields(JsonNode(json, source));
    readFileHeader(fields, "progress", kProgressVersion);
    LessonProgress progress;
    for (const JsonNode& node : fields.need("lessons").list(limits::kSceneValues)) {
        JsonFields lesson(node);
        std::set<std::size_t>& steps = progress.solvedSteps[readBytes(lesson.need("id"))];
        for (const JsonNode& step : lesson.need("solved").list(limits::kLessonSteps)) {
            steps.insert(step.whole({1.0, limits::kLessonSteps}) - 1);
        }
    }
    return progress;
}

void addToProgressFile(const Path& file, const LessonProgress& progress) {
    LessonProgress all = readProgress(file);
    for (const auto& [id, steps] : progress.solvedSteps) {
        all.solvedSteps[id].insert(steps.begin(), steps.end());
    }
    Json::List lessons;
    for (const auto& [id, steps] : all.solvedSteps) {
        Json::List numbers;
        for (const std::size_t step : steps) {
            numbers.push_back({static_cast<double>(step + 1)});
        }
        lessons.push_back({Json::Members{{"id", bytesJson(id)}, {"solved", {numbers}}}});
    }
    Json::Members members = fileHeader("progress", kProgressVersion);
    members.push_back({"lessons", {lessons}});
    std::error_code ignored; // the write names the cause
    std::filesystem::create_directories(file.parent_path(), ignored);
    writeFileAtomically(file, jsonText({members}));
}

} // namespace viewlab
