#include "base/error.h"
#include "platform/gl/gl_loader.h"
#include "platform/gl/main_loop.h"
#include "platform/os/system.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <utility>

namespace viewlab {
namespace {

std::string lastGlfwError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

Modifiers modifiersOf(int bits) {
    return {(bits & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0, (bits & GLFW_MOD_SHIFT) != 0,
            (bits & GLFW_MOD_ALT) != 0};
}

/// X11 reports the modifiers as they were before the key, so a modifier key's own bit is set here.
Modifiers modifiersAfter(int glfwKey, bool down, int bits) {
    const int own = glfwKey == GLFW_KEY_LEFT_SHIFT || glfwKey == GLFW_KEY_RIGHT_SHIFT       ? GLFW_MOD_SHIFT
                    : glfwKey == GLFW_KEY_LEFT_CONTROL || glfwKey == GLFW_KEY_RIGHT_CONTROL ? GLFW_MOD_CONTROL
                    : glfwKey == GLFW_KEY_LEFT_ALT || glfwKey == GLFW_KEY_RIGHT_ALT         ? GLFW_MOD_ALT
                    : glfwKey == GLFW_KEY_LEFT_SUPER || glfwKey == GLFW_KEY_RIGHT_SUPER     ? GLFW_MOD_SUPER
                                                                                            : 0;
    return modifiersOf(down ? bits | own : bits & ~own);
}

Key keyFromGlfw(int glfwKey, int scancode) {
    static const std::map<int, Key> named{
        {GLFW_KEY_ESCAPE, Key::Escape}, {GLFW_KEY_ENTER, Key::Enter},    {GLFW_KEY_KP_ENTER, Key::Enter},
        {GLFW_KEY_TAB, Key::Tab},       {GLFW_KEY_INSERT, Key::Insert},  {GLFW_KEY_BACKSPACE, Key::Backspace},
        {GLFW_KEY_DELETE, Key::Delete}, {GLFW_KEY_LEFT, Key::Left},      {GLFW_KEY_RIGHT, Key::Right},
        {GLFW_KEY_UP, Key::Up},         {GLFW_KEY_PAGE_UP, Key::PageUp}, {GLFW_KEY_PAGE_DOWN, Key::PageDown},
        {GLFW_KEY_DOWN, Key::Down},     {GLFW_KEY_HOME, Key::Home},      {GLFW_KEY_END, Key::End},
        {GLFW_KEY_F1, Key::F1},         {GLFW_KEY_F5, Key::F5},          {GLFW_KEY_F12, Key::F12}};
    if (const auto found = named.find(glfwKey); found != named.end()) {
        return found->second;
    }
    if (glfwKey >= GLFW_KEY_KP_0 && glfwKey <= GLFW_KEY_KP_9) {
        return keyOf(static_cast<char>('0' + glfwKey - GLFW_KEY_KP_0));
    }
    if (glfwKey < GLFW_KEY_SPACE || glfwKey > GLFW_KEY_GRAVE_ACCENT) {
        return Key::None;
    }
    // GLFW names keys by their place on a US keyboard; a shortcut goes by the letter printed on the key.
    const char* printed = glfwGetKeyName(glfwKey, scancode);
    const bool isLetter = printed != nullptr && printed[0] >= 'a' && printed[0] <= 'z';
    return keyOf(static_cast<char>(isLetter ? printed[0] - 'a' + 'A' : glfwKey));
}

dvec2 framebufferPixel(GLFWwindow* handle, const dvec2& position) {
    glm::ivec2 window;
    glm::ivec2 framebuffer;
    glfwGetWindowSize(handle, &window.x, &window.y);
    glfwGetFramebufferSize(handle, &framebuffer.x, &framebuffer.y);
    return position * dvec2(framebuffer) / dvec2(glm::max(window, 1));
}

void post(GLFWwindow* handle, InputEvent event) {
    static_cast<std::vector<InputEvent>*>(glfwGetWindowUserPointer(handle))->push_back(std::move(event));
}

/// With its title bar, and clear of the task bar: a laptop at 150% has less room than the usual size takes.
void fitOnScreen(GLFWwindow* handle) {
    glm::ivec2 corner(0);
    glm::ivec2 room(0);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    }
    glm::ivec2 frameBefore(0);
    glm::ivec2 frameAfter(0);
    glfwGetWindowFrameSize(handle, &frameBefore.x, &frameBefore.y, &frameAfter.x, &frameAfter.y);
    const glm::ivec2 most = room - frameBefore - frameAfter;
    if (most.x <= 0 || most.y <= 0) {
        return;
    }
    glm::ivec2 size(0);
    glfwGetWindowSize(handle, &size.x, &size.y);
    size = glm::min(size, most);
    glfwSetWindowSize(handle, size.x, size.y);
    glm::ivec2 place(0);
    glfwGetWindowPos(handle, &place.x, &place.y);
    if (const glm::ivec2 inside = glm::min(place, corner + room - frameAfter - size); inside != place) {
        glfwSetWindowPos(handle, inside.x, inside.y);
    }
}

bool startGlfw(Window::Showing showing) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE); // relative paths are the user's, also in a bundle
    glfwInitHint(GLFW_COCOA_MENUBAR, showing == Window::Showing::Visible ? GLFW_TRUE : GLFW_FALSE);
#ifdef GLFW_PLATFORM_X11
    // From 3.4 GLFW prefers Wayland. X11 is what is tested, and Wayland desktops serve it too.
    if (glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE && environmentVariable("DISPLAY")) {
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
    }
#endif
    return glfwInit() == GLFW_TRUE;
}

