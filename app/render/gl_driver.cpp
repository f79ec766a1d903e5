#include "render/gl_driver.h"

#include <glad/gl.h>

#include <string_view>

namespace viewlab {

bool isWebGl() {
    return GLAD_GL_VERSION_3_3 == 0;
}

bool isLlvmpipe() {
    return !isWebGl() &&
           std::string_view(reinterpret_cast<const char*>(glGetString(GL_RENDERER))).starts_with("llvmpipe");
}

bool hasClipControl() {
    return GLAD_GL_ARB_clip_control != 0;
}

bool hasDepthClamp() {
    return !isWebGl() || GLAD_GL_ARB_depth_clamp != 0;
}

/// A browser would make the page wait for the answer, and tells of a lack by taking the context away.
bool ranOutOfMemory() {
    return !isWebGl() && glGetError() == GL_OUT_OF_MEMORY;
}

const char* glslVersionLine() {
    return isWebGl() ? "#version 300 es" : "#version 330 core";
}

} // namespace viewlab
