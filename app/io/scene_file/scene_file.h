#pragma once

#include "platform/os/files.h"
#include "scene/document.h"

#include <functional>

namespace viewlab {

/// Reads a model. If it throws InputError, the object stays as a placeholder and the message becomes a
/// warning; any other exception ends the load. It is called once for each distinct path.
using ModelLoader = std::function<std::shared_ptr<const Model>(const Path&)>;

struct LoadedScene {
    Document document;
    std::vector<std::string> warnings; ///< each as "file:line: cause"
};

/// Throws InputError if the file cannot be used. docs/file-formats.md describes the format.
LoadedScene readScene(const Path& file, const ModelLoader& loadModel);
/// `file` names the text in messages, and model paths start from its folder.
LoadedScene parseScene(std::string_view text, const Path& file, const ModelLoader& loadModel);
/// For a text that is in no file.
LoadedScene parseScene(std::string_view text, const std::string& name, const Path& modelFolder,
                       const ModelLoader& loadModel);

/// What `file` would hold. Throws InputError for a document past the limits, which could not be read back.
std::string sceneText(const Document& document, const Path& file);
/// Replaces the file in one step. Throws InputError with the cause.
void saveScene(const Document& document, const Path& file);

} // namespace viewlab