void listen(GLFWwindow* handle, std::vector<InputEvent>& events) {
    glfwSetWindowUserPointer(handle, &events);
    glfwSetCursorPosCallback(handle, [](GLFWwindow* w, double x, double y) {
        post(w, PointerMoved{framebufferPixel(w, {x, y})});
    });
    glfwSetCursorEnterCallback(handle, [](GLFWwindow* w, int entered) {
        if (entered == GLFW_FALSE) {
            post(w, PointerMoved{});
        }
    });
    glfwSetMouseButtonCallback(handle, [](GLFWwindow* w, int button, int action, int bits) {
        if (button <= GLFW_MOUSE_BUTTON_MIDDLE) {
            post(w, ButtonChanged{static_cast<MouseButton>(button), action == GLFW_PRESS, modifiersOf(bits)});
        }
    });
    glfwSetScrollCallback(handle, [](GLFWwindow* w, double x, double y) { post(w, WheelTurned{{x, y}}); });
    glfwSetKeyCallback(handle, [](GLFWwindow* w, int key, int scancode, int action, int bits) {
        // A repeat counts as a press: on X11, GLFW takes quick taps of one key for repeats.
        const bool down = action != GLFW_RELEASE;
        post(w, KeyChanged{keyFromGlfw(key, scancode), down, modifiersAfter(key, down, bits)});
    });
    glfwSetCharCallback(handle, [](GLFWwindow* w, unsigned character) { post(w, TextTyped{character}); });
    glfwSetDropCallback(handle, [](GLFWwindow* w, int count, const char** names) {
        FilesDropped dropped;
        for (int i = 0; i < count; ++i) {
            dropped.paths.push_back(pathFromUtf8(names[i]));
        }
        post(w, std::move(dropped));
    });
    glfwSetWindowCloseCallback(handle, [](GLFWwindow* w) { post(w, CloseRequested{}); });
    glfwSetWindowRefreshCallback(handle, [](GLFWwindow* w) { post(w, RedrawNeeded{}); });
    glfwSetWindowIconifyCallback(handle, [](GLFWwindow* w, int) { post(w, RedrawNeeded{}); });
    glfwSetFramebufferSizeCallback(handle, [](GLFWwindow* w, int, int) { post(w, RedrawNeeded{}); });
    glfwSetWindowContentScaleCallback(handle, [](GLFWwindow* w, float, float) { post(w, RedrawNeeded{}); });
}

} // namespace

