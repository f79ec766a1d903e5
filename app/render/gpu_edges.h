#pragma once

#include "render/gl_object.h"
#include "render/slice.h"
#include "scene/edges.h"

namespace viewlab {

/// A list of edges as edge.geom takes it: indices into the mesh's vertices. For edge.vert, each edge carries
/// copies of its vertices.
class GpuEdges {
public:
    /// `vertices` is the mesh's vertex array, and must outlive this.
    GpuEdges(const Mesh& mesh, const GlVertexArray& vertices, const std::vector<Edge>& edges);

    std::size_t count() const { return count_; }
    void draw(Slice::Part part);

private:
    void drawInstances(Slice::Part part);

    const Mesh* mesh_;
    GLuint vertices_;
    std::size_t count_;
    GlBuffer buffer_;
    GlVertexArray instances_;
    /// Instances are large, so each is uploaded when it is first drawn, and a slice stays short.
    std::vector<Edge> edges_;
    std::size_t uploaded_ = 0;
};

} // namespace viewlab
