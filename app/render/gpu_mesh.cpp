#include "render/gpu_mesh.h"
#include "render/painted_vertices.h"

#include <algorithm>

namespace viewlab {
namespace {

/// As the layout qualifiers in the vertex shaders.
enum class Attribute : GLuint { Position, Normal, Uv, Color, FirstRow };

template <class Vector>
void addAttribute(std::vector<GlBuffer>& buffers, Attribute attribute, const std::vector<Vector>& values) {
    if (values.empty()) {
        return;
    }
    constexpr bool kBytes = sizeof(typename Vector::value_type) == 1;
    fillBuffer(GL_ARRAY_BUFFER, buffers.emplace_back(), std::as_bytes(std::span(values)));
    glEnableVertexAttribArray(static_cast<GLuint>(attribute));
    glVertexAttribPointer(static_cast<GLuint>(attribute), Vector::length(),
                          kBytes ? GL_UNSIGNED_BYTE : GL_FLOAT, kBytes ? GL_TRUE : GL_FALSE, 0, nullptr);
}

template <class Vector>
std::vector<Vector> withCopies(std::vector<Vector> values, std::span<const VertexIndex> copiedFrom) {
    for (std::size_t i = 0; !values.empty() && i < copiedFrom.size(); ++i) {
        values.push_back(values[copiedFrom[i]]);
    }
    return values;
}

/// Halves an image until the driver accepts it.
Image shrunkToFit(Image image, int mostSide) {
    while (std::max(image.size.width, image.size.height) > mostSide) {
        Image half{{(image.size.width + 1) / 2, (image.size.height + 1) / 2}};
        for (int row = 0; row < image.size.height; row += 2) {
            for (int column = 0; column < image.size.width; column += 2) {
                half.pixels.push_back(image.at(column, row));
            }
        }
        image = std::move(half);
    }
    return image;
}

GLint wrapMode(Wrap wrap) {
    return wrap == Wrap::Clamp ? GL_CLAMP_TO_EDGE : wrap == Wrap::Mirror ? GL_MIRRORED_REPEAT : GL_REPEAT;
}

void uploadTexture(const Image& image) {
    GLint mostSide = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &mostSide);
    if (std::max(image.size.width, image.size.height) > mostSide) {
        uploadTexture(shrunkToFit(image, mostSide));
        return;
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.size.width, image.size.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, image.pixels.data());
    glGenerateMipmap(GL_TEXTURE_2D);
}

} // namespace

GpuMesh::GpuMesh(const std::shared_ptr<const Mesh>& shared) : mesh_(shared.get()), owner_(shared) {
    const Mesh& mesh = *shared;
    glBindVertexArray(vertexArray_.name());
    if (const std::optional<PaintedVertices> painted = paintVertices(mesh)) {
        isPainted_ = true;
        addAttribute(attributes_, Attribute::Position, withCopies(mesh.positions, painted->copiedFrom));
        addAttribute(attributes_, Attribute::Normal, withCopies(mesh.normals, painted->copiedFrom));
        addAttribute(attributes_, Attribute::Uv, withCopies(mesh.uvs, painted->copiedFrom));
        addAttribute(attributes_, Attribute::Color, painted->colors);
        uploadTriangles(painted->triangles);
    } else {
        addAttribute(attributes_, Attribute::Position, mesh.positions);
        addAttribute(attributes_, Attribute::Normal, mesh.normals);
        addAttribute(attributes_, Attribute::Uv, mesh.uvs);
        addAttribute(attributes_, Attribute::Color, mesh.colors);
    }
    std::uint32_t next = 0;
    for (const MaterialRun& run : runsInDrawingOrder(mesh)) {
        if (batches_.empty() || batches_.back().material != run.material) {
            batches_.push_back({next, 0, run.material});
        }
        batches_.back().triangleCount += run.triangleCount;
        next += run.triangleCount;
    }
}

void GpuMesh::uploadTriangles(const std::vector<glm::uvec3>& triangles) {
    GlBuffer made;
    glBindVertexArray(vertexArray_.name());
    fillBuffer(GL_ELEMENT_ARRAY_BUFFER, made, std::as_bytes(std::span(triangles)));
    std::uint32_t next = 0;
    for (const MaterialRun& run : runsInDrawingOrder(*mesh_)) {
        if (run.firstTriangle != next) {
            glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLintptr>(next * sizeof(glm::uvec3)),
                            static_cast<GLsizeiptr>(run.triangleCount * sizeof(glm::uvec3)),
                            &triangles[run.firstTriangle]);
        }
        next += run.triangleCount;
    }
    triangles_ = std::move(made);
}

const GlBuffer& GpuMesh::ownTriangles() {
    if (!triangles_) {
        uploadTriangles(mesh_->triangles);
    }
    return triangles_.value();
}

