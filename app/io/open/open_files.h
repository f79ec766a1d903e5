#pragma once

#include "io/formats/formats.h"
#include "io/open/scene_on_disk.h"
#include "lessons/lesson.h"

#include <map>

namespace viewlab {

inline constexpr const char* kSceneExtension = ".viewlab";

bool isSceneFile(const Path& path);

/// What to open.
struct Sources {
    std::vector<Path> paths;
    std::optional<std::string> linkedScene; ///< the text of a scene that came in a link
    std::string lesson;                     ///< as Lesson::id; empty for none

    /// For messages.
    std::string name() const;
};

struct OpenedFiles {
    Document document;
    std::optional<SceneOnDisk> scene;
    bool cameraIsGiven = false;                          ///< by a scene, and not fitted to the objects
    std::map<Path, std::shared_ptr<const Model>> models; ///< all that could be read, by absolute path
    std::shared_ptr<const Lesson> lesson;
    std::vector<std::string> warnings;
};

using ModelReader = std::function<Model(const Path&)>;

inline Model readWholeModel(const Path& path) {
    return readModelFile(path);
}

/// The document for some models, framed for `picture`; or for one scene, with any models added to it;
/// or, for no files, the cube. Throws InputError if one of the named files cannot be used.
OpenedFiles openSources(const Sources& sources, PixelSize picture,
                        const ModelReader& readModel = readWholeModel);

inline OpenedFiles openFiles(const std::vector<Path>& paths, PixelSize picture) {
    return openSources({paths}, picture);
}

} // namespace viewlab
