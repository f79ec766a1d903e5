#include "platform/os/systems/web.h"

#include "platform/os/system.h"

#include <algorithm>

namespace viewlab {
namespace {

/// viewlab takes only the shortcuts that people expect an editor in a page to take.
bool browserKeepsKey(Key key, const Modifiers& modifiers) {
    using enum Key;
    if (modifiers.alt || key == None || key == F1 || key == F5 || key == F12) {
        return true;
    }
    const auto isAnyOf = [key](std::initializer_list<Key> keys) { return std::ranges::count(keys, key) > 0; };
    const bool edits = isAnyOf({keyOf('Z'), Left, Right, Up, Down, Home, End, Backspace, Delete, Enter});
    const bool isOurs =
        isAnyOf({keyOf('A'), keyOf('C'), keyOf('O'), keyOf('S'), keyOf('V'), keyOf('X'), keyOf('Y')});
    return modifiers.control && !edits && (!isOurs || modifiers.shift);
}

} // namespace

const SystemHabits& systemHabits() {
    static const SystemHabits habits{.appleKeys = page()["appleKeys"].as<bool>(),
                                     .homeVariable = "HOME",
                                     .config = {"XDG_CONFIG_HOME", "config"},
                                     .state = {"XDG_STATE_HOME", "state"},
                                     .glAdvice = "",
                                     .isPage = true,
                                     .keepsKey = browserKeepsKey};
    return habits;
}

std::string withoutOwnFolders(std::string message) { // NOLINT(performance-unnecessary-value-param)
    return page().call<std::string>("withoutOwnFolders", message);
}

LinkPlace linkPlace() {
    const JsValue place = page()["place"];
    return {place["address"].as<std::string>(), place["folder"].as<std::string>(),
            place["site"].as<std::string>()};
}

} // namespace viewlab
