#pragma once

#include "io/scene_file/scene_file.h"

namespace viewlab {

struct SceneLink {
    std::string text;
    std::vector<std::string> modelsLeftBehind; ///< by their file names
};

/// Only a model from the page's own site keeps its path. Throws InputError if the link would be too long.
SceneLink linkToScene(Document document, std::string_view pageAddress);

/// As parseScene, but a link is a stranger's: it reaches no file that lies outside the place for links.
LoadedScene parseLinkedScene(std::string_view text, const ModelLoader& loadModel);

/// The file that a link names. Throws InputError if it lies on another site, or outside the place for links.
Path linkedFile(const std::string& name);

} // namespace viewlab
