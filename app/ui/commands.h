#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

enum class Menu { File, Edit, View, Camera, Help };

constexpr auto choicesOf(Menu /*tag*/) {
    using C = Choice<Menu>;
    return std::array{C{Menu::File, "file", "File"}, C{Menu::Edit, "edit", "Edit"},
                      C{Menu::View, "view", "View"}, C{Menu::Camera, "camera", "Camera"},
                      C{Menu::Help, "help", "Help"}};
}

struct Shortcut {
    Key key = Key::None;
    bool control = false;
    bool shift = false;
};

/// One thing that the user can ask for. The menus, the keys and the list of controls all come from these.
struct Command {
    Menu menu;
    const char* label;
    std::vector<Shortcut> shortcuts;
    std::function<void(Desk&)> run;
    std::function<bool(const Desk&)> checked;
    std::function<bool(const Desk&)> enabled;
    Shortcut spare; ///< for where the system keeps all of `shortcuts` for itself
    bool startsGroup = false;
};

const std::vector<Command>& commands();

/// "Ctrl+Shift+Z", with "or" between several.
std::string shortcutText(std::span<const Shortcut> shortcuts);

/// Runs the command that has this key. While text is being typed, only the File menu's keys work.
void runShortcut(Desk& desk, const KeyChanged& pressed);

} // namespace viewlab
