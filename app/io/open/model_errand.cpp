#include "io/open/model_errand.h"

#include "base/error.h"
#include "platform/os/packing.h"

namespace viewlab::packing {

/// Each lists all the fields, and so fails to compile when one is added.
template <class Archive>
void fields(Archive& archive, Material& material) {
    auto& [name, diffuse, opacity, path, texture, hasAlpha, emission, emissionTexture, sampling] = material;
    archive(name, diffuse, opacity, path, texture, hasAlpha, emission, emissionTexture, sampling);
}

template <class Archive>
void fields(Archive& archive, Image& image) {
    auto& [size, pixels] = image;
    archive(size, pixels);
}

template <class Archive>
void fields(Archive& archive, Mesh& mesh) {
    auto& [origin, positions, copiedFrom, normals, uvs, colors, triangles, faceStarts, faceCorners, lines,
           points, materials, runs, bounds, undefined, filler, alpha, backToBack, tones] = mesh;
    archive(origin, positions, copiedFrom, normals, uvs, colors, triangles, faceStarts, faceCorners, lines,
            points, materials, runs, bounds, undefined, filler, alpha, backToBack, tones);
}

template <class Archive>
void fields(Archive& archive, ModelNode& node) {
    auto& [name, parent, matrix, mesh] = node;
    archive(name, parent, matrix, mesh);
}

template <class Archive>
void fields(Archive& archive, MeshGroup& group) {
    auto& [name, triangle, line, point] = group;
    archive(name, triangle, line, point);
}

template <class Archive>
void fields(Archive& archive, Model& model) {
    auto& [mesh, groups, nodes, cameras, materials, colors, warnings, companions, endsMidLine] = model;
    archive(mesh, groups, nodes, cameras, materials, colors, warnings, companions, endsMidLine);
}

} // namespace viewlab::packing

namespace viewlab {
namespace {

struct ModelOutcome {
    Path path;
    Model model;
    std::string error; ///< empty if it was read
};

template <class Archive>
void fields(Archive& archive, ModelOutcome& outcome) {
    archive(outcome.path, outcome.model, outcome.error);
}

} // namespace

bool opensAtOnce(const Sources& sources) {
    try {
        openSources(sources, kDefaultPictureSize, [](const Path&) -> Model { throw LoadCancelled(); });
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
                return outcomes.emplace_back(ModelOutcome{path, readModelFile(path, &progress)}).model;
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
        if (found != outcomes.end() && !found->error.empty()) {
            throw InputError(found->error);
        }
        return found != outcomes.end() ? found->model : readModelFile(path);
    };
}

} // namespace viewlab
