#pragma once

#include "platform/os/background.h"
#include "render/gl_object.h"
#include "render/gpu_edges.h"
#include "render/pacer.h"

#include <map>
#include <optional>

namespace viewlab {

/// A mesh's vertex array and buffers. Each list of indices is built and uploaded when it is first drawn.
class GpuMesh {
public:
    explicit GpuMesh(const std::shared_ptr<const Mesh>& shared);

    /// One run for each material in use.
    const std::vector<MaterialRun>& batches() const { return batches_; }

    /// Whether its vertices carry the colours of those materials that are only a colour.
    bool isPainted() const { return isPainted_; }

    void drawTriangles(const MaterialRun& batch, Slice& slice) {
        drawTriangles(ownTriangles(), batch, slice);
    }
    /// Once for each of `count` matrices in the buffer, as instance.vert takes them.
    void drawCopies(const MaterialRun& batch, const GlBuffer& matrices, std::size_t count, Slice& slice);
    /// From a list of its triangles in another order.
    void drawTriangles(const GlBuffer& list, const MaterialRun& batch, Slice& slice);
    void drawEdges(Slice& slice);
    void drawLines(Slice& slice);
    /// The mesh's own points.
    void drawPoints(Slice& slice);
    /// Every source vertex.
    void drawVertices(Slice& slice);

private:
    void draw(GpuEdges& edges, Slice& slice);
    const GlBuffer& ownTriangles();
    void uploadTriangles(const std::vector<glm::uvec3>& triangles);

    const Mesh* mesh_;
    std::weak_ptr<const Mesh> owner_;
    std::optional<Task<std::vector<Edge>>> findingEdges_;
    Pacer pacer_;
    GlVertexArray vertexArray_;
    std::vector<GlBuffer> attributes_;
    std::vector<MaterialRun> batches_;
    bool isPainted_ = false;
    std::optional<GlBuffer> triangles_;
    std::optional<GpuEdges> edges_;
    std::optional<GpuEdges> lines_;
    std::optional<GlBuffer> points_;
};

/// Keeps one GpuMesh for each mesh in use, and one texture for each image, shared by all objects and panes.
class GpuMeshes {
public:
    GpuMesh& of(const std::shared_ptr<const Mesh>& mesh);
    /// The diffuse one to unit 0, and that which multiplies the emission to unit 1.
    void bindTexturesOf(const Material& material);
    /// Frees what belongs to meshes and images that no longer exist.
    void sweep();

private:
    std::map<std::weak_ptr<const Mesh>, GpuMesh, std::owner_less<>> meshes_;
    std::map<std::weak_ptr<const Image>, GlTexture, std::owner_less<>> textures_;
};

} // namespace viewlab
