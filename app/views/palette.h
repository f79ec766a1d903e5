#pragma once

#include "base/choice.h"
#include "base/color.h"
#include "camera/formula_text.h"

#include <array>

namespace viewlab {

enum class Theme { Dark, Light };

constexpr auto choicesOf(Theme /*tag*/) {
    using C = Choice<Theme>;
    return std::array{C{Theme::Dark, "dark", "Dark"},
                      C{Theme::Light, "light", "Light", "For projectors and print."}};
}

/// The colours of pictures and panels alike.
struct Palette {
    Color backdrop; ///< behind the scene
    Color panel;
    Color control;
    Color border;
    Color ink;
    Color faintInk;
    Color accent;
    Color volume; ///< the view volume's edges
    Color good;
    Color bad;
    std::array<Color, 3> axes;
    std::array<Color, 2> furtherAccents; ///< where a figure must tell two or three things apart

    Color of(Tint tint) const {
        const std::array all{ink,  axes[0], axes[1], axes[2], accent, furtherAccents[0], furtherAccents[1],
                             good, bad};
        return all[static_cast<std::size_t>(tint)];
    }
};

inline const Palette& paletteOf(Theme theme) {
    static constexpr Palette kDark{.backdrop = rgb(0x14161b),
                                   .panel = rgb(0x1e2128),
                                   .control = rgb(0x2d323c),
                                   .border = rgb(0x373d49),
                                   .ink = rgb(0xe6e9ef),
                                   .faintInk = rgb(0x9aa3b2),
                                   .accent = rgb(0xffb454),
                                   .volume = rgb(0xb4c2da),
                                   .good = rgb(0x6fd48a),
                                   .bad = rgb(0xff8078),
                                   .axes = {rgb(0xff6b66), rgb(0x62d675), rgb(0x6ba3ff)},
                                   .furtherAccents = {rgb(0xc99bff), rgb(0x4fd6d2)}};
    static constexpr Palette kLight{.backdrop = rgb(0xffffff),
                                    .panel = rgb(0xf1f3f6),
                                    .control = rgb(0xdde1e8),
                                    .border = rgb(0xc5cbd6),
                                    .ink = rgb(0x1a1e26),
                                    .faintInk = rgb(0x586172),
                                    .accent = rgb(0xb85c00),
                                    .volume = rgb(0x44526b),
                                    .good = rgb(0x187a37),
                                    .bad = rgb(0xc22a21),
                                    .axes = {rgb(0xd12c27), rgb(0x1a8a35), rgb(0x2160d8)},
                                    .furtherAccents = {rgb(0x7d3cd0), rgb(0x007c85)}};
    return theme == Theme::Dark ? kDark : kLight;
}

} // namespace viewlab
