#pragma once

#include "io/gltf/asset.h"

namespace viewlab::reader::gltf {

/// A list of numbers, vectors or matrices, however it is stored: strided, quantized or sparse.
class Accessor {
public:
    /// Throws Fault if it reaches outside its buffer, or has fewer components than that.
    Accessor(Asset& asset, int index, int leastComponents);
    /// Of bytes that were decompressed, packed as `stated` says.
    Accessor(std::string bytes, const tinygltf::Accessor& stated);

    std::size_t size() const { return count_; }
    int components() const { return components_; }
    double at(std::size_t item, int component = 0) const;

    template <int Length>
    glm::vec<Length, double> vectorAt(std::size_t item) const {
        glm::vec<Length, double> vector(1.0); // as a colour without alpha wants
        for (int i = 0; i < std::min(Length, components_); ++i) {
            vector[i] = at(item, i);
        }
        return vector;
    }

private:
    Accessor(const tinygltf::Accessor& stated, std::size_t count);
    std::size_t itemBytes() const { return componentBytes_ * components_; }
    void lieIn(std::string_view bytes, std::size_t offset, std::size_t stride, int index);
    void own(std::string bytes);
    void substitute(Asset& asset, const tinygltf::Accessor& stated, int index);

    std::size_t count_ = 0;
    int type_ = 0;
    int components_ = 0;
    std::size_t componentBytes_ = 0;
    bool normalized_ = false;
    const char* first_ = nullptr;
    std::size_t stride_ = 0;
    std::shared_ptr<const std::string> own_;
};

} // namespace viewlab::reader::gltf
