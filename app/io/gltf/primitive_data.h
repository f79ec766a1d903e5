#pragma once

#include "io/gltf/accessor.h"

namespace draco {
class Mesh;
}

namespace viewlab::reader::gltf {

/// The indices and attributes of a primitive, whether or not it is compressed with Draco. All throw Fault.
class PrimitiveData {
public:
    PrimitiveData(Asset& asset, const tinygltf::Primitive& primitive);

    std::size_t vertexCount() const { return vertexCount_; }
    /// Each is that of a vertex. Without a list in the file, they count up.
    std::vector<VertexIndex> indices() const;
    /// It has an item for each vertex. Absent if the primitive has no such attribute.
    std::optional<Accessor> attribute(const std::string& name, int leastComponents) const;
    std::optional<Accessor> morph(std::size_t target, const std::string& name) const;
    /// Then the indices are a list of triangles, whatever the primitive's mode.
    bool isDraco() const { return draco_ != nullptr; }

private:
    Accessor forEachVertex(Accessor accessor, const std::string& name) const;

    Asset& asset_;
    const tinygltf::Primitive& primitive_;
    const tinygltf::Value& dracoExtension_;
    std::shared_ptr<const draco::Mesh> draco_;
    std::size_t vertexCount_ = 0;
};

} // namespace viewlab::reader::gltf
