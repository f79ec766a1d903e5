#include "io/open/model_errand.h"

#include "base/error.h"
#include "platform/os/packing.h"

namespace viewlab::packing {

/// Each lists all the fields, and so fails to compile when one is added.
template <class Archive>
void fields(Archive& archive, Material& material) {
    auto& [name, diffuse, opacity, path, texture, hasAlpha, emission, emissionTexture, clamps] = material;
    archive(name, diffuse, opacity, path, texture, hasAlpha, emission, emissionTexture, clamps);
}

template <class Archive>
void fields(Archive& archive, Image& image) {
    auto& [size, pixels] = image;
    archive(size, pixels);
}

template <class Archive>
void fields(Archive& archive, Mesh& mesh) {
    auto& [origin, positions, copiedFrom, normals, uvs, colors, triangles, faceStarts, faceCorners, lines,
           points, materials, runs, bounds, undefined, filler, backToBack, tones] = mesh;
    archive(origin, positions, copiedFrom, normals, uvs, colors, triangles, faceStarts, faceCorners, lines,
            points, materials, runs, bounds, undefined, filler, backToBack, tones);
}

template <class Archive>
void fields(Archive& archive, ObjModel& model) {
    auto& [mesh, warnings, companions, endsMidLine] = model;
    archive(mesh, warnings, companions, endsMidLine);
}

} // namespace viewlab::packing

namespace viewlab {
namespace {

struct ModelOutcome {
    Path path;
    ObjModel model;
    std::string error; ///< if it has no mesh
};

template <class Archive>
void fields(Archive& archive, ModelOutcome& outcome) {
    archive(outcome.path, outcome.model, outcome.error);
}

} // namespace

bool opensAtOnce(const Sources& sources) {
    try {
        openSources(sources, kDefaultPictureSize, [](const Path&) -> ObjModel { throw LoadCancelled(); });
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

std::string modelRequest(const Sources& sources) {
    packing::Writer writer;
    writer(sources.paths, sources.linkedScene.has_value(), sources.linkedScene.value_or(""), sources.lesson);
    return std::move(writer.bytes);
}

std::string readRequestedModels(std::string_view request, const std::function<void(float)>& report) {
    Sources sources;
    bool hasLinkedScene = false;
    std::string linkedScene;
    packing::Reader{request}(sources.paths, hasLinkedScene, linkedScene, sources.lesson);
    sources.linkedScene = hasLinkedScene ? std::optional(linkedScene) : std::nullopt;

    LoadProgress progress{.listener = report};
    std::vector<ModelOutcome> outcomes;
    try {
        openSources(sources, kDefaultPictureSize, [&](const Path& path) {
            try {
                return outcomes.emplace_back(ModelOutcome{path, readObj(path, &progress)}).model;
            } catch (const InputError& error) {
                outcomes.push_back({path, {}, error.what()});
                throw;
            }
        });
    } catch (const InputError&) {
        // The caller will meet it too.
    }
    packing::Writer writer;
    writer(outcomes);
    return std::move(writer.bytes);
}

ModelReader readerOfReply(std::string_view reply) {
    std::vector<ModelOutcome> outcomes;
    packing::Reader{reply}(outcomes);
    return [outcomes = std::move(outcomes)](const Path& path) {
        const auto found = std::ranges::find(outcomes, path, &ModelOutcome::path);
        if (found != outcomes.end() && !found->model.mesh) {
            throw InputError(found->error);
        }
        return found != outcomes.end() ? found->model : readObj(path);
    };
}

} // namespace viewlab
