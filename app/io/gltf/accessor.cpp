#include "io/gltf/accessor.h"

#include "io/model/file_stream.h"
#include "io/model/geometry.h"

namespace viewlab::reader::gltf {
namespace {

template <class Whole>
double wholeAt(const char* bytes, bool normalized) {
    const double value = fromLittleEndian<Whole>(bytes);
    return normalized ? std::max(value / std::numeric_limits<Whole>::max(), -1.0) : value;
}

} // namespace

Accessor::Accessor(const tinygltf::Accessor& stated, std::size_t count)
    : count_(count), type_(stated.componentType), components_(tinygltf::GetNumComponentsInType(stated.type)),
      componentBytes_(tinygltf::GetComponentSizeInBytes(type_)), normalized_(stated.normalized) {
    checkItemCount(count);
    if (components_ < 1 || componentBytes_ > 8) {
        throw Fault(0, fmt::format("an accessor has the component type {}, which glTF does not have", type_));
    }
}

Accessor::Accessor(std::string bytes, const tinygltf::Accessor& stated) : Accessor(stated, 0) {
    count_ = bytes.size() / itemBytes();
    own(std::move(bytes));
}

Accessor::Accessor(Asset& asset, int index, int leastComponents)
    : Accessor(itemAt(asset.says.accessors, index, "accessor"),
               itemAt(asset.says.accessors, index, "accessor").count) {
    const tinygltf::Accessor& stated = asset.says.accessors[index];
    if (components_ < leastComponents) {
        throw Fault(0, fmt::format("accessor {} has {} of the {} components that its use needs", index,
                                   components_, leastComponents));
    }
    if (asset.hasView(stated)) {
        const std::string_view bytes = asset.viewBytes(stated.bufferView);
        lieIn(bytes, stated.byteOffset, asset.says.bufferViews[stated.bufferView].byteStride, index);
    } else if ((asset.unstoredItems += count_) > limits::kGltfUnstoredItems) {
        throw Fault(0, fmt::format("the accessors that have no buffer view are past the limit of {} items",
                                   limits::kGltfUnstoredItems));
    } else {
        own(std::string(itemBytes(), '\0'));
        stride_ = 0;
    }
    if (stated.sparse.isSparse) {
        substitute(asset, stated, index);
    }
}

void Accessor::own(std::string bytes) {
    own_ = std::make_shared<const std::string>(std::move(bytes));
    first_ = own_->data();
    stride_ = itemBytes();
}

void Accessor::lieIn(std::string_view bytes, std::size_t offset, std::size_t stride, int index) {
    stride_ = stride > 0 ? stride : itemBytes();
    const std::uint64_t reach = count_ == 0 ? 0 : std::uint64_t{count_ - 1} * stride_ + itemBytes();
    if (offset > bytes.size() || reach > bytes.size() - offset) {
        throw Fault(0, fmt::format("accessor {} reaches past the end of its buffer view", index));
    }
    first_ = bytes.data() + offset;
}

void Accessor::substitute(Asset& asset, const tinygltf::Accessor& stated, int index) {
    const auto count = static_cast<std::size_t>(std::max(stated.sparse.count, 0));
    tinygltf::Accessor indexType;
    indexType.type = TINYGLTF_TYPE_SCALAR;
    indexType.componentType = stated.sparse.indices.componentType;
    Accessor places(indexType, count);
    Accessor values(stated, count);
    places.lieIn(asset.viewBytes(stated.sparse.indices.bufferView), stated.sparse.indices.byteOffset, 0,
                 index);
    values.lieIn(asset.viewBytes(stated.sparse.values.bufferView), stated.sparse.values.byteOffset, 0, index);

    std::string bytes;
    for (std::size_t item = 0; item < count_; ++item) {
        bytes.append(first_ + item * stride_, itemBytes());
    }
    for (std::size_t i = 0; i < count; ++i) {
        const double place = places.at(i);
        if (!(place >= 0.0 && place < static_cast<double>(count_))) {
            throw Fault(
                0, fmt::format("sparse accessor {} replaces item {}, and has only {}", index, place, count_));
        }
        bytes.replace(static_cast<std::size_t>(place) * itemBytes(), itemBytes(),
                      values.first_ + i * itemBytes(), itemBytes());
    }
    own(std::move(bytes));
}

double Accessor::at(std::size_t item, int component) const {
    const char* const bytes = first_ + item * stride_ + component * componentBytes_;
    switch (type_) {
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return fromLittleEndian<float>(bytes);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return wholeAt<std::uint32_t>(bytes, normalized_);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return wholeAt<std::uint16_t>(bytes, normalized_);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return wholeAt<std::uint8_t>(bytes, normalized_);
    case TINYGLTF_COMPONENT_TYPE_INT: return wholeAt<std::int32_t>(bytes, normalized_);
    case TINYGLTF_COMPONENT_TYPE_SHORT: return wholeAt<std::int16_t>(bytes, normalized_);
    case TINYGLTF_COMPONENT_TYPE_BYTE: return wholeAt<std::int8_t>(bytes, normalized_);
    default: return fromLittleEndian<double>(bytes);
    }
}

} // namespace viewlab::reader::gltf
