#include "io/gltf/primitive_data.h"

#include "io/model/geometry.h"

#include <draco/compression/decode.h>

#include <numeric>

namespace viewlab::reader::gltf {
namespace {

/// Draco keeps whole numbers as they were, so a normalized attribute is read as any other.
Accessor dracoAttribute(const draco::Mesh& mesh, int id, tinygltf::Accessor stated, const std::string& name) {
    constexpr auto kTypes = std::to_array<std::pair<draco::DataType, int>>(
        {{draco::DT_INT8, TINYGLTF_COMPONENT_TYPE_BYTE},
         {draco::DT_UINT8, TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE},
         {draco::DT_INT16, TINYGLTF_COMPONENT_TYPE_SHORT},
         {draco::DT_UINT16, TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT},
         {draco::DT_INT32, TINYGLTF_COMPONENT_TYPE_INT},
         {draco::DT_UINT32, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT},
         {draco::DT_FLOAT32, TINYGLTF_COMPONENT_TYPE_FLOAT}});
    const draco::PointAttribute* const attribute = mesh.GetAttributeByUniqueId(id);
    const auto type =
        std::ranges::find(kTypes, attribute != nullptr ? attribute->data_type() : draco::DT_INVALID,
                          &std::pair<draco::DataType, int>::first);
    const Fault damaged(0, fmt::format("the Draco data does not hold the {} that the file describes", name));
    if (type == kTypes.end() ||
        attribute->num_components() != tinygltf::GetNumComponentsInType(stated.type)) {
        throw Fault(damaged);
    }
    stated.componentType = type->second;
    const std::size_t itemBytes =
        static_cast<std::size_t>(attribute->num_components()) * draco::DataTypeLength(type->first);
    std::string bytes;
    for (draco::PointIndex point(0); point < mesh.num_points(); ++point) {
        const draco::AttributeValueIndex value = attribute->mapped_index(point);
        if (value.value() >= attribute->size()) {
            throw Fault(damaged);
        }
        bytes.append(reinterpret_cast<const char*>(attribute->GetAddress(value)), itemBytes);
    }
    return {std::move(bytes), stated};
}

} // namespace

PrimitiveData::PrimitiveData(Asset& asset, const tinygltf::Primitive& primitive)
    : asset_(asset), primitive_(primitive),
      dracoExtension_(extensionOf(primitive.extensions, "KHR_draco_mesh_compression")) {
    if (dracoExtension_.IsObject()) {
        const int view = indexOf(dracoExtension_, "bufferView");
        const std::string_view bytes = asset.viewBytes(view);
        draco::DecoderBuffer buffer;
        buffer.Init(bytes.data(), bytes.size());
        auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
        if (!decoded.ok()) {
            throw Fault(0, fmt::format("the Draco data in buffer view {} cannot be read: {}", view,
                                       decoded.status().error_msg()));
        }
        draco_ = std::move(decoded).value();
        vertexCount_ = draco_->num_points();
    } else if (const auto position = primitive.attributes.find("POSITION");
               position != primitive.attributes.end()) {
        vertexCount_ = Accessor(asset, position->second, 3).size();
    }
}

std::vector<VertexIndex> PrimitiveData::indices() const {
    std::vector<VertexIndex> indices;
    const auto add = [&](double index) {
        if (!(index >= 0.0 && index < static_cast<double>(vertexCount_))) {
            throw Fault(0, fmt::format("a primitive uses vertex {}, and has {}, counted from 0", index,
                                       vertexCount_));
        }
        indices.push_back(static_cast<VertexIndex>(index));
    };
    if (draco_) {
        for (draco::FaceIndex face(0); face < draco_->num_faces(); ++face) {
            for (const draco::PointIndex& corner : draco_->face(face)) {
                add(corner.value());
            }
        }
    } else if (primitive_.indices >= 0) {
        const Accessor stated(asset_, primitive_.indices, 1);
        indices.reserve(stated.size());
        for (std::size_t i = 0; i < stated.size(); ++i) {
            add(stated.at(i));
        }
    } else {
        indices.resize(vertexCount_);
        std::iota(indices.begin(), indices.end(), 0U);
    }
    return indices;
}

Accessor PrimitiveData::forEachVertex(Accessor accessor, const std::string& name) const {
    if (accessor.size() < vertexCount_) {
        throw Fault(0, fmt::format("a primitive has {} vertices, and a {} for only {}", vertexCount_, name,
                                   accessor.size()));
    }
    return accessor;
}

std::optional<Accessor> PrimitiveData::attribute(const std::string& name, int leastComponents) const {
    const auto found = primitive_.attributes.find(name);
    if (found == primitive_.attributes.end()) {
        return std::nullopt;
    }
    const int id = indexOf(memberOf(dracoExtension_, "attributes"), name);
    return forEachVertex(
        id >= 0 ? dracoAttribute(*draco_, id, itemAt(asset_.says.accessors, found->second, "accessor"), name)
                : Accessor(asset_, found->second, leastComponents),
        name);
}

std::optional<Accessor> PrimitiveData::morph(std::size_t target, const std::string& name) const {
    const std::map<std::string, int>& attributes = primitive_.targets[target];
    const auto found = attributes.find(name);
    return found == attributes.end() ? std::nullopt
                                     : std::optional(forEachVertex(Accessor(asset_, found->second, 3), name));
}

} // namespace viewlab::reader::gltf
