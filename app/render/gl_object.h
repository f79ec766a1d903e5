#pragma once

#include <glad/gl.h>

#include <memory>
#include <span>
#include <utility>

namespace viewlab {

enum class GlKind { Buffer, VertexArray, Texture, Framebuffer, Renderbuffer, Program };

GLuint createGlObject(GlKind kind);
void deleteGlObject(GlKind kind, GLuint name);
/// How many are alive, so that tests can see a leak.
int liveGlObjects();

/// Owns one OpenGL object. The context must outlive it.
template <GlKind Kind>
class GlObject {
public:
    GlObject() : name_(createGlObject(Kind)) {}
    ~GlObject() { deleteGlObject(Kind, name_); }
    GlObject(GlObject&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }

    GLuint name() const { return name_; }

private:
    GLuint name_;
};

using GlBuffer = GlObject<GlKind::Buffer>;
using GlVertexArray = GlObject<GlKind::VertexArray>;
using GlTexture = GlObject<GlKind::Texture>;
using GlFramebuffer = GlObject<GlKind::Framebuffer>;
using GlRenderbuffer = GlObject<GlKind::Renderbuffer>;

struct DeleteFence {
    void operator()(GLsync fence) const { glDeleteSync(fence); }
};
using GlFence = std::unique_ptr<std::remove_pointer_t<GLsync>, DeleteFence>;

/// Binds the buffer and gives it these bytes. Throws InputError if the driver has no room.
void fillBuffer(GLenum target, const GlBuffer& buffer, std::span<const std::byte> bytes,
                GLenum usage = GL_STATIC_DRAW);

/// The same, for bytes that come later.
void reserveBuffer(GLenum target, const GlBuffer& buffer, std::size_t bytes);

/// Binds the texture and sets how it is sampled.
void bindTexture(const GlTexture& texture, GLint minFilter, GLint magFilter, GLint wrapS = GL_CLAMP_TO_EDGE,
                 GLint wrapT = GL_CLAMP_TO_EDGE);

/// OpenGL takes offsets into a buffer as pointers.
inline const void* bufferOffset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr)
}

} // namespace viewlab
