#pragma once

#include "io/gltf/asset.h"

namespace viewlab::reader::gltf {

enum class AlphaMode { Opaque, Mask, Blend };

/// A glTF material, as it is drawn.
struct Finish {
    Material material;                   ///< its colours are the screen's, where the file's are light
    dvec4 baseLight{0.6, 0.6, 0.6, 1.0}; ///< the file's base colour
    AlphaMode alphaMode = AlphaMode::Opaque;
    double alphaCutoff = 0.5;
    int uvSet = 0;
    dmat3 ownFromFileUv{1.0}; ///< the texture's transform, and the turning over of v

    /// What is drawn for a vertex colour of the file's, but for the texture and the material's opacity.
    glm::u8vec4 tinted(const dvec4& vertexLight) const;
};

/// Those of these numbers, with their textures. Throws Fault for a number that the file does not have.
std::map<int, Finish> readFinishes(Asset& asset, const std::set<int>& used, Warnings& warnings,
                                   const Stage& stage);

} // namespace viewlab::reader::gltf
