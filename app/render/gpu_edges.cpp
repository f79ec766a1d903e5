#include "render/gpu_edges.h"

#include "render/gl_driver.h"

#include <cstddef>

namespace viewlab {
namespace {

/// As the inputs of edge.vert.
struct EdgeInstance {
    std::array<glm::vec3, 4> positions;
    std::array<glm::u8vec4, 2> colors;
};

EdgeInstance instanceOf(const Mesh& mesh, const Edge& edge) {
    const auto color = [&](VertexIndex i) { return mesh.colors.empty() ? glm::u8vec4(255) : mesh.colors[i]; };
    const std::vector<glm::vec3>& at = mesh.positions;
    return {{at[edge.left], at[edge.from], at[edge.to], at[edge.right]}, {color(edge.from), color(edge.to)}};
}

} // namespace

GpuEdges::GpuEdges(const Mesh& mesh, const GlVertexArray& vertices, const std::vector<Edge>& edges)
    : mesh_(&mesh), vertices_(vertices.name()), count_(edges.size()) {
    if (isWebGl()) {
        reserveBuffer(GL_ARRAY_BUFFER, buffer_, count_ * sizeof(EdgeInstance));
        edges_ = edges;
    } else {
        glBindVertexArray(vertices_);
        fillBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer_, std::as_bytes(std::span(edges)));
    }
}

void GpuEdges::draw(Slice::Part part) {
    if (isWebGl()) {
        drawInstances(part);
        return;
    }
    glBindVertexArray(vertices_);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer_.name());
    glDrawElements(GL_LINES_ADJACENCY, static_cast<GLsizei>(4 * part.count), GL_UNSIGNED_INT,
                   bufferOffset(part.first * sizeof(Edge)));
}

void GpuEdges::drawInstances(Slice::Part part) {
    glBindVertexArray(instances_.name());
    glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());
    std::vector<EdgeInstance> fresh;
    const std::size_t firstFresh = uploaded_;
    for (; uploaded_ < part.first + part.count; ++uploaded_) {
        fresh.push_back(instanceOf(*mesh_, edges_[uploaded_]));
    }
    if (!fresh.empty()) {
        glBufferSubData(GL_ARRAY_BUFFER, static_cast<GLintptr>(firstFresh * sizeof(EdgeInstance)),
                        static_cast<GLsizeiptr>(fresh.size() * sizeof(EdgeInstance)), fresh.data());
    }
    // WebGL has no first instance, so the attributes start there.
    std::size_t offset = part.first * sizeof(EdgeInstance);
    for (GLuint location = 0; location < 6; ++location) {
        const bool isColor = location >= 4;
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, isColor ? 4 : 3, isColor ? GL_UNSIGNED_BYTE : GL_FLOAT,
                              isColor ? GL_TRUE : GL_FALSE, sizeof(EdgeInstance), bufferOffset(offset));
        glVertexAttribDivisor(location, 1);
        offset += isColor ? sizeof(glm::u8vec4) : sizeof(glm::vec3);
    }
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(part.count));
}

} // namespace viewlab
