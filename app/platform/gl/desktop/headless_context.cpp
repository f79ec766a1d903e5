#include "platform/gl/headless_context.h"

#include "base/error.h"
#include "platform/gl/gl_loader.h"
#include "platform/gl/window.h"

#include <fmt/format.h>

#include <algorithm>

#ifdef VIEWLAB_HAS_EGL
#include <dlfcn.h>
#include <glad/egl.h>
#endif

namespace viewlab {

#ifdef VIEWLAB_HAS_EGL

namespace {

/// EGL is opened and not linked, so that the program starts on a machine without it. glad's own loader would
/// need a display to tell it the version.
bool loadEgl() {
    void* const library = dlopen("libEGL.so.1", RTLD_LAZY);
    const auto load = [library]<typename Function>(Function& function, const char* name) {
        function = reinterpret_cast<Function>(dlsym(library, name));
        return function != nullptr;
    };
    return library != nullptr && load(eglGetProcAddress, "eglGetProcAddress") &&
           load(eglGetPlatformDisplay, "eglGetPlatformDisplay") && load(eglInitialize, "eglInitialize") &&
           load(eglBindAPI, "eglBindAPI") && load(eglCreateContext, "eglCreateContext") &&
           load(eglMakeCurrent, "eglMakeCurrent") && load(eglDestroyContext, "eglDestroyContext");
}

} // namespace

class HeadlessContext::Egl {
public:
    static constexpr const char* kWhyNoContext = "neither EGL nor a hidden window gave an OpenGL context.";

    Egl() = default;
    Egl(const Egl&) = delete;
    Egl& operator=(const Egl&) = delete;
    // The display stays initialised: terminating it unloads the driver, which takes longer than a picture.
    ~Egl() {
        if (context_ != EGL_NO_CONTEXT) {
            eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
            eglDestroyContext(display_, context_);
        }
    }

    /// Mesa has a platform with no surfaces at all; other drivers offer their devices.
    bool open() {
        if (!loadEgl()) {
            return false;
        }
        if (openOn(EGL_PLATFORM_SURFACELESS_MESA, nullptr)) {
            return true;
        }
        const auto queryDevices =
            reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
        std::array<EGLDeviceEXT, 8> devices{};
        EGLint count = 0;
        if (queryDevices != nullptr) {
            queryDevices(static_cast<EGLint>(devices.size()), devices.data(), &count);
        }
        return std::any_of(devices.begin(), devices.begin() + count,
                           [&](EGLDeviceEXT device) { return openOn(EGL_PLATFORM_DEVICE_EXT, device); });
    }

private:
    bool openOn(EGLenum platform, void* device) {
        display_ = eglGetPlatformDisplay(platform, device, nullptr);
        if (display_ == EGL_NO_DISPLAY || eglInitialize(display_, nullptr, nullptr) == EGL_FALSE ||
            eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
            return false;
        }
        const std::array<std::array<EGLint, 2>, 5> wanted{
            {{EGL_CONTEXT_MAJOR_VERSION, 3},
             {EGL_CONTEXT_MINOR_VERSION, 3},
             {EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT},
             // EGL 1.4, which softpipe has, knows the debug flag only in this form.
             {EGL_CONTEXT_FLAGS_KHR, wantsGlDebug() ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0},
             {EGL_NONE, EGL_NONE}}};
        context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.front().data());
        if (context_ == EGL_NO_CONTEXT ||
            eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
            return false;
        }
        loadGl(eglGetProcAddress);
        return true;
    }

    EGLDisplay display_ = EGL_NO_DISPLAY;
    EGLContext context_ = EGL_NO_CONTEXT;
};

#else

class HeadlessContext::Egl {
public:
    static constexpr const char* kWhyNoContext =
        "this build draws in a hidden window, and none would open. Start it from a desktop (on Linux, "
        "xvfb-run will do). If there is a display, the driver is the cause:";

    static bool open() { return false; }
};

#endif

HeadlessContext::HeadlessContext() : egl_(std::make_unique<Egl>()) {
    if (egl_->open()) {
        return;
    }
    try {
        window_ = std::make_unique<Window>(PixelSize{16, 16}, Window::Showing::Hidden);
    } catch (const InputError&) {
        throw InputError(fmt::format("{} {}", Egl::kWhyNoContext, glAdvice()));
    }
}

HeadlessContext::~HeadlessContext() = default;

} // namespace viewlab
