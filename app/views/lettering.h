#pragma once

#include "base/geometry.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace viewlab {

// Text inside pictures. It does not use the panels' text code, so pictures get the same labels with no
// window. It may have subscripts, as base/subscripts.h marks them.

/// The width and line height of one line of text, for a font of `emPixels`.
dvec2 measureText(std::string_view text, double emPixels);
/// At least one line, and none wider than `width` but for a single character.
std::vector<std::string> wrapText(std::string_view text, double emPixels, double width);

/// How far the baseline lies below the top of the line.
double textBaseline(double emPixels);

struct TextBitmap {
    PixelSize size;
    int margin = 0; ///< room for the halo on every side of the measured box
    /// Top row first. x is the coverage of the letters, y that of a halo which keeps them readable on
    /// anything.
    std::vector<glm::vec<2, std::uint8_t>> coverage;
};

TextBitmap rasterizeText(std::string_view text, double emPixels);

} // namespace viewlab
