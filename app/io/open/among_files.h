#pragma once

#include "io/open/open_files.h"

namespace viewlab {

/// What is meant by some files and folders that were dropped or picked together.
struct Offer {
    Sources sources;
    std::optional<Path> choiceIn; ///< a folder that holds several things to open
};

/// Materials, textures and a scene's own models only come along. Throws InputError for a folder with nothing
/// to open.
Offer chooseAmong(const std::vector<Path>& paths);

/// Whether it is an MTL file, a glTF's buffer or a picture, by its name.
bool isCompanionFile(const Path& path);

} // namespace viewlab
