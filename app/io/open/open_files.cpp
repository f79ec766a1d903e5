#include "io/open/open_files.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/open/linked_scene.h"
#include "lessons/hand_in.h"
#include "scene/model_parts.h"

#include <fmt/format.h>

namespace viewlab {

bool isSceneFile(const Path& path) {
    return lowerCase(utf8(path.extension())) == kSceneExtension;
}

std::string Sources::name() const {
    return !paths.empty()   ? utf8(paths[0].filename())
           : lesson.empty() ? "the link"
                            : utf8(pathFromUtf8(lesson).filename());
}

OpenedFiles openSources(const Sources& sources, PixelSize picture, const ModelReader& readModel) {
    OpenedFiles opened{cubeDocument()};
    const auto warn = [&](const std::vector<std::string>& warnings) {
        opened.warnings.insert(opened.warnings.end(), warnings.begin(), warnings.end());
    };
    const auto loadModel = [&](const Path& path) {
        const Path key = resolvedPath(path);
        if (!opened.models.contains(key)) {
            warn(opened.models.emplace(key, std::make_shared<const Model>(readModel(path)))
                     .first->second->warnings);
        }
        return opened.models.at(key);
    };

    const auto take = [&](LoadedScene scene) {
        opened.document = std::move(scene.document);
        opened.cameraIsGiven = true;
        warn(scene.warnings);
    };

    if (const Lesson* builtIn = sources.lesson.empty() ? nullptr : findBuiltInLesson(sources.lesson)) {
        opened.lesson = std::make_shared<const Lesson>(*builtIn);
    } else if (!sources.lesson.empty()) {
        opened.lesson = std::make_shared<const Lesson>(readLesson(pathFromUtf8(sources.lesson), loadModel));
    }
    if (sources.linkedScene) {
        take(parseLinkedScene(*sources.linkedScene, loadModel));
    }
    std::vector<Object> models;
    for (const Path& path : sources.paths) {
        if (lowerCase(utf8(path.extension())) == kHandInExtension) {
            throw InputError(fmt::format("{}: this is a hand-in. Open its lesson, and choose Lessons > Mark "
                                         "hand-ins; or use `viewlab lesson mark`",
                                         utf8(path)));
        }
        if (!isSceneFile(path)) {
            models.push_back(modelObject(resolvedPath(path), loadModel(path)));
        } else if (opened.cameraIsGiven) {
            throw InputError(fmt::format("{}: only one scene can be open at a time, and {} is named too",
                                         utf8(path),
                                         opened.scene ? utf8(opened.scene->path.filename()) : "a link"));
        } else {
            const std::string text = readFile(path, limits::kSceneBytes);
            take(parseScene(text, path, loadModel));
            opened.scene = SceneOnDisk::holding(path, text);
        }
    }
    if (sources.linkedScene &&
        countWithoutParts(opened.document.objects) + models.size() > limits::kSceneObjects) {
        throw InputError(
            fmt::format("the link has more than the limit of {} objects", limits::kSceneObjects));
    }
    if (opened.cameraIsGiven) {
        for (Object& model : models) {
            addModel(opened.document, std::move(model));
        }
    } else if (!models.empty()) {
        opened.document = modelDocument(std::move(models), picture);
    }
    return opened;
}

} // namespace viewlab
