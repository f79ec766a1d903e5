#pragma once

#include "io/scene_file/json_node.h"
#include "io/scene_file/scene_file.h"

#include <map>

namespace viewlab {

/// The newest. A scene without a hierarchy is written as version 1, which every release opens.
constexpr int kSceneVersion = 2;

/// Of a scene, a lesson or a hand-in that holds this document.
inline int versionFor(const Document& document) {
    return usesHierarchy(document) ? 2 : 1;
}

/// A traced vertex may lie wherever a model's vertices do.
constexpr Range kAnyFinite{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()};

/// The absolute folder that a file's model paths start from.
Path modelFolder(const Path& file);

/// A scene's keys, but for "format" and "version". Its model paths start from the folder.
Json::Members sceneMembers(const Document& document, const Path& folder);

/// For a file that goes to another computer: each model is taken to lie in the folder. Those that would then
/// have one name stay where they are.
Document withModelsIn(Document document, const Path& folder);

/// Reads the scenes in one file: a scene file has one, and a lesson several.
class SceneReader {
public:
    SceneReader(Path folder, ModelLoader loadModel)
        : folder_(std::move(folder)), loadModel_(std::move(loadModel)) {}

    /// Changes what the keys name. A list of "objects" replaces the objects and frames them; given as
    /// {name: changes}, it edits those that are there.
    void read(JsonFields& fields, Document& document);

private:
    void readObjects(const JsonNode& list, Document& document);
    Object readSource(JsonFields& fields, const JsonNode& node);
    Object readModel(const JsonNode& node, bool inParts);

    Path folder_;
    ModelLoader loadModel_;
    std::map<Path, std::shared_ptr<const Model>> models_;
    std::map<Path, std::shared_ptr<const Model>> splitModels_;
    std::vector<std::shared_ptr<const Mesh>> ownMeshes_;
};

} // namespace viewlab
