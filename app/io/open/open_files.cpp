#include "io/open/open_files.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/scene_file/scene_file.h"

#include <fmt/format.h>

namespace viewlab {

bool isSceneFile(const Path& path) {
    return lowerCase(utf8(path.extension())) == kSceneExtension;
}

OpenedFiles openFiles(const std::vector<Path>& paths, PixelSize picture, LoadProgress* progress) {
    OpenedFiles opened{cubeDocument()};
    const auto warn = [&](const std::vector<std::string>& warnings) {
        opened.warnings.insert(opened.warnings.end(), warnings.begin(), warnings.end());
    };
    const auto loadMesh = [&](const Path& path) {
        const Path key = resolvedPath(path);
        if (!opened.models.contains(key)) {
            warn(opened.models.emplace(key, readObj(path, progress)).first->second.warnings);
        }
        return opened.models.at(key).mesh;
    };

    std::vector<Object> models;
    for (const Path& path : paths) {
        if (!isSceneFile(path)) {
            const auto mesh = loadMesh(path);
            models.push_back(modelObject(resolvedPath(path), mesh));
        } else if (opened.scene) {
            throw InputError(fmt::format("{}: only one scene can be open at a time, and {} is named too",
                                         utf8(path), utf8(opened.scene->path.filename())));
        } else {
            const std::string text = readFile(path, limits::kSceneBytes);
            LoadedScene scene = parseScene(text, path, loadMesh);
            opened.document = std::move(scene.document);
            opened.scene = SceneOnDisk::holding(path, text);
            warn(scene.warnings);
        }
    }
    if (opened.scene) {
        for (Object& model : models) {
            addObject(opened.document, std::move(model));
        }
    } else if (!models.empty()) {
        opened.document = modelDocument(std::move(models), picture);
    }
    return opened;
}

} // namespace viewlab
