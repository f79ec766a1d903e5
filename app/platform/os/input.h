#pragma once

#include "base/geometry.h"
#include "platform/os/files.h"

#include <optional>
#include <variant>

namespace viewlab {

/// Letters and digits are their upper-case ASCII codes: see keyOf.
enum class Key {
    None = 0,
    Space = ' ',
    Escape = 128,
    Enter,
    Tab,
    Backspace,
    Insert,
    Delete,
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
    F1,
    F5,
    F12
};

constexpr Key keyOf(char upperCase) {
    return static_cast<Key>(upperCase);
}

struct Modifiers {
    bool control = false; ///< Command on macOS
    bool shift = false;
    bool alt = false;

    bool operator==(const Modifiers&) const = default;
};

enum class MouseButton { Left, Right, Middle };

/// In framebuffer pixels from the upper left. Absent: the pointer has left the window.
struct PointerMoved {
    std::optional<dvec2> pixel;
};

struct ButtonChanged {
    MouseButton button = MouseButton::Left;
    bool down = false;
    Modifiers modifiers;
};

struct WheelTurned {
    dvec2 notches{0.0}; ///< positive to the left and away from the user; a touchpad gives fractions
};

struct KeyChanged {
    Key key = Key::None;
    bool down = false;
    Modifiers modifiers;
};

struct TextTyped {
    char32_t character = 0;
};

/// The fingers that are on the screen now, the earliest first.
struct FingersChanged {
    std::vector<dvec2> pixels;
    double seconds = 0.0;
    bool cancelled = false; ///< the system took them for a gesture of its own
};

struct FilesDropped {
    std::vector<Path> paths;
};

/// The page's address was changed to another link.
struct LinkFollowed {
    std::string link;
};

/// Something that the system was asked to do has failed after all.
struct SystemRefused {
    std::string words;
    bool ofStorage = false; ///< it was done, but will not be kept
};

struct CloseRequested {};

/// The window was uncovered, resized or moved to another monitor.
struct RedrawNeeded {};

using InputEvent =
    std::variant<PointerMoved, ButtonChanged, WheelTurned, KeyChanged, TextTyped, FingersChanged,
                 FilesDropped, LinkFollowed, SystemRefused, CloseRequested, RedrawNeeded>;

enum class Cursor { Arrow, Text, Hand, ResizeAcross, ResizeUpDown };

} // namespace viewlab
