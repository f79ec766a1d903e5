#pragma once

#include "base/image.h"

namespace viewlab::reader {

/// Turns the three or four numbers after x y z into colours. Their range, and whether four mean r g b a or
/// w r g b, shows only in the file as a whole. Empty if no vertex has a colour.
std::vector<glm::u8vec4> interpretColors(const std::vector<glm::vec4>& written, std::size_t vertexCount);

} // namespace viewlab::reader
