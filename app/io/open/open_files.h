#pragma once

#include "io/obj/read_obj.h"
#include "io/open/scene_on_disk.h"
#include "scene/document.h"

#include <map>

namespace viewlab {

inline constexpr const char* kSceneExtension = ".viewlab";

bool isSceneFile(const Path& path);

struct OpenedFiles {
    Document document;
    std::optional<SceneOnDisk> scene;
    std::map<Path, ObjModel> models; ///< all that could be read, by absolute path
    std::vector<std::string> warnings;
};

/// The document for some OBJ files, framed for `picture`; or for one scene, with any OBJ files added to it;
/// or, for no files, the cube. Throws InputError if one of the named files cannot be used.
OpenedFiles openFiles(const std::vector<Path>& paths, PixelSize picture, LoadProgress* progress = nullptr);

} // namespace viewlab
