#pragma once

#include "scene/frame.h"

#include <functional>

/// A mesh's buffers as the GPU gets them, and the traced vertex in them.
namespace viewlab::derive {

struct VertexAttribute {
    const char* name;
    const char* type;
    std::size_t bytes;
    std::size_t offset;
    std::size_t stride;
    std::function<std::string(VertexIndex)> text;
};

struct VertexBytes {
    std::shared_ptr<const Mesh> mesh;
    std::size_t object = 0;
    std::vector<VertexAttribute> attributes; ///< the position first
    std::vector<MaterialRun> runs;
    std::size_t slot = 0; ///< where the traced vertex's index lies in the index buffer

    /// The mesh's triangle at this place of the index buffer.
    std::size_t triangleAt(std::size_t drawn) const;
    VertexIndex indexAt(std::size_t anySlot) const {
        return mesh->triangles[triangleAt(anySlot / 3)][static_cast<int>(anySlot % 3)];
    }
    VertexIndex vertex() const { return indexAt(slot); }
};

/// For a frame that has a traced triangle.
VertexBytes vertexBytesOf(const Frame& frame);

/// The vertex as the shader gets it: in floats, and about the mesh's own origin.
Trace traceOfBytes(const Frame& frame, const VertexBytes& bytes);

/// "00 00 80 3f": as they lie in memory, which is lowest byte first on all our systems.
std::string hexBytes(float value);

} // namespace viewlab::derive
