#include "io/gltf/read_gltf.h"

#include "io/gltf/accessor.h"
#include "io/gltf/meshes.h"
#include "io/gltf/nodes.h"
#include "scene/looks.h"

namespace viewlab::reader::gltf {
namespace {

/// One that changes only the lighting or a texture leaves the shape as it is.
void checkRequiredExtensions(const tinygltf::Model& says) {
    constexpr auto kHarmless = std::to_array<std::string_view>(
        {"KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_mesh_quantization",
         "EXT_mesh_gpu_instancing", "KHR_materials_", "KHR_texture_", "EXT_texture_", "MSFT_texture_",
         "KHR_lights_", "EXT_lights_", "KHR_technique", "KHR_animation_", "KHR_xmp"});
    for (const std::string& name : says.extensionsRequired) {
        if (std::ranges::none_of(kHarmless,
                                 [&](std::string_view start) { return name.starts_with(start); })) {
            throw Fault(0, fmt::format("the file needs the extension {}, which viewlab does not read",
                                       excerpt(name)));
        }
    }
}

class TreeReader {
public:
    TreeReader(Asset& asset, Warnings& warnings)
        : asset_(asset), says_(asset.says), warnings_(warnings), placed_(placeNodes(asset, warnings)) {
        for (const PlacedNode& each : placed_) {
            sceneFromNode_.emplace(each.stated, each.sceneFromNode);
        }
    }

    Model read(const Stage& stage) {
        const std::map<int, Finish> finishes =
            readFinishes(asset_, noteWhatIsUsed(), warnings_, stage.part(0, 2));
        for (const auto& [index, finish] : finishes) {
            model_.statedMaterials.push_back(finish.material);
            model_.statedMaterials.back().diffuse = dvec3(finish.baseLight);
        }
        readMeshes(finishes, stage.part(1, 2));
        for (PlacedNode& each : placed_) {
            if (each.showsCamera) {
                readCamera(each);
            }
            model_.nodes.push_back(std::move(each.node));
        }
        if (model_.cameras.empty() &&
            std::ranges::none_of(model_.nodes, [](const ModelNode& node) { return node.mesh != nullptr; })) {
            throw Fault(0, "the file's scene has no camera, and no mesh that can be drawn");
        }
        if (asset_.hasAnimations || !says_.skins.empty()) {
            warnings_.add(
                Topic::NotShown, 0,
                fmt::format("the model is shown in its rest pose: viewlab does not {}",
                            asset_.hasAnimations ? "play animations" : "bend its skin with its joints"));
        }
        model_.companions.assign(asset_.companions.begin(), asset_.companions.end());
        return std::move(model_);
    }

private:
    /// Returns the materials.
    std::set<int> noteWhatIsUsed() {
        std::set<int> meshes;
        std::set<int> materials;
        for (const PlacedNode& each : placed_) {
            if (!each.showsMesh || !meshes.insert(each.stated->mesh).second) {
                continue;
            }
            for (const tinygltf::Primitive& primitive :
                 itemAt(says_.meshes, each.stated->mesh, "mesh").primitives) {
                model_.statesVertexColors |= primitive.attributes.contains("COLOR_0");
                if (primitive.material >= 0) {
                    materials.insert(primitive.material);
                }
            }
        }
        return materials;
    }

