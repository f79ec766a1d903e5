// How a SceneReader finds its objects' models and parts.
#include "base/error.h"
#include "base/limits.h"
#include "io/scene_file/object_json.h"
#include "io/scene_file/scene_json.h"
#include "io/scene_file/value_json.h"
#include "platform/os/system.h"
#include "platform/os/user_folders.h"
#include "scene/groups.h"
#include "scene/model_parts.h"
#include "scene/object_list.h"

#include <fmt/format.h>
#include <utility>

namespace viewlab {
namespace {

bool isOnDisk(const Path& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

/// Windows logs in to any computer that a path names. So a scene may name only the one that it lies on, or
/// one with a plain name, which cannot be on the internet. A recovery copy is our own, and holds only paths
/// that were let through before.
bool mayReach(const Path& path, const Path& sceneFolder) {
    const std::string host = networkHost(path);
    const bool plainName =
        host.size() > 2 && host[2] >= 'a' && host[2] <= 'z' &&
        host.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_$", 2) == std::string::npos;
    return host.empty() || plainName || host == networkHost(sceneFolder) ||
           sceneFolder.parent_path() == resolvedPath(stateFolder());
}

/// The path as the system reads it. If nothing is there, it may have been typed on Windows, or saved in a
/// linked folder by a release that took ".." by its spelling.
ModelFile findModel(const JsonNode& node, const Path& folder, const std::string& written) {
    std::string slashed = written;
    std::ranges::replace(slashed, '\\', '/');
    const Path named = pathFromUtf8(written);
    const Path besideScene = folder / pathFromUtf8(slashed).filename();
    if (!mayReach(named, folder)) {
        node.warn(fmt::format("{} is on another computer than the scene", written),
                  "it is looked for beside the scene");
        return {besideScene, written};
    }
    if (!networkHost(named).empty()) {
        return {resolvedPath(named)};
    }
    const std::array paths{resolvedPath(folder / named), resolvedPath(folder / pathFromUtf8(slashed)),
                           (folder / named).lexically_normal()};
    if (const auto found = std::ranges::find_if(paths, isOnDisk); found != paths.end()) {
        return {*found};
    }
    // Windows has no relative path to another drive, and a drive's letter means nothing elsewhere. A page
    // gets the files that were picked without their folders.
    const bool namesDrive = slashed.find(":/") == 1;
    if ((namesDrive || systemHabits().isPage) && isOnDisk(besideScene)) {
        node.warn(fmt::format("there is no {} {}", written, namesDrive ? "on this computer" : "here"),
                  "the file of that name beside the scene is used");
        return {besideScene};
    }
    return {paths.front()};
}

/// The model is the last object but for its parts. One that it lacks is kept, for the day that it is back.
void readParts(const JsonNode& node, std::vector<Object>& objects, std::size_t owner,
               std::vector<WrittenParent>& parents) {
    std::map<std::string, std::size_t, std::less<>> indexOfNode;
    for (std::size_t i = owner + 1; i < objects.size(); ++i) {
        indexOfNode.emplace(objects[i].name, i);
    }
    for (const auto& [name, changes] : node.members()) {
        const auto [entry, isMissing] = indexOfNode.try_emplace(std::string(name), objects.size());
        JsonFields fields(changes);
        if (isMissing) {
            const auto has = [&](const char* key) { return fields.find(key).has_value(); };
            const LostNode lost{.edits = {has("translate"), has("rotate"), has("scale"), has("order"),
                                          has("extra"), has("parent")}};
            objects.push_back({.name = entry->first,
                               .source = ModelPart{entry->first, std::make_shared<const LostNode>(lost)},
                               .parent = owner});
        }
        if (isMissing && objects[owner].model) {
            changes.warn("the model has no part of this name", "it stays as an empty part");
        }
        readObjectSettings(fields, objects[entry->second]);
        if (const auto parent = fields.find("parent")) {
            parents.push_back({entry->second, *parent});
        }
        fields.finish();
    }
}

} // namespace

Path modelFolder(const Path& file) {
    std::error_code error;
    // Models lie beside the file itself, not beside a link to it.
    const Path real = std::filesystem::is_symlink(file, error) ? realPath(file) : file;
    return resolvedPath(real.parent_path());
}

Object SceneReader::readModel(const JsonNode& node, bool inParts) {
    const std::string written = readBytes(node);
    if (written.empty() || written.size() > limits::kPathBytes || written.find('\0') != std::string::npos) {
        node.expected("the path of a model's file");
    }
    const ModelFile file = findModel(node, folder_, written);
    const Path& path = file.path;
    const auto [entry, isNew] = models_.try_emplace(path);
    if (isNew) {
        try {
            entry->second = loadModel_(path);
        } catch (const InputError& error) {
            node.warn(error.what(), "a placeholder stands in for the model");
        }
    }
    if (inParts && entry->second && !splitModels_[path]) {
        splitModels_[path] = splitIntoGroups(entry->second);
    }
    Object object = modelObject(path, inParts ? splitModels_[path] : entry->second);
    object.source = file;
    return object;
}

Object SceneReader::readSource(JsonFields& fields, const JsonNode& node) {
    const auto shape = fields.find("shape");
    const auto model = fields.find("model");
    const auto mesh = fields.find("mesh");
    bool isGroup = false;
    fields.read("group", isGroup);
    if (std::ranges::count(std::array{shape.has_value(), model.has_value(), mesh.has_value(), isGroup},
                           true) != 1) {
        node.fail(R"(an object needs either "shape" or "model", or else "mesh" or "group")");
    }
    if (shape) {
        return shapeObject(shape->choice<Shape>());
    }
    if (model) {
        return readModel(*model, fields.find("parts").has_value());
    }
    if (!mesh) {
        return {"Group", Group{}};
    }
    const std::size_t index = mesh->whole({0.0, 1e9});
    if (index >= ownMeshes_.size()) {
        mesh->fail(
            fmt::format(R"(there is no mesh {}: "meshes" has {}, counted from 0)", index, ownMeshes_.size()));
    }
    return {"Mesh", OwnMesh{}, ownMeshes_[index]};
}

void SceneReader::readObjects(const JsonNode& list, Document& document) {
    std::vector<Object>& objects = document.objects;
    while (std::ranges::any_of(objects, &Object::isPart)) {
        removeObject(document, ownerOf(objects, objects.size() - 1)); // with the bookmarks of its cameras
    }
    objects.clear();
    renumberObjects(document, {});
    for (std::optional<TracedPoint>* traced : tracedPointsIn(document)) {
        traced->reset();
    }
    std::vector<WrittenParent> parents;
    for (const JsonNode& node : list.list(limits::kSceneObjects)) {
        JsonFields fields(node);
        const std::size_t index = objects.size();
        objects.push_back(readSource(fields, node));
        readObjectSettings(fields, objects[index]);
        if (objects[index].model && !objects[index].model->nodes.empty()) {
            setModel(document, index, std::exchange(objects[index].model, nullptr));
        }
        if (const auto parts = std::holds_alternative<ModelFile>(objects[index].source) ? fields.find("parts")
                                                                                        : std::nullopt) {
            readParts(*parts, objects, index, parents);
        }
        if (objects.size() > limits::kSceneParts) {
            node.fail(fmt::format("with its models' parts, the scene is past the limit of {} objects",
                                  limits::kSceneParts));
        }
        if (const auto parent = fields.find("parent")) {
            parents.push_back({index, *parent});
        }
        fields.finish();
    }
    setParents(parents, objects);
}

} // namespace viewlab
