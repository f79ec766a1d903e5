#include "base/limits.h"
#include "io/scene_file/camera_json.h"
#include "io/scene_file/mesh_json.h"
#include "io/scene_file/object_json.h"
#include "io/scene_file/scene_json.h"
#include "io/scene_file/value_json.h"
#include "io/scene_file/why_json.h"
#include "scene/riding.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

void readDisplay(const JsonNode& node, Display& display) {
    JsonFields fields(node);
    fields.readChoice("mode", display.mode);
    fields.read("depth_test", display.depthTest);
    fields.read("cull_back_faces", display.cullBackFaces);
    fields.read("line_width", display.lineWidth, quantity::kLineWidth.legal);
    fields.read("point_size", display.pointSize, quantity::kPointSize.legal);
    fields.readChoice("color_source", display.colorSource);
    fields.readChoice("shading", display.shading);
    fields.readChoice("checker", display.checker);
    fields.readChoice("depth_format", display.depthFormat);
    fields.readChoice("depth_picture", display.depthPicture);
    fields.read("grid", display.grid);
    fields.read("axes", display.axes);
    fields.read("vanishing_points", display.vanishingPoints);
    fields.finish();
}

void readObserver(const JsonNode& node, Observer& observer) {
    JsonFields fields(node);
    if (const auto orbit = fields.find("orbit")) {
        readSpherical(*orbit, observer.orbit);
    }
    if (const auto stage = fields.find("stage")) {
        observer.stage =
            stage->isText() ? stageOf(stage->choice<Space>()) : stage->number(quantity::kStage.legal);
    }
    fields.finish();
}

void readComparison(const JsonNode& node, Comparison& comparison) {
    JsonFields fields(node);
    if (const auto lens = fields.find("lens")) {
        readLens(*lens, comparison.lens);
    }
    fields.read("linked", comparison.linked);
    fields.readOptional("matched_distance", comparison.matchedDistance,
                        [](const JsonNode& n) { return readUnchecked(n, quantity::kDistance.legal); });
    fields.readChoice("depth_format", comparison.depthFormat);
    fields.readOptional("reversed_z", comparison.reversedZ, [](const JsonNode& n) { return n.boolean(); });
    fields.finish();
}

/// A model may have changed since the scene was saved, so a stale index must not keep the scene from opening.
std::optional<std::size_t> readMeshIndex(JsonFields& fields, std::string_view key, std::size_t count) {
    const auto node = fields.find(key);
    if (!node || node->isNull()) {
        return std::nullopt;
    }
    const std::size_t index = node->whole({0.0, std::numeric_limits<VertexIndex>::max()});
    if (index < count) {
        return index;
    }
    node->warn(fmt::format("the traced object has no {} {}", key, index), "only the position is traced");
    return std::nullopt;
}

TracedPoint readTracedPoint(const JsonNode& node, const ObjectFinder& finder) {
    const std::vector<Object>& objects = finder.objects();
    JsonFields fields(node);
    TracedPoint traced;
    fields.readOptional("object", traced.object, [&](const JsonNode& n) { return finder.find(n); });
    const Mesh* mesh = traced.object ? objects[*traced.object].mesh.get() : nullptr;
    // A placeholder keeps its indices for the day its model is back.
    const std::size_t unknown = traced.object ? std::numeric_limits<std::size_t>::max() : 0;
    if (const auto vertex =
            readMeshIndex(fields, "vertex", mesh != nullptr ? mesh->sourceVertexCount() : unknown)) {
        traced.vertex = static_cast<VertexIndex>(*vertex);
        if (mesh != nullptr) {
            traced.position = mesh->objectPosition(*traced.vertex);
        }
    }
    traced.triangle = readMeshIndex(fields, "triangle", mesh != nullptr ? mesh->triangles.size() : unknown);
    fields.read("position", traced.position, kAnyFinite);
    fields.finish();
    return traced;
}

