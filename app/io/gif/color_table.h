#pragma once

#include "base/image.h"

namespace viewlab {

struct IndexedImage {
    std::vector<glm::u8vec3> colors; ///< at most 256; the first stands for the pixels whose alpha is 0
    std::vector<std::uint8_t> indices;
};

/// Exact for up to 255 colours. Beyond that, a colour that covers a hundredth of the rest is still exact.
IndexedImage withColorTable(const Image& image);

} // namespace viewlab
