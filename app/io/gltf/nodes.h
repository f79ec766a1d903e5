#pragma once

#include "io/gltf/asset.h"

namespace viewlab::reader::gltf {

/// A node of the scene that is shown, or one instance of such a node's mesh.
struct PlacedNode {
    ModelNode node; ///< still without its mesh
    const tinygltf::Node* stated = nullptr;
    dmat4 sceneFromNode{1.0};
    bool showsMesh = false;
    bool showsCamera = false;
};

/// Parents first. Throws Fault for a node that is its own ancestor, and past the limits.
std::vector<PlacedNode> placeNodes(Asset& asset, Warnings& warnings);

/// The lens with exactly the specification's projection matrix. Throws Fault if the numbers give none.
Lens lensOf(const tinygltf::Camera& camera);

} // namespace viewlab::reader::gltf
