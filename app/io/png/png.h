#pragma once

#include "base/image.h"

#include <optional>
#include <string>

namespace viewlab {

/// The bytes of a PNG file. It has an alpha channel only if some pixel is not opaque.
std::string encodePng(const Image& image);

/// Absent if it is damaged, or has a side longer than `mostSide`.
std::optional<Image> decodePng(std::string_view bytes, int mostSide);

} // namespace viewlab