struct Window::Native {
    GLFWwindow* handle = nullptr;
    std::vector<InputEvent> events;
    std::string title;
    Cursor cursor = Cursor::Arrow;
    std::map<Cursor, GLFWcursor*> cursors; ///< GLFW owns them
};

Window::Window(PixelSize size, Showing showing) : native_(std::make_unique<Native>()) {
    if (!startGlfw(showing)) {
        throw InputError(
            fmt::format("cannot open a window ({}). Start viewlab from a desktop or set DISPLAY; with "
                        "no display, `viewlab render -o picture.png` still works.",
                        lastGlfwError()));
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, wantsGlDebug() ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0); // every pane has a depth buffer of its own
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER, GLFW_TRUE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "viewlab");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "viewlab");
    native_->handle = glfwCreateWindow(size.width, size.height, "viewlab", nullptr, nullptr);
    if (native_->handle == nullptr) {
        const std::string cause = lastGlfwError();
        glfwTerminate();
        throw InputError(fmt::format("cannot make an OpenGL context ({}). {}", cause, glAdvice()));
    }
    if (showing == Showing::Visible) {
        fitOnScreen(native_->handle);
        glfwShowWindow(native_->handle);
    }
    glfwMakeContextCurrent(native_->handle);
    glfwSwapInterval(1);
    loadGl(glfwGetProcAddress);
    listen(native_->handle, native_->events);
}

Window::~Window() {
    glfwTerminate();
}

std::vector<InputEvent> Window::takeEvents(double seconds) {
    if (seconds <= 0.0 || !native_->events.empty()) {
        glfwPollEvents();
    } else if (std::isinf(seconds)) {
        glfwWaitEvents();
    } else {
        glfwWaitEventsTimeout(seconds);
    }
    return std::exchange(native_->events, {});
}

PixelSize Window::framebufferSize() const {
    PixelSize size;
    if (glfwGetWindowAttrib(native_->handle, GLFW_ICONIFIED) == GLFW_FALSE) {
        glfwGetFramebufferSize(native_->handle, &size.width, &size.height);
    }
    return size;
}

double Window::monitorScale() const {
    float scale = 1.0F;
    glfwGetWindowContentScale(native_->handle, &scale, nullptr);
    return scale > 0.0F ? scale : 1.0;
}

void Window::present() {
    glfwSwapBuffers(native_->handle);
}

void Window::setTitle(const std::string& title) {
    if (std::exchange(native_->title, title) != title) {
        glfwSetWindowTitle(native_->handle, title.c_str());
    }
}

void Window::setCursor(Cursor cursor) {
    static constexpr std::array kShapes{GLFW_ARROW_CURSOR, GLFW_IBEAM_CURSOR, GLFW_HAND_CURSOR,
                                        GLFW_HRESIZE_CURSOR, GLFW_VRESIZE_CURSOR};
    if (std::exchange(native_->cursor, cursor) == cursor) {
        return;
    }
    if (!native_->cursors.contains(cursor)) {
        native_->cursors[cursor] = glfwCreateStandardCursor(kShapes[static_cast<std::size_t>(cursor)]);
    }
    glfwSetCursor(native_->handle, native_->cursors[cursor]);
}

void Window::setTyping(bool /*typing*/) {}

std::optional<std::string> Window::clipboard() const {
    const char* text = glfwGetClipboardString(native_->handle);
    return text != nullptr ? text : "";
}

void Window::setClipboard(const std::string& text) {
    glfwSetClipboardString(native_->handle, text.c_str());
}

void runMainLoop(std::unique_ptr<LoopClient> client) {
    for (std::optional<double> seconds = 0.0; seconds;) {
        seconds = client->turn(client->window().takeEvents(*seconds));
    }
}

} // namespace viewlab
