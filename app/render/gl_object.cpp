#include "render/gl_object.h"

#include "base/error.h"
#include "render/gl_driver.h"

namespace viewlab {
namespace {

int liveCount = 0;

void allocateBuffer(GLenum target, const GlBuffer& buffer, std::size_t size, const void* bytes,
                    GLenum usage) {
    glBindBuffer(target, buffer.name());
    glBufferData(target, static_cast<GLsizeiptr>(size), bytes, usage);
    if (usage == GL_STATIC_DRAW && ranOutOfMemory()) {
        throw InputError("the graphics driver has no memory left for this model");
    }
}

} // namespace

GLuint createGlObject(GlKind kind) {
    GLuint name = 0;
    switch (kind) {
    case GlKind::Buffer: glGenBuffers(1, &name); break;
    case GlKind::VertexArray: glGenVertexArrays(1, &name); break;
    case GlKind::Texture: glGenTextures(1, &name); break;
    case GlKind::Framebuffer: glGenFramebuffers(1, &name); break;
    case GlKind::Renderbuffer: glGenRenderbuffers(1, &name); break;
    case GlKind::Program: name = glCreateProgram(); break;
    }
    ++liveCount;
    return name;
}

void deleteGlObject(GlKind kind, GLuint name) {
    if (name == 0) {
        return;
    }
    switch (kind) {
    case GlKind::Buffer: glDeleteBuffers(1, &name); break;
    case GlKind::VertexArray: glDeleteVertexArrays(1, &name); break;
    case GlKind::Texture: glDeleteTextures(1, &name); break;
    case GlKind::Framebuffer: glDeleteFramebuffers(1, &name); break;
    case GlKind::Renderbuffer: glDeleteRenderbuffers(1, &name); break;
    case GlKind::Program: glDeleteProgram(name); break;
    }
    --liveCount;
}

int liveGlObjects() {
    return liveCount;
}

void fillBuffer(GLenum target, const GlBuffer& buffer, std::span<const std::byte> bytes, GLenum usage) {
    allocateBuffer(target, buffer, bytes.size(), bytes.data(), usage);
}

void reserveBuffer(GLenum target, const GlBuffer& buffer, std::size_t bytes) {
    allocateBuffer(target, buffer, bytes, nullptr, GL_STATIC_DRAW);
}

void bindTexture(const GlTexture& texture, GLint minFilter, GLint magFilter, GLint wrapS, GLint wrapT) {
    glBindTexture(GL_TEXTURE_2D, texture.name());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minFilter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magFilter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrapS);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrapT);
}

} // namespace viewlab