    /// A skin puts its vertices into the scene by the joints alone, so the node's own matrix is undone.
    RestPose poseOf(const PlacedNode& placed) {
        const tinygltf::Node& node = *placed.stated;
        RestPose pose{node.weights.empty() ? says_.meshes[node.mesh].weights : node.weights};
        const dmat4 nodeFromScene = node.skin >= 0 ? glm::inverse(placed.sceneFromNode) : dmat4(1.0);
        if (node.skin < 0 || !isFinite(nodeFromScene)) {
            return pose;
        }
        const tinygltf::Skin& skin = itemAt(says_.skins, node.skin, "skin");
        const auto bindings = skin.inverseBindMatrices >= 0
                                  ? std::optional(Accessor(asset_, skin.inverseBindMatrices, 16))
                                  : std::nullopt;
        for (std::size_t joint = 0; joint < skin.joints.size(); ++joint) {
            const auto found = sceneFromNode_.find(&itemAt(says_.nodes, skin.joints[joint], "node"));
            if (found == sceneFromNode_.end() || (bindings && joint >= bindings->size())) {
                warnings_.add(
                    Topic::NotShown, 0,
                    fmt::format("skin {} is ignored: the scene lacks a joint of it, or that joint's matrix",
                                node.skin));
                return {pose.morphWeights};
            }
            dmat4 jointFromBound(1.0);
            for (int cell = 0; bindings && cell < 16; ++cell) {
                jointFromBound[cell / 4][cell % 4] = bindings->at(joint, cell);
            }
            pose.nodeFromBound.push_back(nodeFromScene * found->second * jointFromBound);
        }
        return pose;
    }

    /// Nodes share a mesh unless they bend it differently.
    void readMeshes(const std::map<int, Finish>& finishes, const Stage& stage) {
        struct Made {
            RestPose pose;
            std::shared_ptr<Mesh> mesh;
        };
        MeshReader meshReader(asset_, finishes, warnings_);
        std::map<int, std::deque<Made>> latest; // a few of each mesh
        std::vector<ShownMesh> shown;
        std::map<const Mesh*, std::size_t> placeInShown;
        for (PlacedNode& each : placed_) {
            if (!each.showsMesh) {
                continue;
            }
            const RestPose pose = poseOf(each);
            constexpr std::size_t kMostPosesKept = 16;
            std::deque<Made>& known = latest[each.stated->mesh];
            auto found = std::ranges::find(known, pose, &Made::pose);
            if (found == known.end()) {
                stage.report(&each - placed_.data(), placed_.size());
                known.resize(std::min(known.size(), kMostPosesKept));
                known.push_front({pose, meshReader.read(says_.meshes[each.stated->mesh], pose, stage)});
                found = known.begin();
            }
            const Made& made = *found;
            if (each.node.mesh = made.mesh; made.mesh) {
                const auto [place, isFirst] = placeInShown.try_emplace(made.mesh.get(), shown.size());
                if (isFirst) {
                    shown.push_back({made.mesh.get(), 0.0});
                }
                shown[place->second].areaScale +=
                    std::pow(std::abs(glm::determinant(each.sceneFromNode)), 2.0 / 3.0);
            }
        }
        surveyLooks(shown);
        stage.report(1, 1);
    }

    void readCamera(const PlacedNode& placed) {
        try {
            model_.cameras.push_back({model_.nodes.size(), lensOf(says_.cameras[placed.stated->camera])});
        } catch (const Fault& fault) {
            warnings_.add(
                Topic::Camera, 0,
                fmt::format("the camera {} is left out: {}", excerpt(placed.node.name), fault.what()));
        }
    }

    Asset& asset_;
    const tinygltf::Model& says_;
    Warnings& warnings_;
    std::vector<PlacedNode> placed_;
    std::map<const tinygltf::Node*, dmat4> sceneFromNode_;
    Model model_;
};

} // namespace
} // namespace viewlab::reader::gltf

namespace viewlab {

bool looksLikeGltf(const reader::FileHead& head, bool named) {
    return head.bytes.starts_with("glTF") ||
           (head.text.starts_with('{') && (named || head.has("\"asset\"") || head.has("\"accessors\"") ||
                                           head.has("\"meshes\"") || head.has("\"buffers\"")));
}

Model readGltf(const Path& path, LoadProgress* progress) {
    return reader::modelOrRefusal(path, [&](reader::Warnings& warnings) {
        reader::gltf::Asset asset(path, warnings, {progress, 0.0, 0.4});
        reader::gltf::checkRequiredExtensions(asset.says);
        return reader::gltf::TreeReader(asset, warnings).read({progress, 0.4, 1.0});
    });
}

} // namespace viewlab