void GpuMesh::drawCopies(const MaterialRun& batch, const GlBuffer& matrices, std::size_t count,
                         Slice& slice) {
    constexpr auto kFirstRow = static_cast<GLuint>(Attribute::FirstRow);
    const GlBuffer& list = ownTriangles();
    const std::size_t each = batch.triangleCount;
    pacer_.run(slice.take(count * each), [&](Slice::Part part) {
        // A copy is drawn with the part that has its first triangle.
        const std::size_t first = (part.first + each - 1) / each;
        const std::size_t end = (part.first + part.count + each - 1) / each;
        if (first == end) {
            return;
        }
        glBindVertexArray(vertexArray_.name());
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, list.name());
        glBindBuffer(GL_ARRAY_BUFFER, matrices.name());
        for (GLuint row = 0; row < 3; ++row) {
            glEnableVertexAttribArray(kFirstRow + row);
            glVertexAttribDivisor(kFirstRow + row, 1);
            glVertexAttribPointer(kFirstRow + row, 4, GL_FLOAT, GL_FALSE, sizeof(glm::mat3x4),
                                  bufferOffset((3 * first + row) * sizeof(glm::vec4)));
        }
        glDrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(3 * each), GL_UNSIGNED_INT,
                                bufferOffset(batch.firstTriangle * sizeof(glm::uvec3)),
                                static_cast<GLsizei>(end - first));
        for (GLuint row = 0; row < 3; ++row) {
            glDisableVertexAttribArray(kFirstRow + row);
        }
    });
}

void GpuMesh::drawTriangles(const GlBuffer& list, const MaterialRun& batch, Slice& slice) {
    pacer_.run(slice.take(batch.triangleCount), [&](Slice::Part part) {
        glBindVertexArray(vertexArray_.name());
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, list.name());
        glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * part.count), GL_UNSIGNED_INT,
                       bufferOffset((batch.firstTriangle + part.first) * sizeof(glm::uvec3)));
    });
}

void GpuMesh::draw(GpuEdges& edges, Slice& slice) {
    pacer_.run(slice.take(edges.count()), [&](Slice::Part part) { edges.draw(part); });
}

void GpuMesh::drawEdges(Slice& slice) {
    if (!edges_ && !findingEdges_) {
        findingEdges_.emplace([owner = owner_] {
            const auto mesh = owner.lock();
            return mesh ? polygonEdges(*mesh) : std::vector<Edge>();
        });
    }
    // A picture drawn in slices can wait for the edges without holding up the window.
    if (!edges_ && !slice.isWhole() && !findingEdges_->finishesWithin(0.015)) {
        slice.stopHere();
        return;
    }
    if (!edges_) {
        edges_.emplace(*mesh_, vertexArray_, findingEdges_->result());
        findingEdges_.reset();
    }
    draw(*edges_, slice);
}

void GpuMesh::drawLines(Slice& slice) {
    if (!lines_) {
        std::vector<Edge> edges;
        for (const glm::uvec2& line : mesh_->lines) {
            edges.push_back({line.x, line.x, line.y, line.y});
        }
        lines_.emplace(*mesh_, vertexArray_, edges);
    }
    draw(*lines_, slice);
}

void GpuMesh::drawPoints(Slice& slice) {
    glBindVertexArray(vertexArray_.name());
    if (!points_) {
        GlBuffer made;
        fillBuffer(GL_ELEMENT_ARRAY_BUFFER, made, std::as_bytes(std::span(mesh_->points)));
        points_ = std::move(made);
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, points_->name());
    pacer_.run(slice.take(mesh_->points.size()), [](Slice::Part part) {
        glDrawElements(GL_POINTS, static_cast<GLsizei>(part.count), GL_UNSIGNED_INT,
                       bufferOffset(part.first * sizeof(VertexIndex)));
    });
}

void GpuMesh::drawVertices(Slice& slice) {
    glBindVertexArray(vertexArray_.name());
    pacer_.run(slice.take(mesh_->sourceVertexCount()), [](Slice::Part part) {
        glDrawArrays(GL_POINTS, static_cast<GLint>(part.first), static_cast<GLsizei>(part.count));
    });
}

void GpuMeshes::bindTexturesOf(const Material& material) {
    static const auto white = std::make_shared<const Image>(Image{{1, 1}, {glm::u8vec4(255)}});
    const std::shared_ptr<const Image>& diffuse = material.texture ? material.texture : white;
    const auto bind = [&](GLenum unit, const std::shared_ptr<const Image>& image) {
        const auto [entry, isNew] = textures_.try_emplace(image);
        glActiveTexture(unit);
        bindTexture(entry->second, GL_LINEAR_MIPMAP_LINEAR, material.sampling.blocky ? GL_NEAREST : GL_LINEAR,
                    wrapMode(material.sampling.across), wrapMode(material.sampling.up));
        if (isNew) {
            uploadTexture(*image);
        }
    };
    if (material.emission != glm::vec3(0.0F)) {
        bind(GL_TEXTURE1, material.emissionTexture ? material.emissionTexture : diffuse);
    }
    bind(GL_TEXTURE0, diffuse);
}

GpuMesh& GpuMeshes::of(const std::shared_ptr<const Mesh>& mesh) {
    return meshes_.try_emplace(mesh, mesh).first->second;
}

void GpuMeshes::sweep() {
    const auto isGone = [](const auto& entry) { return entry.first.expired(); };
    std::erase_if(meshes_, isGone);
    std::erase_if(textures_, isGone);
}

} // namespace viewlab
