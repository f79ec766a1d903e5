// The window and the main loop in a page. web/page.js is the other half.
#include "base/error.h"
#include "platform/gl/gl_loader.h"
#include "platform/gl/main_loop.h"
#include "platform/gl/web/page_events.h"
#include "platform/os/system.h"

#include <emscripten/bind.h>
#include <emscripten/html5_webgl.h>

namespace viewlab {
namespace {

std::unique_ptr<LoopClient> running;

void loadWebGl() {
    loadGl([](const char* name) {
        return reinterpret_cast<GlFunction>(emscripten_webgl_get_proc_address(name));
    });
}

double takeTurn() {
    try {
        return running->turn(running->window().takeEvents(0.0)).value_or(kInfinity);
    } catch (const std::bad_alloc&) {
        page().call<void>("fail", std::string("The browser has no more memory for this page."));
    } catch (const std::exception& error) {
        page().call<void>("fail", std::string(error.what()));
    }
    return kInfinity;
}

bool hasWaitingInput() {
    return running->hasWaitingInput();
}

bool prepareToLeave() {
    return running->prepareToLeave();
}

void regainContext() {
    const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_get_current_context();
    emscripten_webgl_enable_EXT_clip_control(context);
    loadWebGl();
    running->replaceGlObjects();
}

bool browserKeeps(const JsValue& keyEvent) {
    const auto pressed = std::get<KeyChanged>(eventFromPage(keyEvent));
    return systemHabits().keepsKey(pressed.key, pressed.modifiers);
}

} // namespace

struct Window::Native {
    JsValue page = viewlab::page();
};

Window::Window(PixelSize /*size*/, Showing /*showing*/) : native_(std::make_unique<Native>()) {
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    attributes.alpha = attributes.depth = attributes.antialias = false; // every pane has buffers of its own
    const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context("canvas", &attributes);
    if (context <= 0) {
        throw InputError(
            "This browser gives no WebGL 2, which viewlab draws with. Turn on graphics acceleration "
            "in its settings, update it, or open this link in another browser.");
    }
    emscripten_webgl_make_context_current(context);
    loadWebGl();
}

Window::~Window() = default;

std::vector<InputEvent> Window::takeEvents(double /*seconds*/) {
    std::vector<InputEvent> events;
    for (const JsValue& event :
         emscripten::vecFromJSArray<JsValue>(native_->page.call<JsValue>("takeEvents"))) {
        events.push_back(eventFromPage(event));
    }
    return events;
}

PixelSize Window::framebufferSize() const {
    const JsValue canvas = native_->page["canvas"];
    return {canvas["width"].as<int>(), canvas["height"].as<int>()};
}

double Window::monitorScale() const {
    return JsValue::global("devicePixelRatio").as<double>();
}

void Window::present() {
    native_->page.call<void>("present");
}

void Window::setTitle(const std::string& title) {
    native_->page.call<void>("setTitle", title);
}

void Window::setCursor(Cursor cursor) {
    static constexpr std::array kNames{"default", "text", "pointer", "ew-resize", "ns-resize"};
    native_->page["canvas"]["style"].set("cursor", std::string(kNames[static_cast<std::size_t>(cursor)]));
}

void Window::setTyping(bool typing) {
    native_->page.call<void>("setTyping", typing);
}

std::optional<std::string> Window::clipboard() const {
    const auto text = native_->page.call<JsValue>("readClipboard");
    return text.isNull() ? std::nullopt : std::optional(text.as<std::string>());
}

void Window::setClipboard(const std::string& text) {
    native_->page.call<void>("writeClipboard", text);
}

void runMainLoop(std::unique_ptr<LoopClient> client) {
    running = std::move(client);
}

} // namespace viewlab

EMSCRIPTEN_BINDINGS(canvas) {
    emscripten::function("takeTurn", viewlab::takeTurn);
    emscripten::function("regainContext", viewlab::regainContext);
    emscripten::function("browserKeeps", viewlab::browserKeeps);
    emscripten::function("hasWaitingInput", viewlab::hasWaitingInput);
    emscripten::function("prepareToLeave", viewlab::prepareToLeave);
}
