#include "io/gltf/nodes.h"

#include "base/limits.h"
#include "base/text.h"
#include "camera/quantity.h"
#include "io/gltf/accessor.h"

#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace viewlab::reader::gltf {
namespace {

/// The turn is a quaternion with its real part last.
dmat4 trsMatrix(const dvec3& move, const dvec4& turn, const dvec3& scale) {
    return translation(move) * glm::mat4_cast(glm::normalize(glm::dquat(turn.w, turn.x, turn.y, turn.z))) *
           scaling(scale);
}

dmat4 matrixOf(const tinygltf::Node& node, int index) {
    const auto given = [&](const std::vector<double>& numbers, std::size_t length, std::string_view key) {
        if (!numbers.empty() && numbers.size() != length) {
            throw Fault(0, fmt::format("the {} of node {} has {} numbers, and needs {}", key, index,
                                       numbers.size(), length));
        }
        return !numbers.empty();
    };
    if (given(node.matrix, 16, "matrix")) {
        const dmat4 m = glm::make_mat4(node.matrix.data());
        if (glm::distance(rowOf(m, 3), dvec4(0, 0, 0, 1)) > 1e-4) {
            throw Fault(
                0, fmt::format("the last row of node {}'s matrix is not 0 0 0 1; glTF lists it by columns",
                               index));
        }
        return fromRows(rowOf(m, 0), rowOf(m, 1), rowOf(m, 2), {0, 0, 0, 1});
    }
    return trsMatrix(
        given(node.translation, 3, "translation") ? glm::make_vec3(node.translation.data()) : dvec3(0.0),
        given(node.rotation, 4, "rotation") ? glm::make_vec4(node.rotation.data()) : dvec4(0, 0, 0, 1),
        given(node.scale, 3, "scale") ? glm::make_vec3(node.scale.data()) : dvec3(1.0));
}

/// Those of the default scene. A file without scenes shows every node that is no child.
std::vector<int> rootsOf(const tinygltf::Model& says, Warnings& warnings) {
    if (!says.scenes.empty()) {
        const int shown = std::max(says.defaultScene, 0);
        if (says.scenes.size() > 1) {
            warnings.add(Topic::NotShown, 0,
                         fmt::format("the file has {} scenes; its default, scene {}, is shown",
                                     says.scenes.size(), shown));
        }
        return itemAt(says.scenes, shown, "scene").nodes;
    }
    std::set<int> children;
    for (const tinygltf::Node& node : says.nodes) {
        children.insert(node.children.begin(), node.children.end());
    }
    std::vector<int> roots;
    for (int index = 0; index < static_cast<int>(says.nodes.size()); ++index) {
        if (!children.contains(index)) {
            roots.push_back(index);
        }
    }
    return roots.empty() && !says.nodes.empty() ? std::vector{0} : roots; // which finds the circle
}

class NodePlacer {
public:
    explicit NodePlacer(Asset& asset) : asset_(asset), says_(asset.says) {}

    std::vector<PlacedNode> placed;

    void place(int index, std::optional<std::size_t> parent) {
        const tinygltf::Node& node = itemAt(says_.nodes, index, "node");
        if (!ancestors_.insert(index).second) {
            throw Fault(0, fmt::format("node {} is its own ancestor", index));
        }
        if (ancestors_.size() > limits::kNodeNesting) {
            throw Fault(0, fmt::format("the nodes are nested more deeply than the limit of {}",
                                       limits::kNodeNesting));
        }
        const tinygltf::Value& instances =
            memberOf(extensionOf(node.extensions, "EXT_mesh_gpu_instancing"), "attributes");
        const std::size_t own = placed.size();
        add({{nameOf(node, index), parent, matrixOf(node, index)},
             &node,
             {},
             node.mesh >= 0 && !instances.IsObject(),
             node.camera >= 0});
        if (node.mesh >= 0 && instances.IsObject()) {
            placeInstances(instances, own);
        }
        for (const int child : node.children) {
            place(child, own);
        }
        ancestors_.erase(index);
    }

private:
    std::string nameOf(const tinygltf::Node& node, int index) const {
        for (const std::string& name :
             {node.name, node.camera >= 0 ? itemAt(says_.cameras, node.camera, "camera").name : "",
              node.mesh >= 0 ? itemAt(says_.meshes, node.mesh, "mesh").name : ""}) {
            if (!trim(name).empty()) {
                return onOneLine(name);
            }
        }
        return fmt::format("{} {}", node.camera >= 0 ? "Camera" : "Node", index);
    }

