// What Linux, macOS and Windows have in common, and a browser lacks.
#include "platform/os/background.h"
#include "platform/os/system.h"

#include <algorithm>
#include <thread>

namespace viewlab {

std::string withoutOwnFolders(std::string message) {
    return message;
}

LinkPlace linkPlace() {
    return {.folder = resolvedPath({})};
}

unsigned threadCount() {
    return std::max(std::thread::hardware_concurrency(), 1U);
}

/// Only reached when the system has refused another thread.
void runBetweenFrames(std::function<void()> work) { // NOLINT(performance-unnecessary-value-param)
    work();
}

std::unique_ptr<Errand> sendErrand(ErrandWork /*work*/, std::string_view /*request*/) {
    return nullptr;
}

} // namespace viewlab
