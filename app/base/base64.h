#pragma once

#include <string>
#include <string_view>

namespace viewlab {

/// With "-" and "_" as its last digits, and no padding.
std::string toBase64Url(std::string_view bytes);

/// Reads the digits of either alphabet, and stops at the first other character, such as padding.
std::string fromBase64(std::string_view text);

} // namespace viewlab