/// What it leaves out is as in the scene, but with no traced point and no figure.
Slide readSlide(const JsonNode& node, const Document& scene, const ObjectFinder& finder) {
    JsonFields fields(node);
    Slide slide{.layout = scene.layout, .observer = scene.observer, .mode = scene.display.mode};
    if (const auto caption = fields.find("caption")) {
        slide.caption = readBytes(*caption);
    }
    fields.readChoice("layout", slide.layout);
    if (const auto observer = fields.find("observer")) {
        readObserver(*observer, slide.observer);
    }
    fields.readChoice("mode", slide.mode);
    fields.readOptional("trace", slide.traced, [&](const JsonNode& n) { return readTracedPoint(n, finder); });
    if (const auto why = fields.find("why")) {
        readWhy(*why, slide.why);
    }
    fields.finish();
    return slide;
}

Bookmark readBookmark(const JsonNode& node, const Camera& home, const Document& scene,
                      const ObjectFinder& finder) {
    JsonFields fields(node);
    Bookmark bookmark{readBytes(fields.need("name")), home};
    readCamera(fields.need("camera"), bookmark.camera);
    readRide(fields, bookmark.ride, finder);
    fields.readOptional("slide", bookmark.slide,
                        [&](const JsonNode& n) { return readSlide(n, scene, finder); });
    fields.finish();
    return bookmark;
}

} // namespace

void SceneReader::read(JsonFields& fields, Document& document) {
    if (const auto meshes = fields.find("meshes")) {
        ownMeshes_.clear();
        std::ranges::transform(meshes->list(limits::kSceneObjects), std::back_inserter(ownMeshes_), readMesh);
    }
    const auto objects = fields.find("objects");
    const auto camera = fields.find("camera");
    if (objects && objects->isObject()) {
        editObjectsByName(*objects, document.objects);
    } else if (objects) {
        readObjects(*objects, document);
        Camera sized;
        if (camera) {
            readCamera(*camera, sized); // only for the picture that the objects are framed in
        }
        document.camera = homeCamera(document.objects, sized.picture.value_or(kDefaultPictureSize));
    }
    carryCameras(document);
    if (camera) {
        readCamera(*camera, document.camera);
    }
    const ObjectFinder finder(document.objects);
    readRide(fields, document.ride, finder);
    if (const auto display = fields.find("display")) {
        readDisplay(*display, document.display);
    }
    fields.readChoice("layout", document.layout);
    if (const auto observer = fields.find("observer")) {
        readObserver(*observer, document.observer);
    }
    if (const auto comparison = fields.find("compare")) {
        readComparison(*comparison, document.comparison);
    }
    if (const auto bookmarks = fields.find("bookmarks")) {
        const Camera home = homeCamera(document.objects, kDefaultPictureSize);
        document.bookmarks.clear();
        for (const JsonNode& node : bookmarks->list(limits::kSceneObjects)) {
            document.bookmarks.push_back(readBookmark(node, home, document, finder));
        }
    }
    fields.readOptional("trace", document.traced,
                        [&](const JsonNode& node) { return readTracedPoint(node, finder); });
    if (const auto why = fields.find("why")) {
        readWhy(*why, document.why);
    }
    fields.readOptional("notation", document.notation, readNotation);
    fields.finish();
    carryCameras(document);
}

LoadedScene parseScene(std::string_view text, const Path& file, const ModelLoader& loadModel) {
    return parseScene(text, utf8(file), modelFolder(file), loadModel);
}

LoadedScene parseScene(std::string_view text, const std::string& name, const Path& modelFolder,
                       const ModelLoader& loadModel) {
    JsonSource source{name};
    const Json json = parseJson(text, source.fileName);
    JsonFields fields(JsonNode(json, source));
    readFileHeader(fields, "scene", kSceneVersion);
    Document document = cubeDocument();
    SceneReader(resolvedPath(modelFolder), loadModel).read(fields, document);
    return {std::move(document), std::move(source.warnings)};
}

LoadedScene readScene(const Path& file, const ModelLoader& loadModel) {
    return parseScene(readFile(file, limits::kSceneBytes), file, loadModel);
}

} // namespace viewlab
