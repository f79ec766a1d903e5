#include "render/target.h"

#include "base/error.h"
#include "render/gl_driver.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

GLenum depthInternalFormat(DepthFormat format) {
    switch (format) {
    case DepthFormat::Fixed16: return GL_DEPTH_COMPONENT16;
    case DepthFormat::Fixed24: return GL_DEPTH_COMPONENT24;
    case DepthFormat::Float32: break;
    }
    return GL_DEPTH_COMPONENT32F;
}

GLint driverLimit(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

void requireComplete(PixelSize size) {
    // The question holds up a page, and WebGL promises all these formats at any size that a screen has.
    if (isWebGl() && std::max(size.width, size.height) <= 4096) {
        return;
    }
    if (ranOutOfMemory() || glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw InputError(fmt::format(
            "the graphics driver has no room for a picture of {}x{}; ask for a smaller size or fewer samples",
            size.width, size.height));
    }
}

/// The mean of a square of premultiplied pixels, no longer premultiplied.
inline glm::u8vec4 straightMean(const glm::u8vec4* corner, std::size_t stride, int side) {
    const glm::u8vec4 first = corner[0];
    if (first.a == 255 && (side == 1 || (side == 2 && corner[1] == first && corner[stride] == first &&
                                         corner[stride + 1] == first))) {
        return first; // as most are
    }
    glm::ivec4 sum(0);
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            sum += corner[row * stride + column];
        }
    }
    const glm::ivec4 mean =
        side == 1 ? sum : glm::ivec4(glm::vec4(sum) / static_cast<float>(side * side) + 0.5F);
    if (mean.a == 0 || mean.a == 255) {
        return mean;
    }
    return {glm::min((glm::ivec3(sum) * 255 + sum.a / 2) / sum.a, 255), mean.a};
}

} // namespace

Target::Target(const TargetFormat& format) : format_(format) {
    const auto [width, height] = format.size;
    if (const GLint most = driverLimit(GL_MAX_TEXTURE_SIZE); std::max(width, height) > most) {
        throw InputError(fmt::format("the graphics driver draws at most {0}x{0} pixels, not {1}x{2}", most,
                                     width, height));
    }
    const GLenum depthFormat = depthInternalFormat(format.depth);
    bindTexture(color_, GL_LINEAR, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    bindTexture(depth_, GL_NEAREST, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(depthFormat), width, height, 0, GL_DEPTH_COMPONENT,
                 format.depth == DepthFormat::Float32 ? GL_FLOAT : GL_UNSIGNED_INT, nullptr);
    for (const GlFramebuffer* framebuffer : {&colorOnly_, &framebuffer_}) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->name());
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color_.name(), 0);
    }
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth_.name(), 0);
    requireComplete(format.size);

    if (const int samples = std::min(format.samples, driverLimit(GL_MAX_SAMPLES)); samples > 1) {
        const Multisampled& buffers = multisampled_.emplace();
        glBindFramebuffer(GL_FRAMEBUFFER, buffers.framebuffer.name());
        const auto attach = [&](const GlRenderbuffer& buffer, GLenum internalFormat, GLenum attachment) {
            glBindRenderbuffer(GL_RENDERBUFFER, buffer.name());
            glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, internalFormat, format.size.width,
                                             format.size.height);
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
        };
        attach(buffers.color, GL_RGBA8, GL_COLOR_ATTACHMENT0);
        attach(buffers.depth, depthFormat, GL_DEPTH_ATTACHMENT);
        requireComplete(format.size);
    }
}

void Target::bindForDrawing() const {
    glBindFramebuffer(GL_FRAMEBUFFER, (multisampled_ ? multisampled_->framebuffer : framebuffer_).name());
}

void Target::resolve(bool withDepth) const {
    if (multisampled_) {
        const auto [width, height] = format_.size;
        glDisable(GL_SCISSOR_TEST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, multisampled_->framebuffer.name());
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height,
                          GL_COLOR_BUFFER_BIT | (withDepth ? GL_DEPTH_BUFFER_BIT : 0), GL_NEAREST);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, colorOnly_.name());
}

void Target::writeImage(const Image& image) const {
    bindTexture(color_, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    for (int row = 0; row < image.size.height; ++row) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, image.size.height - 1 - row, image.size.width, 1, GL_RGBA,
                        GL_UNSIGNED_BYTE, &image.at(0, row));
    }
    glGenerateMipmap(GL_TEXTURE_2D);
}

Image Target::readImage(int shrink) const {
    constexpr int kStripRows = 64;
    const int width = format_.size.width / shrink;
    const int height = format_.size.height / shrink;
    const auto stride = static_cast<std::size_t>(width) * shrink;
    Image image{{width, height}};
    image.pixels.reserve(static_cast<std::size_t>(width) * height);
    std::vector<glm::u8vec4> strip(stride * kStripRows * shrink);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    for (int top = height; top > 0; top -= kStripRows) {
        const int rows = std::min(top, kStripRows);
        glReadPixels(0, (top - rows) * shrink, width * shrink, rows * shrink, GL_RGBA, GL_UNSIGNED_BYTE,
                     strip.data());
        for (std::size_t row = rows; row-- > 0;) {
            for (std::size_t column = 0; column < stride; column += shrink) {
                image.pixels.push_back(straightMean(&strip[row * shrink * stride + column], stride, shrink));
            }
        }
    }
    return image;
}

double Target::readDepth(int column, int rowFromTop) const {
    float depth = 0.0F;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    glReadPixels(column, format_.size.height - 1 - rowFromTop, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

} // namespace viewlab
