#pragma once

#include "base/image.h"
#include "camera/depth.h"
#include "render/gl_object.h"

namespace viewlab {

struct TargetFormat {
    PixelSize size;
    DepthFormat depth = DepthFormat::Fixed24;
    int samples = 1;

    bool operator==(const TargetFormat&) const = default;
};

/// A picture on the GPU with its depth buffer. Colours are premultiplied.
class Target {
public:
    /// Throws InputError if the driver cannot make one this large. Samples are lowered to what it has.
    explicit Target(const TargetFormat& format);

    const TargetFormat& format() const { return format_; }

    void bindForDrawing() const;
    /// Makes what was drawn readable as textures, and directs further drawing straight to the colour texture.
    void resolve(bool withDepth) const;

    GLuint colorTexture() const { return color_.name(); }
    GLuint depthTexture() const { return depth_.name(); }

    /// In place of what was drawn. The image is opaque, and of the target's size.
    void writeImage(const Image& image) const;

    /// Each pixel of the image is the mean of `shrink` × `shrink` of the target's.
    Image readImage(int shrink = 1) const;
    /// The stored depth at a pixel counted from the upper left, after resolve(true).
    double readDepth(int column, int rowFromTop) const;

private:
    struct Multisampled {
        GlFramebuffer framebuffer;
        GlRenderbuffer color;
        GlRenderbuffer depth;
    };

    TargetFormat format_;
    GlTexture color_;
    GlTexture depth_;
    GlFramebuffer framebuffer_;
    GlFramebuffer colorOnly_; ///< lets a pass read the depth texture while it draws
    std::optional<Multisampled> multisampled_;
};

} // namespace viewlab
