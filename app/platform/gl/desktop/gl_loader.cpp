#include "platform/gl/gl_loader.h"

#include "base/error.h"
#include "platform/os/system.h"

#include <fmt/format.h>
#include <glad/gl.h>

#include <cstdlib>

namespace viewlab {
namespace {

void GLAD_API_PTR stopOnGlError(GLenum /*source*/, GLenum type, GLuint /*id*/, GLenum /*severity*/,
                                GLsizei /*length*/, const GLchar* message, const void* /*user*/) {
    if (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) {
        fmt::print(stderr, "viewlab: OpenGL error: {}\n", message);
        std::abort();
    }
}

} // namespace

void loadGl(GlFunction (*find)(const char* name)) {
    if (gladLoadGL(find) < GLAD_MAKE_VERSION(3, 3)) {
        throw InputError(fmt::format("the graphics driver is too old. {}", glAdvice()));
    }
    if (wantsGlDebug() && GLAD_GL_KHR_debug != 0) {
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(stopOnGlError, nullptr);
    }
}

bool wantsGlDebug() {
    return environmentVariable("VIEWLAB_GL_DEBUG").has_value();
}

std::string glAdvice() {
    return fmt::format("viewlab needs OpenGL 3.3. {}", systemHabits().glAdvice);
}

std::string glDriverName() {
    return fmt::format("{}, OpenGL {}", reinterpret_cast<const char*>(glGetString(GL_RENDERER)),
                       reinterpret_cast<const char*>(glGetString(GL_VERSION)));
}

} // namespace viewlab
