#pragma once

#include "scene/display.h"
#include "scene/model.h"
#include "scene/shapes.h"
#include "scene/transform.h"

#include <variant>

namespace viewlab {

struct ModelFile {
    std::filesystem::path path; ///< absolute
    /// The network path that the scene gave, if that may not be followed. It is saved in place of `path`.
    std::string barredPath;

    bool operator==(const ModelFile&) const = default;
};

/// The mesh comes from no file, so a scene holds it itself.
struct OwnMesh {
    bool operator==(const OwnMesh&) const = default;
};

/// What of a part's place is the user's choice, and not its file's.
struct PartEdits {
    bool translate = false;
    bool rotate = false;
    bool scale = false;
    bool order = false;
    bool extra = false;
    bool parent = false;

    bool operator==(const PartEdits&) const = default;
};

/// Stands for a node while its file is missing, or lacks it.
struct LostNode {
    Transform lastKnown;
    PartEdits edits; ///< which cannot be found by comparing with the file

    bool operator==(const LostNode&) const = default;
};

/// A node of the model that comes last before it among the objects.
struct ModelPart {
    std::string node;                     ///< its name in the model's file
    std::shared_ptr<const LostNode> lost; ///< null while the file has it

    bool operator==(const ModelPart& other) const {
        return node == other.node && (lost && other.lost ? *lost == *other.lost : lost == other.lost);
    }
};

/// Nothing to draw: it only carries other objects.
struct Group {
    bool operator==(const Group&) const = default;
};

struct Object {
    std::string name;
    std::variant<Shape, ModelFile, OwnMesh, ModelPart, Group> source;
    std::shared_ptr<const Mesh> mesh; ///< null where there is nothing of its own to draw
    Transform transform;
    bool visible = true;
    std::optional<glm::vec3> color;             ///< present: it replaces the mesh's own colours
    CubeColors faceColors = kDefaultCubeColors; ///< used by the cube only
    std::optional<DrawMode> mode;               ///< absent: the display's
    std::optional<std::size_t> parent;          ///< an index among the objects; absent: the world
    std::shared_ptr<const Model> model;         ///< what its ModelFile holds, if that could be read

    bool is(Shape shape) const { return source == decltype(source)(shape); }
    bool isPart() const { return std::holds_alternative<ModelPart>(source); }
    const LostNode* lostNode() const { return isPart() ? std::get<ModelPart>(source).lost.get() : nullptr; }
    /// A model that could not be read.
    bool isPlaceholder() const { return std::holds_alternative<ModelFile>(source) && !model; }
    /// In object coordinates, without its children. A placeholder stands as the box from −1 to 1.
    Box bounds() const {
        return mesh ? mesh->bounds : isPlaceholder() ? Box{dvec3(-1.0), dvec3(1.0)} : Box{};
    }
    bool operator==(const Object&) const = default;
};

Object shapeObject(Shape shape);
/// A plain mesh of one colour, shaded flat. Every index must be that of a position.
std::shared_ptr<const Mesh> plainMesh(std::vector<glm::vec3> positions, std::vector<glm::uvec3> triangles,
                                      std::vector<glm::uvec2> lines, std::vector<VertexIndex> points);
/// Without the parts, which addModel brings.
Object modelObject(const std::filesystem::path& path, std::shared_ptr<const Model> model);

} // namespace viewlab
