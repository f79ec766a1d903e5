#include "options/request.h"
#include "platform/os/systems/web.h"
#include "ui/run_window.h"

#include <emscripten/bind.h>

namespace {

/// Returns why it cannot start, or nothing.
std::string start(const std::string& link, bool reloaded) {
    try {
        viewlab::runWindow({.link = link, .resume = reloaded, .embedded = viewlab::isEmbedded(link)});
    } catch (const std::exception& error) {
        return error.what();
    }
    return {};
}

} // namespace

EMSCRIPTEN_BINDINGS(program) {
    emscripten::function("start", start);
    emscripten::function(
        "isEmbedded", +[](const std::string& link) { return viewlab::isEmbedded(link); });
}
