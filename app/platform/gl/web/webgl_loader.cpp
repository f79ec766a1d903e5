// Fills glad's table from WebGL 2, and stands in for the few desktop calls that it spells differently.
#include "platform/gl/gl_loader.h"
#include "platform/os/systems/web.h"

#include <fmt/format.h>
#include <glad/gl.h>

#include <array>

namespace viewlab {
namespace {

GLuint pixelToRead = 0;

/// A browser's glFinish returns at once, but reading a pixel must wait for all that came before.
void finishByReading() {
    GLint bound = 0;
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &bound);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, pixelToRead);
    std::array<GLubyte, 4> pixel{};
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel.data());
    glBindFramebuffer(GL_READ_FRAMEBUFFER, bound);
}

void makePixelToRead() {
    GLuint storage = 0;
    glGenRenderbuffers(1, &storage);
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1, 1);
    glGenFramebuffers(1, &pixelToRead);
    glBindFramebuffer(GL_FRAMEBUFFER, pixelToRead);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, storage);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

} // namespace

void loadGl(GlFunction (*find)(const char* name)) {
    gladLoadGLES2(find);
    glad_glDepthRange = [](GLdouble low, GLdouble high) {
        glDepthRangef(static_cast<float>(low), static_cast<float>(high));
    };
    glad_glClearDepth = [](GLdouble depth) { glClearDepthf(static_cast<float>(depth)); };
    glad_glFinish = finishByReading;
    glad_glClipControl = reinterpret_cast<PFNGLCLIPCONTROLPROC>(find("glClipControlEXT"));
    const auto offers = [](const char* name) {
        return page().call<bool>("offers", std::string(name)) ? 1 : 0;
    };
    GLAD_GL_ARB_clip_control = offers("EXT_clip_control");
    GLAD_GL_ARB_depth_clamp = offers("EXT_depth_clamp");
    makePixelToRead();
}

std::string glDriverName() {
    return fmt::format("{}, WebGL 2", reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
}

} // namespace viewlab
