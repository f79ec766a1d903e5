#pragma once

#include "camera/lens.h"
#include "platform/os/files.h"
#include "scene/mesh.h"

namespace viewlab {

/// One of the named parts of a model.
struct ModelNode {
    std::string name;                  ///< not empty, and no other node of the model has it
    std::optional<std::size_t> parent; ///< an earlier node; absent: the model itself
    dmat4 parentFromNode{1.0};         ///< affine
    std::shared_ptr<const Mesh> mesh;  ///< null for a node that only holds others, or a camera
};

/// It sits at its node's origin and looks down the node's −z, with y up, whatever the node's scale.
struct ModelCamera {
    std::size_t node = 0;
    Lens lens;
};

/// The elements of a mesh from these on, up to those of the next group. Groups of one name are one part.
struct MeshGroup {
    std::string name;
    std::uint32_t firstTriangle = 0;
    std::uint32_t firstLine = 0;
    std::uint32_t firstPoint = 0;
};

/// All that a model's file holds, whatever its format.
struct Model {
    std::shared_ptr<const Mesh> mesh; ///< the whole, if the file is one mesh
    std::vector<MeshGroup> groups;    ///< cover that mesh; empty unless they have several names
    std::vector<ModelNode> nodes;     ///< if it has any, they are drawn in place of `mesh`
    std::vector<ModelCamera> cameras;
    /// With the file's own numbers, where those of the meshes differ or are spread over several.
    std::vector<Material> statedMaterials;
    bool statesVertexColors =
        false; ///< of a tree of nodes, whose meshes may also carry their materials' colours so

    std::vector<std::string> warnings; ///< each as "file:line: cause"
    std::vector<Path> companions;      ///< the other files that it names, to watch for changes
    /// The text stops in the middle of a line, as a file that is still being written does.
    bool endsMidLine = false;
};

} // namespace viewlab