    void add(PlacedNode next) {
        if (placed.size() == limits::kModelNodes) {
            throw Fault(0, fmt::format("the scene is past the limit of {}",
                                       formatCount(limits::kModelNodes, "", "nodes")));
        }
        next.sceneFromNode = (next.node.parent ? placed[*next.node.parent].sceneFromNode : dmat4(1.0)) *
                             next.node.parentFromNode;
        for (int column = 0; column < 4; ++column) {
            if (!(glm::length(next.sceneFromNode[column]) <= limits::kModelCoordinate)) {
                throw Fault(0, fmt::format("the node {} is moved or scaled beyond the limit of {}",
                                           excerpt(next.node.name), limits::kModelCoordinate));
            }
        }
        placed.push_back(std::move(next));
    }

    void placeInstances(const tinygltf::Value& attributes, std::size_t parent) {
        std::optional<std::size_t> count;
        const auto list = [&](const char* key, int components) -> std::optional<Accessor> {
            if (indexOf(attributes, key) < 0) {
                return std::nullopt;
            }
            Accessor accessor(asset_, indexOf(attributes, key), components);
            count = std::min(count.value_or(accessor.size()), accessor.size());
            return accessor;
        };
        const auto moves = list("TRANSLATION", 3);
        const auto turns = list("ROTATION", 4);
        const auto scales = list("SCALE", 3);
        for (std::size_t i = 0; i < count.value_or(1); ++i) {
            const dmat4 matrix = trsMatrix(moves ? moves->vectorAt<3>(i) : dvec3(0.0),
                                           turns ? turns->vectorAt<4>(i) : dvec4(0, 0, 0, 1),
                                           scales ? scales->vectorAt<3>(i) : dvec3(1.0));
            add({{placed[parent].node.name, parent, matrix}, placed[parent].stated, {}, true});
        }
    }

    Asset& asset_;
    const tinygltf::Model& says_;
    std::set<int> ancestors_;
};

/// A name that several nodes have stays with a camera, or else with the first. The others get a number.
void makeNamesDiffer(std::vector<PlacedNode>& placed) {
    std::map<std::string, int> uses;
    std::vector<std::string*> repeated;
    for (const bool cameras : {true, false}) {
        for (PlacedNode& each : placed) {
            if (each.showsCamera == cameras && !uses.emplace(each.node.name, 1).second) {
                repeated.push_back(&each.node.name);
            }
        }
    }
    for (std::string* name : repeated) {
        const std::string base = *name;
        while (!uses.emplace(*name, 1).second) {
            *name = fmt::format("{} {}", base, ++uses[base]);
        }
    }
}

} // namespace

std::vector<PlacedNode> placeNodes(Asset& asset, Warnings& warnings) {
    if (asset.says.nodes.empty()) { // a library of meshes
        for (std::size_t mesh = 0; mesh < asset.says.meshes.size(); ++mesh) {
            asset.says.nodes.emplace_back().mesh = static_cast<int>(mesh);
        }
        asset.says.scenes.clear();
    }
    NodePlacer placer(asset);
    for (const int root : rootsOf(asset.says, warnings)) {
        placer.place(root, std::nullopt);
    }
    makeNamesDiffer(placer.placed);
    return std::move(placer.placed);
}

Lens lensOf(const tinygltf::Camera& camera) {
    const auto checked = [](const Quantity& quantity, double value) {
        if (const auto refusal = quantity.refusal(value)) {
            throw Fault(0, *refusal);
        }
        return value;
    };
    Lens lens;
    if (const tinygltf::OrthographicCamera& box = camera.orthographic; camera.type == "orthographic") {
        const double right = checked(quantity::kRight, box.xmag);
        const double top = checked(quantity::kTop, box.ymag);
        lens = {.kind = LensKind::Orthographic,
                .zNear = box.znear,
                .zFar = box.zfar,
                .window = LensWindow{-right, right, -top, top}};
    } else {
        const tinygltf::PerspectiveCamera& pyramid =
            camera.perspective; // tinygltf gives 0 for what is left out
        lens = {.fovyDeg = checked(quantity::kFov, glm::degrees(pyramid.yfov)),
                .zNear = pyramid.znear,
                .zFar = pyramid.zfar == 0.0 ? kInfinity : pyramid.zfar};
        if (pyramid.aspectRatio != 0.0) {
            lens.aspect = checked(quantity::kAspect, pyramid.aspectRatio);
        }
    }
    checked(quantity::kNear, lens.zNear);
    checked(quantity::kFar, lens.zFar);
    return lens;
}

} // namespace viewlab::reader::gltf
