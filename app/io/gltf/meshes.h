#pragma once

#include "io/gltf/finishes.h"

namespace viewlab::reader::gltf {

/// How a mesh is bent when nothing animates it.
struct RestPose {
    std::vector<double> morphWeights;
    std::vector<dmat4> nodeFromBound; ///< for each joint of its skin

    bool operator==(const RestPose&) const = default;
};

class MeshReader {
public:
    MeshReader(Asset& asset, const std::map<int, Finish>& finishes, Warnings& warnings)
        : asset_(asset), finishes_(finishes), warnings_(warnings) {}

    /// All its primitives as one mesh, still to be surveyed. Null if it has nothing to draw. Throws Fault.
    std::shared_ptr<Mesh> read(const tinygltf::Mesh& stated, const RestPose& pose, const Stage& stage);

private:
    Asset& asset_;
    const std::map<int, Finish>& finishes_;
    Warnings& warnings_;
    std::uintmax_t corners_ = 0; ///< of all meshes so far, which may use the same few bytes again and again
};

} // namespace viewlab::reader::gltf
