#pragma once

#include "base/choice.h"
#include "camera/quantity.h"
#include "camera/term.h"

#include <array>

namespace viewlab {

/// What courses name in different ways.
enum class Symbol {
    Eye,
    Target,
    Up,
    Fov,
    Aspect,
    Near,
    Far,
    Left,
    Right,
    Bottom,
    Top,
    EyeX,
    EyeY,
    EyeZ,
    DepthScale,
    DepthShift,
    PlaneDistance,
    HalfHeight
};

/// The labels are the default notation.
constexpr auto choicesOf(Symbol /*tag*/) {
    using C = Choice<Symbol>;
    return std::array{C{Symbol::Eye, "eye", "eye"},
                      C{Symbol::Target, "target", "target"},
                      C{Symbol::Up, "up", "up"},
                      C{Symbol::Fov, "fov", "FOV"},
                      C{Symbol::Aspect, "aspect", "aspect"},
                      C{Symbol::Near, "near", "n"},
                      C{Symbol::Far, "far", "f"},
                      C{Symbol::Left, "left", "l"},
                      C{Symbol::Right, "right", "r"},
                      C{Symbol::Bottom, "bottom", "b"},
                      C{Symbol::Top, "top", "t"},
                      C{Symbol::EyeX, "eye_x", "x_e"},
                      C{Symbol::EyeY, "eye_y", "y_e"},
                      C{Symbol::EyeZ, "eye_z", "z_e"},
                      C{Symbol::DepthScale, "depth_scale", "α"},
                      C{Symbol::DepthShift, "depth_shift", "β"},
                      C{Symbol::PlaneDistance, "plane_distance", "d"},
                      C{Symbol::HalfHeight, "half_height", "s"}};
}

/// One course's names. What follows an underscore is a subscript.
struct Notation {
    std::string name = "OpenGL";
    std::array<std::string, choicesOf(Symbol{}).size()> renamed; ///< empty: the default name

    std::string operator[](Symbol symbol) const;
    void rename(Symbol symbol, const std::string& spelling);

    Term term(Symbol symbol, double value) const;
    /// For a label or a sentence, as base/subscripts.h has them.
    std::string text(Symbol symbol) const;
    /// The same, but `plain` unless the symbol has been renamed: "near" reads better than "n".
    std::string textOr(Symbol symbol, const char* plain) const;

    bool operator==(const Notation&) const = default;
};

/// Why this cannot be a symbol, or nothing.
std::optional<std::string> symbolRefusal(std::string_view spelling);

} // namespace viewlab
