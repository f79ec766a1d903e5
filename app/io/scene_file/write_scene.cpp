#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/scene_file/camera_json.h"
#include "io/scene_file/mesh_json.h"
#include "io/scene_file/object_json.h"
#include "io/scene_file/scene_json.h"
#include "io/scene_file/value_json.h"
#include "io/scene_file/why_json.h"
#include "scene/model_parts.h"

#include <fmt/format.h>
#include <set>

namespace viewlab {
namespace {

Json modelPathJson(const Path& model, const Path& folder) {
    return bytesJson(portableUtf8(pathFromFolder(folder, model)));
}

Json displayJson(const Display& display) {
    return {Json::Members{{"mode", choiceJson(display.mode)},
                          {"depth_test", {display.depthTest}},
                          {"cull_back_faces", {display.cullBackFaces}},
                          {"line_width", numberJson(display.lineWidth, quantity::kLineWidth.legal)},
                          {"point_size", numberJson(display.pointSize, quantity::kPointSize.legal)},
                          {"color_source", choiceJson(display.colorSource)},
                          {"shading", choiceJson(display.shading)},
                          {"checker", choiceJson(display.checker)},
                          {"depth_format", choiceJson(display.depthFormat)},
                          {"depth_picture", choiceJson(display.depthPicture)},
                          {"grid", {display.grid}},
                          {"axes", {display.axes}},
                          {"vanishing_points", {display.vanishingPoints}}}};
}

Json observerJson(const Observer& observer) {
    Json stage = numberJson(observer.stage, quantity::kStage.legal);
    for (const auto& space : choicesOf(Space{})) {
        if (observer.stage == stageOf(space.value)) {
            stage = choiceJson(space.value);
        }
    }
    return {Json::Members{{"orbit", sphericalJson(observer.orbit)}, {"stage", stage}}};
}

Json comparisonJson(const Comparison& comparison) {
    Json::Members members{{"lens", lensJson(comparison.lens)}, {"linked", {comparison.linked}}};
    if (comparison.matchedDistance) {
        members.push_back(
            {"matched_distance", uncheckedJson(*comparison.matchedDistance, quantity::kDistance.legal)});
    }
    if (comparison.depthFormat) {
        members.push_back({"depth_format", choiceJson(*comparison.depthFormat)});
    }
    if (comparison.reversedZ) {
        members.push_back({"reversed_z", {*comparison.reversedZ}});
    }
    return {members};
}

Json tracedPointJson(const TracedPoint& traced, const ObjectNamer& namer) {
    Json::Members members{{"position", vectorJson(traced.position, kAnyFinite)}};
    if (traced.object && namer.has(*traced.object)) {
        members.push_back({"object", namer.reference(*traced.object)});
        if (traced.vertex) {
            members.push_back({"vertex", {static_cast<double>(*traced.vertex)}});
        }
        if (traced.triangle) {
            members.push_back({"triangle", {static_cast<double>(*traced.triangle)}});
        }
    }
    return {members};
}

Json bookmarkJson(const Bookmark& bookmark, const ObjectNamer& namer) {
    Json::Members members{{"name", bytesJson(bookmark.name)}, {"camera", cameraJson(bookmark.camera)}};
    namer.addRide(members, bookmark.ride);
    if (const std::optional<Slide>& slide = bookmark.slide) {
        Json::Members kept{{"caption", bytesJson(slide->caption)},
                           {"layout", choiceJson(slide->layout)},
                           {"observer", observerJson(slide->observer)},
                           {"mode", choiceJson(slide->mode)}};
        if (slide->traced) {
            kept.push_back({"trace", tracedPointJson(*slide->traced, namer)});
        }
        if (slide->why != Why{}) {
            kept.push_back({"why", whyJson(slide->why)});
        }
        members.push_back({"slide", {kept}});
    }
    return {members};
}

void refuseToSavePast(std::size_t limit, std::size_t count, std::string_view things, const Path& file) {
    if (count > limit) {
        throw InputError(
            printable(fmt::format("{}: cannot be written: the scene has {} {}, and the limit is {}",
                                  utf8(file), count, things, limit)));
    }
}

} // namespace

Document withModelsIn(Document document, const Path& folder) {
    std::map<Path, std::set<Path>> pathsOfName;
    for (const Object& object : document.objects) {
        if (const auto* model = std::get_if<ModelFile>(&object.source)) {
            pathsOfName[model->path.filename()].insert(model->path);
        }
    }
    for (Object& object : document.objects) {
        if (auto* model = std::get_if<ModelFile>(&object.source);
            model != nullptr && pathsOfName[model->path.filename()].size() == 1) {
            *model = {folder / model->path.filename()};
        }
    }
    return document;
}

Json::Members sceneMembers(const Document& document, const Path& folder) {
    Json::List objects;
    std::map<Path, Json> modelPaths; // finding one asks the disk, and many objects may share it
    Json::List meshes;
    std::map<const Mesh*, std::size_t> meshIndices;
    const auto sourceOf = [&](const Object& object) -> JsonMember {
        if (const auto* model = std::get_if<ModelFile>(&object.source)) {
            if (!modelPaths.contains(model->path)) {
                modelPaths[model->path] = modelPathJson(model->path, folder);
            }
            return {"model",
                    model->barredPath.empty() ? modelPaths[model->path] : bytesJson(model->barredPath)};
        }
        if (const auto* shape = std::get_if<Shape>(&object.source)) {
            return {"shape", choiceJson(*shape)};
        }
        if (std::holds_alternative<Group>(object.source)) {
            return {"group", {true}};
        }
        const auto [entry, isNew] = meshIndices.try_emplace(object.mesh.get(), meshes.size());
        if (isNew) {
            meshes.push_back(meshJson(*object.mesh));
        }
        return {"mesh", {static_cast<double>(entry->second)}};
    };
    const ObjectNamer namer(document);
    for (std::size_t i = 0; i < document.objects.size(); i = endOfParts(document.objects, i)) {
        objects.push_back(objectJson(document.objects, i, sourceOf(document.objects[i]), namer));
    }
    Json::List bookmarks;
    for (const Bookmark& bookmark : document.bookmarks) {
        bookmarks.push_back(bookmarkJson(bookmark, namer));
    }
    Json::Members members{{"objects", {std::move(objects)}}};
    members.push_back({"camera", cameraJson(document.camera)});
    namer.addRide(members, document.ride);
    members.push_back({"display", displayJson(document.display)});
    members.push_back({"layout", choiceJson(document.layout)});
    members.push_back({"observer", observerJson(document.observer)});
    members.push_back({"compare", comparisonJson(document.comparison)});
    members.push_back({"bookmarks", {std::move(bookmarks)}});
    if (document.traced) {
        members.push_back({"trace", tracedPointJson(*document.traced, namer)});
    }
    if (document.why != Why{}) {
        members.push_back({"why", whyJson(document.why)});
    }
    if (document.notation) {
        members.push_back({"notation", notationJson(*document.notation)});
    }
    if (!meshes.empty()) {
        members.push_back({"meshes", {std::move(meshes)}});
    }
    return members;
}

std::string sceneText(const Document& document, const Path& file) {
    refuseToSavePast(limits::kSceneObjects, countWithoutParts(document.objects), "objects", file);
    refuseToSavePast(limits::kSceneObjects, document.bookmarks.size(), "bookmarks", file);
    Json::Members members = fileHeader("scene", versionFor(document));
    std::ranges::move(sceneMembers(document, modelFolder(file)), std::back_inserter(members));
    std::string text = jsonText({std::move(members)});
    refuseToSavePast(limits::kSceneBytes, text.size(), "bytes", file);
    return text;
}

void saveScene(const Document& document, const Path& file) {
    writeFileAtomically(file, sceneText(document, file));
}

} // namespace viewlab
