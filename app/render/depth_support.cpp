#include "render/depth_support.h"

#include "render/gl_state.h"
#include "render/target.h"

#include <fmt/format.h>

namespace viewlab {

DepthSupport probeDepthSupport(DepthFormat format) {
    GLint bound = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &bound);
    const Target target({{1, 1}, format});
    target.bindForDrawing();
    const auto ask = [](GLenum name) {
        GLint value = 0;
        glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, name, &value);
        return value;
    };
    const DepthSupport support{ask(GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
                               ask(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT, hasClipControl()};
    glBindFramebuffer(GL_FRAMEBUFFER, bound);
    return support;
}

std::optional<std::string> depthCaveat(const DepthSetup& setup, const DepthSupport& given) {
    const bool wantsFloat = setup.format == DepthFormat::Float32;
    const int wantedBits = wantsFloat ? 32 : setup.format == DepthFormat::Fixed24 ? 24 : 16;
    if (given.bits != wantedBits || given.isFloat != wantsFloat) {
        return fmt::format("The graphics driver gives {}-bit{} depth for {}, so z-fighting in the picture "
                           "differs from the numbers.",
                           given.bits, given.isFloat ? " float" : "", choiceOf(setup.format).label);
    }
    // Going through -1..1 rounds a depth to the spacing of floats near 1/2, which a fixed buffer barely
    // shows.
    if (setup.zeroToOne && !given.clipControl && (wantsFloat || setup.reversed)) {
        return fmt::format("{}, so depth goes through -1 to 1 and {}.",
                           isWebGl() ? "This browser lacks clip control (EXT_clip_control)"
                                     : "The graphics driver lacks glClipControl",
                           setup.reversed ? "reversed Z gains nothing in the picture"
                                          : "small depths are coarser in the picture than in the numbers");
    }
    return std::nullopt;
}

} // namespace viewlab
